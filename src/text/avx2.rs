//! The kernels of `blocks` for x86-64 processors with AVX2, which is looked for at run time.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use bytemuck::cast;

use super::blocks::{Batch, Window};
use super::kernels::{Kernels, Portable, block_of};
use super::lines::Lines;

/// It exists only where the processor has all the instructions used here.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    // A byte is of the kind if its low four bits lead to itself in the table.
    pub(super) const DIGITS: [u8; 16] = *b"0123456789000000";
    pub(super) const BLANKS: [u8; 16] = *b"         \t\n\x0b\x0c\r  ";

    pub(super) fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        has_all.then_some(Self(()))
    }

    pub(super) fn read_plain(
        self,
        batch: &mut Batch,
        text: &[u8],
        values: &mut [i32],
        lines: &mut Lines,
    ) -> (usize, usize) {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn read(
            avx2: Avx2,
            batch: &mut Batch,
            text: &[u8],
            values: &mut [i32],
            lines: &mut Lines,
        ) -> (usize, usize) {
            batch.read_with(avx2, text, values, lines)
        }
        // SAFETY: `self` shows that the processor has those features.
        unsafe { read(self, batch, text, values, lines) }
    }
}

impl Kernels for Avx2 {
    #[inline(always)]
    fn classify(self, window: &Window) -> [u64; 4] {
        let mut masks = [0; 4];
        for (half, bytes) in cast::<_, [__m256i; 2]>(block_of(window)).into_iter().enumerate() {
            // SAFETY: `self` shows that the processor has AVX2, and no pointer is involved.
            unsafe {
                let digits = _mm256_shuffle_epi8(cast([Self::DIGITS; 2]), bytes);
                let blanks = _mm256_shuffle_epi8(cast([Self::BLANKS; 2]), bytes);
                let kinds = [digits, blanks, cast([b'\n'; 32]), cast([b'\r'; 32])];
                for (mask, kind) in masks.iter_mut().zip(kinds) {
                    let bits = _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, kind));
                    *mask |= u64::from(bits as u32) << (32 * half);
                }
            }
        }
        masks
    }

    #[inline(always)]
    fn pack(self, bits: u64, mask: u64) -> u64 {
        // SAFETY: `self` shows that the processor has BMI2.
        unsafe { _pext_u64(bits, mask) }
    }

    #[inline(always)]
    fn values(self, words: &[u64], values: &mut [i32]) {
        let ((words, last_words), (values, last_values)) =
            (words.as_chunks::<8>(), values.as_chunks_mut::<8>());
        for (values, words) in values.iter_mut().zip(words) {
            let mut halves = cast::<_, [__m256i; 2]>(*words);
            // SAFETY: `self` shows that the processor has AVX2, and no pointer is involved.
            unsafe {
                for half in &mut halves {
                    // The blank before the number, smeared over all that is before it.
                    let mut before = _mm256_cmpgt_epi8(_mm256_set1_epi8(b'0' as i8), *half);
                    before = _mm256_or_si256(before, _mm256_srli_epi64(before, 8));
                    before = _mm256_or_si256(before, _mm256_srli_epi64(before, 16));
                    before = _mm256_or_si256(before, _mm256_srli_epi64(before, 32));
                    let digits = _mm256_andnot_si256(
                        before,
                        _mm256_and_si256(*half, _mm256_set1_epi8(0x0f)),
                    );
                    let pairs = _mm256_maddubs_epi16(digits, cast([[10_u8, 1]; 16]));
                    *half = _mm256_madd_epi16(pairs, cast([[100_u16, 1]; 8]));
                }
                let fours = _mm256_packus_epi32(halves[0], halves[1]);
                let whole = _mm256_madd_epi16(fours, cast([[10_000_u16, 1]; 8]));
                // Packing works within each half of a register, so put the quarters back in order.
                *values = cast(_mm256_permute4x64_epi64(whole, 0b11_01_10_00));
            }
        }
        Portable.values(last_words, last_values);
    }
}
