//! Finds where the numbers and the lines of one block end. As in simdjson, it works on masks that
//! have a bit for each byte.
//!
//! The masks are drawn here as the text is, with bit 0 on the left, so `<<` moves them to the right.
//!
//! ```text
//! text           1 2 _ 5 ⏎ 4 0 0 _ 7 x _ 9 _
//! digits         1 1 0 1 0 1 1 1 0 1 0 0 1 0
//! blanks         0 0 1 0 1 0 0 0 1 0 0 1 0 1
//! obstacles      0 0 0 0 0 0 0 0 0 0 1 0 0 0
//! number_ends    0 0 1 0 1 0 0 0 1 0 0 0 0 0
//! line_ends      0 0 0 0 1 0 0 0 0 0 0 0 0 0
//! stop                             ^
//! ```

use crate::text::arch::kernels::{BLOCK, Masks, WORD};

/// Each block starts with the last word of the one before, so that a number that lies across the two
/// is whole in the second. These are the bytes that follow that word.
const NEW_BYTES: u64 = u64::MAX << WORD;

/// What a block holds before its first obstacle. An obstacle is a byte that is neither a digit nor a
/// blank, the ninth digit of a number, or the end of a number that is not wanted.
pub(super) struct Marks {
    /// A number ends at the blank after it.
    pub number_ends: u64,
    pub line_ends: u64,
    /// If there is an obstacle, this is the place just after the last blank before it.
    pub stop: Option<usize>,
}

impl Marks {
    /// `is_first` says that the repeated word was read some other way, so its digits are no part of
    /// a number here. At most `wanted` numbers are marked.
    #[inline(always)]
    pub(super) fn new(masks: Masks, is_first: bool, wanted: usize) -> Self {
        let Masks { digits, blanks, line_feeds, carriage_returns } = masks;
        let digits = if is_first { digits & NEW_BYTES } else { digits };
        let strange_bytes = !(digits | blanks) & NEW_BYTES;
        let obstacles = strange_bytes | ninth_digits(digits);
        let number_ends = blanks & (digits << 1) & NEW_BYTES;
        // CR LF is one line end, which is counted at the CR.
        let lone_feeds = line_feeds & !(carriage_returns << 1);
        let line_ends = (carriage_returns | lone_feeds) & NEW_BYTES;
        if obstacles == 0 && number_ends.count_ones() as usize <= wanted {
            return Self { number_ends, line_ends, stop: None };
        }

        let obstacles = obstacles | without_first(number_ends, wanted);
        debug_assert_ne!(obstacles, 0);
        let before_obstacle = (1 << obstacles.trailing_zeros()) - 1;
        Self {
            number_ends: number_ends & before_obstacle,
            line_ends: line_ends & before_obstacle,
            stop: Some(BLOCK - (blanks & before_obstacle).leading_zeros() as usize),
        }
    }
}

/// Marks each digit that has eight more just before it.
#[inline(always)]
fn ninth_digits(digits: u64) -> u64 {
    let end_two = digits & (digits << 1);
    let end_four = end_two & (end_two << 2);
    let end_eight = end_four & (end_four << 4);
    end_eight & (end_eight << 1)
}

/// Clears the lowest `count` ones.
#[inline(always)]
fn without_first(mut bits: u64, count: usize) -> u64 {
    for _ in 0..count.min(BLOCK) {
        bits &= bits.wrapping_sub(1);
    }
    bits
}
