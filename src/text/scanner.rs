//! Splits text into numbers, and counts its lines.

use std::fmt::{self, Display};
use std::io::Read;
use std::ops::Range;

use super::blocks::{Batch, MARGIN, WORD, is_blank};
use super::decode::{Decoder, MOST_DECODED_BYTES};
use super::lines::Lines;
use crate::error::{Error, ErrorKind, Result};
use crate::memory::Buffer;

const START: usize = 64;
const CTRL_Z: u8 = 0x1a;
/// How many characters of a bad word a message quotes.
const QUOTED: usize = 24;

/// What may touch the end of a number, besides a blank or Ctrl-Z.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Nothing,
    /// The sign of the next number: a C++ stream reads `1+2` as two.
    Sign,
    /// That, or text with no digit: `10;` is 10, but `200.000` is not 200.
    Text,
}

pub(super) struct Scanner<'a> {
    decoder: Decoder<'a>,
    /// UTF-8, with the margins that `Batch::read` needs on each side of `unread`.
    text: Buffer<u8>,
    unread: Range<usize>,
    batch: Batch,
    /// The start of the word last read, for messages. Empty at the end of the text.
    word: [u8; 4 * QUOTED],
    word_len: usize,
    /// Whether that word went on after its number, as `10;` does.
    word_has_suffix: bool,
    pub lines: Lines,
    remembers_lines: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a mut dyn Read, remembers_lines: bool) -> Result<Self> {
        Ok(Self {
            decoder: Decoder::new(source)?,
            text: Buffer::zeroed(START + MOST_DECODED_BYTES + MARGIN)?,
            unread: START..START,
            batch: Batch::new()?,
            word: [0; _],
            word_len: 0,
            word_has_suffix: false,
            lines: Lines::default(),
            remembers_lines,
        })
    }

    /// Reads into `values` the plain numbers that have arrived, and returns how many. Any other,
    /// and any fault, is left for `number`.
    pub(super) fn plain_numbers(&mut self, values: &mut [i32]) -> usize {
        // A number with a sign or many digits is seldom alone, and a block would be wasted on each.
        if self.word_len > WORD || matches!(self.word[0], b'+' | b'-') {
            return 0;
        }
        let text = &self.text[self.unread.start - WORD..self.unread.end + MARGIN];
        let (count, bytes) = self.batch.read(text, values, &mut self.lines);
        self.unread.start += bytes;
        count
    }

    /// Reads a number that fits in `T`. The error says that `expected` was.
    pub(super) fn number<T: TryFrom<i128>>(
        &mut self,
        expected: impl Display,
        ending: Ending,
    ) -> Result<T> {
        self.skip_blanks()?;
        self.word_len = 0;
        let Some(value) = self.take_integer()? else {
            self.take_suffix()?;
            return Err(self.unexpected(&expected, ""));
        };
        if ending == Ending::Nothing || !matches!(self.peek()?, Some(b'+' | b'-')) {
            let suffix_has_digit = self.take_suffix()?;
            if self.word_has_suffix && (ending != Ending::Text || suffix_has_digit) {
                return Err(self.unexpected(&expected, " (write a whole number in digits alone)"));
            }
        }
        self.lines.record_number();
        let too_large = if size_of::<T>() == 4 {
            ", which does not fit in an int"
        } else {
            ", which does not fit in 64 bits"
        };
        T::try_from(value).map_err(|_| self.unexpected(&expected, too_large))
    }

    /// Whether anything but blanks and Ctrl-Z follows the last number, among what has arrived.
    pub(super) fn text_has_arrived(&mut self) -> Result<bool> {
        while !self.word_has_suffix && !self.unread.is_empty() {
            if self.peek()?.is_some_and(|next| !ends_word(next)) {
                return Ok(true);
            }
            self.pass_blank();
        }
        Ok(self.word_has_suffix)
    }

    /// Whether only blanks and a closing Ctrl-Z are left. Text after a Ctrl-Z is an error.
    pub(super) fn at_end(&mut self) -> Result<bool> {
        self.skip_blanks()?;
        if self.peek()?.is_some_and(|next| next != CTRL_Z) {
            return Ok(false);
        }
        while let Some(next) = self.peek()? {
            if !ends_word(next) {
                let message = format_args!("expected nothing after Ctrl-Z, found more text");
                return Err(Error::new(ErrorKind::Syntax, message).on_line(self.lines.current()));
            }
            self.pass_blank();
        }
        Ok(true)
    }

    /// A sign and digits, or `None` if there are no digits. Too large a value saturates.
    fn take_integer(&mut self) -> Result<Option<i128>> {
        let sign =
            if self.take_if(|next| matches!(next, b'+' | b'-'))? == Some(b'-') { -1 } else { 1 };
        let mut value: Option<u64> = None;
        while let Some(digit) = self.take_if(|next| next.is_ascii_digit())? {
            value =
                Some(value.unwrap_or(0).saturating_mul(10).saturating_add((digit - b'0').into()));
            if value == Some(u64::MAX) && self.word_len > QUOTED {
                break;
            }
        }
        Ok(value.map(|value| sign * i128::from(value)))
    }

    /// Takes the rest of the word, and returns whether it has a digit. It gives up on a long one,
    /// which may have no end.
    fn take_suffix(&mut self) -> Result<bool> {
        let (mut characters, mut has_digit) = (0, false);
        while characters <= QUOTED
            && let Some(next) = self.take_if(|next| !ends_word(next))?
        {
            let continues_a_character = next >> 6 == 0b10;
            characters += usize::from(!continues_a_character);
            has_digit |= next.is_ascii_digit();
        }
        self.word_has_suffix = characters > 0;
        Ok(has_digit)
    }

    fn take_if(&mut self, wanted: impl Fn(u8) -> bool) -> Result<Option<u8>> {
        let Some(next) = self.peek()?.filter(|&next| wanted(next)) else { return Ok(None) };
        if let Some(slot) = self.word.get_mut(self.word_len) {
            *slot = next;
            self.word_len += 1;
        }
        self.unread.start += 1;
        Ok(Some(next))
    }

    fn skip_blanks(&mut self) -> Result<()> {
        while self.peek()?.is_some_and(is_blank) {
            self.pass_blank();
        }
        Ok(())
    }

    fn pass_blank(&mut self) {
        let [before, blank] = [self.text[self.unread.start - 1], self.text[self.unread.start]];
        if blank == b'\r' || (blank == b'\n' && before != b'\r') {
            self.lines.record_line_end();
        }
        self.unread.start += 1;
    }

    /// Waits for the next byte. `None` is the end of the text.
    #[inline(always)]
    fn peek(&mut self) -> Result<Option<u8>> {
        if self.unread.is_empty() {
            self.refill()?;
        }
        Ok(self.text[self.unread.clone()].first().copied())
    }

    #[inline(never)]
    fn refill(&mut self) -> Result<()> {
        self.text.copy_within(self.unread.end - WORD..self.unread.end, START - WORD);
        self.unread = START..START + self.decoder.read(&mut self.text[START..])?;
        self.text[self.unread.end..][..MARGIN].fill(0);
        if !self.remembers_lines {
            self.lines.forget();
        }
        self.lines.make_room(self.unread.end)
    }

    #[cold]
    fn unexpected(&self, expected: &dyn Display, hint: &str) -> Error {
        let word = &self.word[..self.word_len];
        let hint =
            if word.contains(&0) { " (binary, or UTF-16 with no byte-order mark?)" } else { hint };
        let found: &dyn Display = match word {
            [] if self.unread.is_empty() => &"the end of the text",
            [] => &"Ctrl-Z",
            _ => &Quoted(word),
        };
        Error::new(ErrorKind::Syntax, format_args!("expected {expected}, found {found}{hint}"))
            .on_line(self.lines.current())
    }
}

fn ends_word(byte: u8) -> bool {
    is_blank(byte) || byte == CTRL_Z
}

/// A word in printable ASCII and of bounded length, as a judge's messages must be.
struct Quoted<'a>(&'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("\"")?;
        let mut width = 0;
        for (index, character) in
            self.0.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).enumerate()
        {
            width += character.escape_default().len();
            if index == QUOTED || width > 2 * QUOTED {
                return f.write_str("...\"");
            }
            character.escape_default().fmt(f)?;
        }
        f.write_str("\"")
    }
}
