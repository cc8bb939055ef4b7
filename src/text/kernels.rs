//! The steps of `blocks` that vector instructions do faster, and their portable form.

use super::blocks::{BLOCK, Window, is_blank};

#[inline(always)]
pub(super) fn block_of(window: &Window) -> [u8; BLOCK] {
    *window.first_chunk().expect("a window is longer")
}

pub(super) trait Kernels: Copy {
    /// The masks of the digits, the blanks, the LFs and the CRs.
    fn classify(self, window: &Window) -> [u64; 4];
    /// The bits of `bits` at the places of `mask`, packed together. `bits` lies within `mask`.
    fn pack(self, bits: u64, mask: u64) -> u64;
    /// Puts in `words` the word at each of `starts`, and perhaps some more.
    #[inline(always)]
    fn gather(self, window: &Window, mut starts: u64, words: &mut [u64; BLOCK / 2]) {
        // Going by fours makes the loop's length predictable.
        for four in words.as_chunks_mut::<4>().0 {
            for word in four {
                let bytes = window[starts.trailing_zeros() as usize..].first_chunk();
                *word = u64::from_le_bytes(*bytes.expect("the start is at most BLOCK"));
                starts &= starts.wrapping_sub(1);
            }
            if starts == 0 {
                break;
            }
        }
    }
    /// The value of the digits that end each word.
    fn values(self, words: &[u64], values: &mut [i32]);
}

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Kernels for Portable {
    fn classify(self, window: &Window) -> [u64; 4] {
        let mut kinds = block_of(window);
        for byte in &mut kinds {
            let flags = [byte.is_ascii_digit(), is_blank(*byte), *byte == b'\n', *byte == b'\r'];
            *byte = flags.iter().rfold(0, |kind, &flag| kind << 1 | u8::from(flag));
        }
        let mut masks = [0; 4];
        for &word in kinds.as_chunks().0.iter().rev() {
            for (kind, mask) in masks.iter_mut().enumerate() {
                // The multiplication gathers the lowest bit of each byte in the top one.
                let bits = u64::from_le_bytes(word) >> kind & 0x0101_0101_0101_0101;
                *mask = *mask << 8 | bits.wrapping_mul(0x0102_0408_1020_4080) >> 56;
            }
        }
        masks
    }

    fn pack(self, mut bits: u64, mask: u64) -> u64 {
        let mut packed = 0;
        while bits != 0 {
            packed |= 1 << (mask & !bits & (bits - 1)).count_ones();
            bits &= bits - 1;
        }
        packed
    }

    fn values(self, words: &[u64], values: &mut [i32]) {
        for (value, word) in values.iter_mut().zip(words) {
            // Digits have this bit, and the blank before them has not. All from there back is dropped.
            let blanks = !word >> 4 & 0x0101_0101_0101_0101;
            let before = [8, 16, 32].iter().fold(blanks, |before, shift| before | before >> shift);
            let digits = word & ((before ^ 0x0101_0101_0101_0101) * 0x0f);
            // Each multiplication joins neighbours: digits into pairs, pairs into fours, fours into one.
            let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
            let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
            *value = (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32;
        }
    }
}
