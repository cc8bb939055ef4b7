//! Kernels for x86-64 processors with AVX-512's byte permutes, which are looked for at run time.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx2::Avx2;
use super::blocks::{BLOCK, Batch, WORD, Window};
use super::kernels::{Kernels, block_of};
use super::lines::Lines;

/// It exists only where the processor has all the instructions used here.
#[derive(Clone, Copy)]
pub(super) struct Avx512(Avx2);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2");
        Avx2::detect().filter(|_| has_all).map(Self)
    }

    pub(super) fn read_plain(
        self,
        batch: &mut Batch,
        text: &[u8],
        values: &mut [i32],
        lines: &mut Lines,
    ) -> (usize, usize) {
        #[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
        fn read(
            avx512: Avx512,
            batch: &mut Batch,
            text: &[u8],
            values: &mut [i32],
            lines: &mut Lines,
        ) -> (usize, usize) {
            batch.read_with(avx512, text, values, lines)
        }
        // SAFETY: `self` shows that the processor has those features.
        unsafe { read(self, batch, text, values, lines) }
    }

    /// Writes a line for each pair of positive numbers, four at a time, while there is room and
    /// they have at most 7 digits. Returns how many lines and bytes it wrote.
    pub(super) fn put_pairs(self, left: &[i32], right: &[i32], room: &mut [u8]) -> (usize, usize) {
        // SAFETY: `self` shows that the processor has the features.
        unsafe { put_pairs(left, right, room) }
    }
}

#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn put_pairs(left: &[i32], right: &[i32], room: &mut [u8]) -> (usize, usize) {
    let (mut lines, mut len) = (0, 0);
    for (&left, &right) in left.as_chunks::<4>().0.iter().zip(right.as_chunks::<4>().0) {
        let both = _mm256_set_m128i(cast(right), cast(left));
        let numbers = _mm512_cvtepu32_epi64(_mm256_permutevar8x32_epi32(
            both,
            cast([0, 4, 1, 5, 2, 6, 3, 7]),
        ));
        let too_long = _mm512_cmpge_epu64_mask(numbers, _mm512_set1_epi64(10_000_000));
        let (0, Some(out)) = (too_long, room[len..].first_chunk_mut::<64>()) else { break };

        // Split by 10,000, then 100, then 10. Each division is a multiplication and a shift.
        let high = _mm512_srli_epi64(_mm512_mul_epu32(numbers, _mm512_set1_epi64(0xd1b7_1759)), 45);
        let low = _mm512_sub_epi64(numbers, _mm512_mul_epu32(high, _mm512_set1_epi64(10_000)));
        let fours = _mm512_or_si512(high, _mm512_slli_epi64(low, 32));
        let high = _mm512_srli_epi16(_mm512_mulhi_epu16(fours, _mm512_set1_epi16(5243)), 3);
        let low = _mm512_sub_epi16(fours, _mm512_mullo_epi16(high, _mm512_set1_epi16(100)));
        let pairs = _mm512_or_si512(high, _mm512_slli_epi32(low, 16));
        let high = _mm512_mulhi_epu16(pairs, _mm512_set1_epi16(6554));
        let low = _mm512_sub_epi16(pairs, _mm512_mullo_epi16(high, _mm512_set1_epi16(10)));
        // The first of the eight digits is 0, and gives its byte up to the separator.
        let digits = _mm512_srli_epi64(_mm512_or_si512(high, _mm512_slli_epi16(low, 8)), 8);

        let text = _mm512_or_si512(digits, cast([*b"0000000 0000000\n"; 4]));
        let from_first_nonzero =
            _mm512_or_si512(digits, _mm512_sub_epi64(_mm512_setzero_si512(), digits));
        let kept = _mm512_test_epi8_mask(from_first_nonzero, from_first_nonzero);
        *out = cast(_mm512_maskz_compress_epi8(kept, text));
        (lines, len) = (lines + 4, len + kept.count_ones() as usize);
    }
    (lines, len)
}

impl Kernels for Avx512 {
    #[inline(always)]
    fn classify(self, window: &Window) -> [u64; 4] {
        // SAFETY: `self` shows that the processor has the features, and no pointer is involved.
        unsafe {
            let bytes = cast(block_of(window));
            let digits = _mm512_shuffle_epi8(cast([Avx2::DIGITS; 4]), bytes);
            let blanks = _mm512_shuffle_epi8(cast([Avx2::BLANKS; 4]), bytes);
            let mut masks = [0; 4];
            for (mask, kind) in
                masks.iter_mut().zip([digits, blanks, cast([b'\n'; 64]), cast([b'\r'; 64])])
            {
                *mask = _mm512_cmpeq_epi8_mask(bytes, kind);
            }
            masks
        }
    }

    #[inline(always)]
    fn pack(self, bits: u64, mask: u64) -> u64 {
        self.0.pack(bits, mask)
    }

    #[inline(always)]
    fn gather(self, window: &Window, starts: u64, words: &mut [u64; BLOCK / 2]) {
        let bytes =
            |byte: fn(usize) -> usize| cast(std::array::from_fn::<_, 64, _>(|at| byte(at) as u8));
        // SAFETY: `self` shows that the processor has the features, and no pointer is involved.
        unsafe {
            let places = _mm512_maskz_compress_epi8(starts, bytes(|at| at));
            for (index, eight) in words.as_chunks_mut::<8>().0.iter_mut().enumerate() {
                // Two rounds always run, so that the branch is predictable.
                if index == 2 && starts.count_ones() <= 16 {
                    break;
                }
                let numbers =
                    _mm512_add_epi8(bytes(|at| at / WORD), _mm512_set1_epi8(8 * index as i8));
                let sources = _mm512_add_epi8(
                    _mm512_permutexvar_epi8(numbers, places),
                    bytes(|at| at % WORD),
                );
                *eight = cast(_mm512_permutexvar_epi8(sources, cast(block_of(window))));
            }
        }
    }

    #[inline(always)]
    fn values(self, words: &[u64], values: &mut [i32]) {
        self.0.values(words, values);
    }
}
