//! Counts the lines of a text, and remembers the line of each of its numbers.

use crate::error::{Error, Result};

/// A bit for each event in the text, lowest first: 0 for a number, 1 for a line's end.
#[derive(Default)]
pub(super) struct Lines {
    events: Vec<u8>,
    len: usize,
    line_ends: u64,
}

impl Lines {
    pub(super) fn current(&self) -> u64 {
        1 + self.line_ends
    }

    /// Must come before `record` is given the events of so many bytes of text.
    pub(super) fn make_room(&mut self, text_bytes: usize) -> Result<()> {
        let bytes = (self.len + text_bytes) / 8 + 9;
        self.events
            .try_reserve(bytes.saturating_sub(self.events.len()))
            .map_err(|_| Error::NO_MEMORY)?;
        self.events.resize(bytes, 0);
        Ok(())
    }

    /// Keeps only the count of lines, so that memory does not grow with the text.
    pub(super) fn forget(&mut self) {
        self.events.clear();
        self.len = 0;
    }

    /// Adds `len` events, at most 57.
    #[inline(always)]
    pub(super) fn record(&mut self, events: u64, len: u32) {
        let word = &mut self.events[self.len / 8..][..8];
        word.copy_from_slice(&(u64::from(word[0]) | events << (self.len % 8)).to_le_bytes());
        self.len += len as usize;
        self.line_ends += u64::from(events.count_ones());
    }

    /// The line of the number that has `index` others before it.
    pub(super) fn of_number(&self, index: usize) -> u64 {
        let mut numbers = (0..self.len).filter(|bit| self.events[bit / 8] >> (bit % 8) & 1 == 0);
        numbers
            .nth(index)
            .map_or(self.current(), |events_before| (1 + events_before - index) as u64)
    }
}
