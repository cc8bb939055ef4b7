//! Counts the lines of a text, and remembers the line of each of its numbers.

use crate::error::{Error, Result};

/// The journal starts with room for the contest's largest case, a number or two to a line. Pages
/// that are not reached cost nothing.
const FIRST_CAPACITY: usize = 256 << 10;

/// A journal with a bit for each event in the text: 0 for a number, and 1 for the end of a line.
///
/// ```text
/// text      4 ⏎ 2 0 ⏎ ⏎ 1 0
/// events    0 1 0 0 1 1 0 0
/// ```
///
/// The line of a number is 1 plus the count of ones before its zero.
#[derive(Default)]
pub(crate) struct Journal {
    /// The first event is the lowest bit. Every bit past `len` is 0.
    events: Vec<u8>,
    len: usize,
    line_ends: u64,
}

impl Journal {
    /// Gives the line that the text has reached, counted from 1.
    pub(crate) fn current_line(&self) -> u64 {
        1 + self.line_ends
    }

    /// This must come before `record` is given the events of that much more text.
    pub(super) fn make_room(&mut self, text_bytes: usize) -> Result<()> {
        // A byte of text is at most one event, and `record` writes a whole `u64` at a time.
        let bytes = (self.len + text_bytes).div_ceil(8) + size_of::<u64>();
        if bytes > self.events.capacity() {
            // The events are moved by hand, because `realloc` may call `mremap`.
            let mut larger = Vec::new();
            larger
                .try_reserve_exact(FIRST_CAPACITY.max(2 * bytes))
                .map_err(|_| Error::NO_MEMORY)?;
            larger.extend_from_slice(&self.events);
            self.events = larger;
        }
        self.events.resize(bytes, 0);
        Ok(())
    }

    /// Keeps only the count of lines, so that memory does not grow with the text.
    pub(super) fn forget(&mut self) {
        self.events.clear();
        self.len = 0;
    }

    pub(super) fn record_number(&mut self) {
        self.record(0, 1);
    }

    pub(super) fn record_line_end(&mut self) {
        self.record(1, 1);
    }

    /// Adds `count` events, which are the lowest bits of `events`.
    #[inline(always)]
    pub(super) fn record(&mut self, events: u64, count: u32) {
        // They must fit in a `u64` after the 7 events that the last byte may hold already.
        debug_assert!(count <= u64::BITS - 7 && events >> count == 0);
        let tail = &mut self.events[self.len / 8..][..size_of::<u64>()];
        let joined = u64::from(tail[0]) | events << (self.len % 8);
        tail.copy_from_slice(&joined.to_le_bytes());
        self.len += count as usize;
        self.line_ends += u64::from(events.count_ones());
    }

    /// Gives the line of the number that has `index` others before it.
    pub(crate) fn line_of_number(&self, index: usize) -> u64 {
        let is_number = |&event: &usize| self.events[event / 8] & (1 << (event % 8)) == 0;
        match (0..self.len).filter(is_number).nth(index) {
            Some(events_before) => (1 + events_before - index) as u64,
            None => self.current_line(),
        }
    }
}
