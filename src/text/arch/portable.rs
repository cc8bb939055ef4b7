//! The kernels in plain Rust, for any processor. They treat a `u64` as a vector of 8 bytes.

use super::kernels::{Kernels, MOST_NUMBERS, Masks, WORD, Window, block_of, is_blank};

/// The lowest bit of each byte.
const LOW_BITS: u64 = 0x0101_0101_0101_0101;

// `classify` first turns each byte into flags, and these are the places of their bits.
const DIGIT: u8 = 0;
const BLANK: u8 = 1;
const LINE_FEED: u8 = 2;
const CARRIAGE_RETURN: u8 = 3;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Kernels for Portable {
    fn classify(self, window: &Window) -> Masks {
        // The compiler vectorises this loop with whatever the processor is sure to have.
        let mut flags = block_of(window);
        for byte in &mut flags {
            *byte = u8::from(byte.is_ascii_digit()) << DIGIT
                | u8::from(is_blank(*byte)) << BLANK
                | u8::from(*byte == b'\n') << LINE_FEED
                | u8::from(*byte == b'\r') << CARRIAGE_RETURN;
        }
        Masks {
            digits: mask_of(&flags, DIGIT),
            blanks: mask_of(&flags, BLANK),
            line_feeds: mask_of(&flags, LINE_FEED),
            carriage_returns: mask_of(&flags, CARRIAGE_RETURN),
        }
    }

    fn pack(self, mut bits: u64, mask: u64) -> u64 {
        debug_assert_eq!(bits & !mask, 0);
        let mut packed = 0;
        while bits != 0 {
            let below_lowest = !bits & (bits - 1);
            packed |= 1 << (mask & below_lowest).count_ones();
            bits &= bits - 1;
        }
        packed
    }

    #[inline(always)]
    fn gather(self, window: &Window, mut starts: u64, words: &mut [u64; MOST_NUMBERS]) {
        // Going by fours makes the length of the loop predictable. Once `starts` is empty, the place
        // is the block's end.
        for four in words.as_chunks_mut::<4>().0 {
            for word in four {
                let bytes = window[starts.trailing_zeros() as usize..].first_chunk();
                *word = u64::from_le_bytes(*bytes.expect("a word follows the block"));
                starts &= starts.wrapping_sub(1);
            }
            if starts == 0 {
                break;
            }
        }
    }

    fn values(self, words: &[u64], values: &mut [i32]) {
        debug_assert_eq!(words.len(), values.len());
        for (value, &word) in values.iter_mut().zip(words) {
            *value = join_digits(last_digits(word));
        }
    }
}

/// Collects one flag of every byte.
#[inline(always)]
fn mask_of(flags: &[u8], flag: u8) -> u64 {
    // This shifts byte i up by 56 - 7i bits, which brings its lowest bit to bit i of the top byte.
    const COLLECT: u64 = 0x0102_0408_1020_4080;
    let mut mask = 0;
    for &word in flags.as_chunks::<WORD>().0.iter().rev() {
        let bits = (u64::from_le_bytes(word) >> flag) & LOW_BITS;
        mask = mask << 8 | bits.wrapping_mul(COLLECT) >> 56;
    }
    mask
}

/// Gives the value of each digit that ends the word, and 0 for every byte before them.
///
/// ```text
/// text      7 _ 4 2 _ 3 1 5
/// blanks    0 1 0 0 1 0 0 0
/// before    1 1 1 1 1 0 0 0
/// result    0 0 0 0 0 3 1 5
/// ```
#[inline(always)]
fn last_digits(word: u64) -> u64 {
    // Every digit has bit 4, and no blank has.
    let blanks = (!word >> 4) & LOW_BITS;
    let mut before = blanks | blanks >> 8;
    before |= before >> 16;
    before |= before >> 32;
    word & ((before ^ LOW_BITS) * 0x0f)
}

/// Each multiplication joins neighbours, so three of them join all eight digits.
///
/// ```text
/// digits    0  0  0  1  2  3  1  5
/// pairs        0     1    23    15
/// fours              1        2315
/// result                     12315
/// ```
#[inline(always)]
fn join_digits(digits: u64) -> i32 {
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32
}
