//! Reads plain numbers a block at a time. A plain number has no sign and up to 8 digits, and has
//! blanks on both sides.
//!
//! ```text
//! for each block, until one has an obstacle:
//!     mark where its numbers and its lines end
//!     add those to the journal
//!     load the word that ends with each number
//! turn all the words into values
//! ```

use super::journal::Journal;
use super::marks::Marks;
use crate::text::arch::kernels::{BLOCK, Kernels, MOST_NUMBERS, Task, WORD, Window};

/// The most numbers that are read at once. Both 2 and 3 divide it, so it holds whole rows.
pub(crate) const BATCH: usize = 768;
/// The last block of a batch may load words past the batch's end.
pub(super) const WORDS_OF_SCRATCH: usize = BATCH + MOST_NUMBERS;
/// This many zero bytes must follow the text. They are the obstacle that ends the last block.
pub(super) const MARGIN: usize = size_of::<Window>();

/// The task of filling `values` for as long as the text is plain.
pub(super) struct ReadPlain<'a> {
    /// This starts with one word that was read already, and ends with the margin.
    pub text: &'a [u8],
    pub values: &'a mut [i32],
    pub journal: &'a mut Journal,
    pub scratch: &'a mut [u64],
}

/// How far the reading got.
pub(super) struct Taken {
    pub numbers: usize,
    pub bytes: usize,
}

impl Task for ReadPlain<'_> {
    type Output = Taken;

    #[inline(always)]
    fn run_with(self, kernels: impl Kernels) -> Taken {
        debug_assert!(self.text.ends_with(&[0; MARGIN]));
        let words = &mut self.scratch[..WORDS_OF_SCRATCH];
        let wanted = self.values.len().min(BATCH);
        // As a local, the journal stays in registers.
        let mut journal = std::mem::take(self.journal);
        let mut numbers = 0;
        let mut start = 0;
        let stop = loop {
            let window = self.text[start..].first_chunk().expect("the margin stops the loop");
            let marks = Marks::new(kernels.classify(window), start == 0, wanted - numbers);

            // One blank may end both a number and a line, so a number's event is at its last digit.
            let last_digits = marks.number_ends >> 1;
            let events = last_digits | marks.line_ends;
            journal.record(kernels.pack(marks.line_ends, events), events.count_ones());

            let word_starts = marks.number_ends >> WORD;
            let room =
                words[numbers..].first_chunk_mut().expect("there is room for one more block");
            kernels.gather(window, word_starts, room);
            numbers += marks.number_ends.count_ones() as usize;
            debug_assert!(numbers <= wanted);

            match marks.stop {
                Some(stop) => break start + stop,
                None => start += BLOCK - WORD,
            }
        };
        *self.journal = journal;
        kernels.values(&words[..numbers], &mut self.values[..numbers]);
        Taken { numbers, bytes: stop.saturating_sub(WORD) }
    }
}
