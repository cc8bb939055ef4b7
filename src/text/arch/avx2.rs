//! The kernels for x86-64 processors with AVX2. With the portable ones in their place,
//! `evaluador` takes about 1.4 times as long.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use bytemuck::cast;

use super::kernels::{Kernels, MOST_NUMBERS, Masks, Task, Window, block_of};
use super::portable::Portable;

// A shuffle looks each byte up in one of these tables by its low four bits. The byte is of the
// table's kind if it finds itself. Both '7' (0x37) and 'G' (0x47) find '7', so only one is a digit.
pub(super) const DIGITS: [u8; 16] = *b"0123456789000000";
pub(super) const BLANKS: [u8; 16] = *b"         \t\n\x0b\x0c\r  ";

/// A value of this type is the proof that the processor has all the instructions used here.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        has_all.then_some(Self(()))
    }

    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn with_avx2<T: Task>(kernels: Avx2, task: T) -> T::Output {
            task.run_with(kernels)
        }
        // SAFETY: `self` shows that the processor has those features.
        unsafe { with_avx2(self, task) }
    }

    /// Gives the mask of the block's bytes that equal their entry in `table`.
    #[inline(always)]
    fn found_in(self, block: [__m256i; 2], table: [u8; 16]) -> u64 {
        // SAFETY: `self` shows that the processor has AVX2, and no pointer is involved.
        let entries = unsafe {
            [
                _mm256_shuffle_epi8(cast([table; 2]), block[0]),
                _mm256_shuffle_epi8(cast([table; 2]), block[1]),
            ]
        };
        self.equal(block, entries)
    }

    #[inline(always)]
    fn equal(self, block: [__m256i; 2], other: [__m256i; 2]) -> u64 {
        // SAFETY: `self` shows that the processor has AVX2, and no pointer is involved.
        unsafe {
            let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(block[0], other[0])) as u32;
            let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(block[1], other[1])) as u32;
            u64::from(high) << 32 | u64::from(low)
        }
    }

    /// For each of four words, does the portable `last_digits`, and `join_digits` as far as fours.
    #[inline(always)]
    fn fours_of_digits(self, words: __m256i) -> __m256i {
        // SAFETY: `self` shows that the processor has AVX2, and no pointer is involved.
        unsafe {
            let blanks = _mm256_cmpgt_epi8(_mm256_set1_epi8(b'0' as i8), words);
            let mut before = _mm256_or_si256(blanks, _mm256_srli_epi64(blanks, 8));
            before = _mm256_or_si256(before, _mm256_srli_epi64(before, 16));
            before = _mm256_or_si256(before, _mm256_srli_epi64(before, 32));
            let low_halves = _mm256_and_si256(words, _mm256_set1_epi8(0x0f));
            let digits = _mm256_andnot_si256(before, low_halves);
            let pairs = _mm256_maddubs_epi16(digits, cast([[10_u8, 1]; 16]));
            _mm256_madd_epi16(pairs, cast([[100_u16, 1]; 8]))
        }
    }
}

impl Kernels for Avx2 {
    #[inline(always)]
    fn classify(self, window: &Window) -> Masks {
        let block = cast(block_of(window));
        Masks {
            digits: self.found_in(block, DIGITS),
            blanks: self.found_in(block, BLANKS),
            line_feeds: self.equal(block, cast([b'\n'; 64])),
            carriage_returns: self.equal(block, cast([b'\r'; 64])),
        }
    }

    #[inline(always)]
    fn pack(self, bits: u64, mask: u64) -> u64 {
        // SAFETY: `self` shows that the processor has BMI2.
        unsafe { _pext_u64(bits, mask) }
    }

    #[inline(always)]
    fn gather(self, window: &Window, starts: u64, words: &mut [u64; MOST_NUMBERS]) {
        Portable.gather(window, starts, words);
    }

    #[inline(always)]
    fn values(self, words: &[u64], values: &mut [i32]) {
        // Packing works within each half of a register, which leaves the quarters as 0, 2, 1, 3.
        const QUARTERS_IN_ORDER: i32 = 0b11_01_10_00;
        let (words, last_words) = words.as_chunks::<8>();
        let (values, last_values) = values.as_chunks_mut::<8>();
        for (values, &words) in values.iter_mut().zip(words) {
            let [first, second]: [__m256i; 2] = cast(words);
            let first = self.fours_of_digits(first);
            let second = self.fours_of_digits(second);
            // SAFETY: `self` shows that the processor has AVX2, and no pointer is involved.
            unsafe {
                let fours = _mm256_packus_epi32(first, second);
                let whole = _mm256_madd_epi16(fours, cast([[10_000_u16, 1]; 8]));
                *values = cast(_mm256_permute4x64_epi64(whole, QUARTERS_IN_ORDER));
            }
        }
        Portable.values(last_words, last_values);
    }
}
