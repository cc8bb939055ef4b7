//! A token is the text between two blanks. The scanner keeps the start of the last one for messages.

use std::fmt::{self, Display};

/// A message quotes at most this many characters.
pub(super) const QUOTED: usize = 24;

pub(super) struct Token {
    /// A character takes up to four bytes.
    start: [u8; 4 * QUOTED],
    len: usize,
    /// Whether it went on after its number, as `10;` does.
    pub has_suffix: bool,
}

impl Token {
    pub(super) const EMPTY: Self = Self { start: [0; _], len: 0, has_suffix: false };

    pub(super) fn bytes(&self) -> &[u8] {
        &self.start[..self.len]
    }

    pub(super) fn has(&self, character: char) -> bool {
        self.characters().any(|it| it == character)
    }

    /// The last character may have been cut, and is then left out.
    fn characters(&self) -> impl Iterator<Item = char> {
        self.bytes().utf8_chunks().flat_map(|chunk| chunk.valid().chars())
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// A byte that does not fit is dropped.
    pub(super) fn push(&mut self, byte: u8) {
        if let Some(slot) = self.start.get_mut(self.len) {
            *slot = byte;
            self.len += 1;
        }
    }
}

/// It is quoted in printable ASCII and at a bounded length, as a judge's messages must be.
impl Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("\"")?;
        let mut width = 0;
        for (index, character) in self.characters().enumerate() {
            width += character.escape_default().len();
            if index == QUOTED || width > 2 * QUOTED {
                return f.write_str("...\"");
            }
            character.escape_default().fmt(f)?;
        }
        f.write_str("\"")
    }
}
