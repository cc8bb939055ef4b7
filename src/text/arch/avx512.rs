//! The kernels for x86-64 processors with AVX-512's byte permutes.
//!
//! Without these and `avx512_pairs`, `evaluador` takes about 11% longer. These are 4% of that.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx2::{Avx2, BLANKS, DIGITS};
use super::kernels::{BLOCK, Kernels, MOST_NUMBERS, Masks, Task, WORD, Window, block_of};

const WORDS_IN_A_VECTOR: usize = BLOCK / WORD;

/// A value of this type is the proof that the processor has all the instructions used here.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(Avx2);

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2");
        Avx2::detect().filter(|_| has_all).map(Self)
    }

    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
        fn with_avx512<T: Task>(kernels: Avx512, task: T) -> T::Output {
            task.run_with(kernels)
        }
        // SAFETY: `self` shows that the processor has those features.
        unsafe { with_avx512(self, task) }
    }
}

/// Makes a vector whose byte i is `byte(i)`.
#[inline(always)]
fn vector_of(byte: fn(usize) -> usize) -> __m512i {
    cast(std::array::from_fn::<u8, BLOCK, _>(|index| byte(index) as u8))
}

impl Kernels for Avx512 {
    #[inline(always)]
    fn classify(self, window: &Window) -> Masks {
        let block = cast(block_of(window));
        // SAFETY: `self` shows that the processor has the features, and no pointer is involved.
        unsafe {
            Masks {
                digits: _mm512_cmpeq_epi8_mask(
                    block,
                    _mm512_shuffle_epi8(cast([DIGITS; 4]), block),
                ),
                blanks: _mm512_cmpeq_epi8_mask(
                    block,
                    _mm512_shuffle_epi8(cast([BLANKS; 4]), block),
                ),
                line_feeds: _mm512_cmpeq_epi8_mask(block, cast([b'\n'; BLOCK])),
                carriage_returns: _mm512_cmpeq_epi8_mask(block, cast([b'\r'; BLOCK])),
            }
        }
    }

    #[inline(always)]
    fn pack(self, bits: u64, mask: u64) -> u64 {
        self.0.pack(bits, mask)
    }

    /// One permute loads eight words. For words that start at 2, 5 and so on:
    ///
    /// ```text
    /// places     2 5 …
    /// which      0 0 0 0 0 0 0 0   1 1 1 1 1  1  1  1   …
    /// starts     2 2 2 2 2 2 2 2   5 5 5 5 5  5  5  5   …
    /// sources    2 3 4 5 6 7 8 9   5 6 7 8 9 10 11 12   …
    /// ```
    #[inline(always)]
    fn gather(self, window: &Window, starts: u64, words: &mut [u64; MOST_NUMBERS]) {
        debug_assert_eq!(starts >> (BLOCK - WORD), 0, "each word lies within the block");
        // SAFETY: `self` shows that the processor has the features, and no pointer is involved.
        unsafe {
            let places = _mm512_maskz_compress_epi8(starts, vector_of(|index| index));
            for (round, words) in
                words.as_chunks_mut::<WORDS_IN_A_VECTOR>().0.iter_mut().enumerate()
            {
                let loaded = round * WORDS_IN_A_VECTOR;
                // This stops only after two rounds or four, so that the branch is predictable.
                if round == 2 && starts.count_ones() as usize <= loaded {
                    break;
                }
                let which = _mm512_add_epi8(
                    vector_of(|index| index / WORD),
                    _mm512_set1_epi8(loaded as i8),
                );
                let starts = _mm512_permutexvar_epi8(which, places);
                let sources = _mm512_add_epi8(starts, vector_of(|index| index % WORD));
                *words = cast(_mm512_permutexvar_epi8(sources, cast(block_of(window))));
            }
        }
    }

    #[inline(always)]
    fn values(self, words: &[u64], values: &mut [i32]) {
        self.0.values(words, values);
    }
}
