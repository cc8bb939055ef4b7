//! Reads plain numbers, of up to 8 digits with any blanks between them, 64 bytes at a time.
//!
//! As in simdjson, each kind of byte becomes a mask with a bit for each byte of the block.

use super::kernels::{Kernels, Portable};
use super::lines::Lines;
use crate::error::Result;
use crate::memory::Buffer;

pub(super) const BLOCK: usize = 64;
/// A number is loaded as the word of this many bytes that ends with it.
pub(super) const WORD: usize = 8;
/// So many zeroes must follow the text.
pub(super) const MARGIN: usize = BLOCK + WORD;
/// A block, and a word more, so that a word can be loaded from any place up to its end.
pub(super) type Window = [u8; MARGIN];
/// The most numbers that one call reads. Both 2 and 3 divide it, so it holds whole rows.
pub(super) const BATCH: usize = 768;

/// What C++ streams skip.
pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Room for the words of one batch, and for the surplus ones after them.
pub(super) struct Batch(Buffer<u64>);

impl Batch {
    pub(super) fn new() -> Result<Self> {
        Buffer::zeroed(BATCH + BLOCK / 2).map(Self)
    }

    /// Fills `values` from `text[WORD..]`, for as long as it is plain. The word before is text
    /// already read, and `MARGIN` must follow. Returns how many numbers and bytes it took.
    pub(super) fn read(
        &mut self,
        text: &[u8],
        values: &mut [i32],
        lines: &mut Lines,
    ) -> (usize, usize) {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = super::avx512::Avx512::detect() {
            return avx512.read_plain(self, text, values, lines);
        } else if let Some(avx2) = super::avx2::Avx2::detect() {
            return avx2.read_plain(self, text, values, lines);
        }
        self.read_with(Portable, text, values, lines)
    }

    #[inline(always)]
    pub(super) fn read_with(
        &mut self,
        kernels: impl Kernels,
        text: &[u8],
        values: &mut [i32],
        lines: &mut Lines,
    ) -> (usize, usize) {
        let (words, wanted) = (&mut self.0[..BATCH + BLOCK / 2], values.len().min(BATCH));
        // A local stays in registers.
        let (mut count, mut start, mut journal) = (0, 0, std::mem::take(lines));
        let stop = loop {
            let window = text[start..].first_chunk().expect("the margin stops the loop");
            let marks = Marks::new(kernels.classify(window), start == 0, wanted - count);

            // One blank may end both a number and a line, so a number goes by its last digit.
            let events = marks.number_ends >> 1 | marks.line_ends;
            journal.record(kernels.pack(marks.line_ends, events), events.count_ones());
            let room = words[count..].first_chunk_mut().expect("there is room for a block's worth");
            kernels.gather(window, marks.number_ends >> WORD, room);
            count += marks.number_ends.count_ones() as usize;
            match marks.stop {
                Some(stop) => break start + stop,
                None => start += BLOCK - WORD,
            }
        };
        *lines = journal;
        kernels.values(&words[..count], &mut values[..count]);
        (count, stop.saturating_sub(WORD))
    }
}

/// What a block holds before its first obstacle: a byte that is neither a digit nor a blank, a
/// ninth digit, or the end of a number that is not wanted.
struct Marks {
    /// A number ends at the blank after it.
    number_ends: u64,
    line_ends: u64,
    /// If there is an obstacle, the place just after the last blank before it.
    stop: Option<usize>,
}

impl Marks {
    #[inline(always)]
    fn new([digits, blanks, feeds, returns]: [u64; 4], is_first: bool, wanted: usize) -> Self {
        // Each block repeats the last word of the one before, so that nothing need be carried over.
        const NEW: u64 = u64::MAX << WORD;
        let digits = if is_first { digits & NEW } else { digits };
        let ninth_digits = [1, 2, 4, 1].iter().fold(digits, |run, shift| run & run << shift);
        let obstacles = !(digits | blanks) & NEW | ninth_digits;
        let ends = blanks & digits << 1 & NEW;
        let line_ends = (returns | feeds & !(returns << 1)) & NEW;
        if obstacles == 0 && ends.count_ones() as usize <= wanted {
            return Self { number_ends: ends, line_ends, stop: None };
        }
        let unwanted = (0..wanted.min(BLOCK)).fold(ends, |ends, _| ends & ends.wrapping_sub(1));
        let clear = (1 << (obstacles | unwanted).trailing_zeros()) - 1;
        let stop = Some(BLOCK - (blanks & clear).leading_zeros() as usize);
        Self { number_ends: ends & clear, line_ends: line_ends & clear, stop }
    }
}
