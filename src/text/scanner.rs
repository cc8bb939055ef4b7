//! Splits text into numbers, and counts its lines.

use std::fmt::{self, Display};
use std::io::Read;

use super::decode::Decoder;
use super::plain_line::plain_line;
use crate::error::{Error, ErrorKind, Result};

const CTRL_Z: char = '\x1a';
/// How many characters of a bad word a message quotes.
const QUOTED: usize = 24;

/// What C++ streams skip, and the non-breaking spaces.
fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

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
    line: u64,
    after_carriage_return: bool,
    /// The start of the word last read, for messages. Empty at the end of the text.
    word: [char; QUOTED],
    word_len: usize,
    /// Whether text touched the end of the number last read.
    touched: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a mut dyn Read) -> Result<Self> {
        let decoder = Decoder::new(source)?;
        let word = ['\0'; QUOTED];
        Ok(Self {
            decoder,
            line: 1,
            after_carriage_return: false,
            word,
            word_len: 0,
            touched: false,
        })
    }

    pub(super) fn line(&self) -> u64 {
        self.line
    }

    /// Reads a number that fits in `T`. The error says that `expected` was.
    pub(super) fn number<T: TryFrom<i128>>(
        &mut self,
        expected: impl Display,
        ending: Ending,
    ) -> Result<T> {
        self.skip_blanks()?;
        self.word_len = 0;
        let negative = self.take_if(|next| matches!(next, '+' | '-'))? == Some('-');
        let magnitude = self.take_digits()?;
        let digits_end = self.word_len;
        let at_sign = matches!(self.decoder.peek()?, Some(('+' | '-', _)));
        let next_number_starts = at_sign && magnitude.is_some() && ending != Ending::Nothing;
        let more_digits = !next_number_starts && self.take_rest_of_word()?;
        self.touched = self.word_len > digits_end;

        let well_formed = !self.touched || (ending == Ending::Text && !more_digits);
        let value = magnitude.filter(|_| well_formed).map(i128::from);
        let hint = match value.map(|value| T::try_from(if negative { -value } else { value })) {
            Some(Ok(number)) => return Ok(number),
            Some(Err(_)) if size_of::<T>() == 4 => ", which does not fit in an int",
            Some(Err(_)) => ", which does not fit in 64 bits",
            None if self.quoted().contains(&'\0') => {
                " (binary, or UTF-16 with no byte-order mark?)"
            }
            None if magnitude.is_some() => " (write a whole number in digits alone)",
            None => "",
        };
        Err(self.unexpected(&expected, hint))
    }

    /// Reads up to `most` lines of `K` numbers in the plain layout, and returns how many. It stops
    /// at anything else, and near the end of what has arrived: `number` then takes over.
    #[inline]
    pub(super) fn plain_lines<const K: usize>(
        &mut self,
        most: usize,
        mut store: impl FnMut(usize, [i32; K]),
    ) -> usize {
        let arrived = self.decoder.arrived_bytes();
        let (mut rest, mut lines) = (arrived, 0);
        while lines < most
            && let Some((numbers, bytes)) = plain_line(rest)
        {
            store(lines, numbers);
            (rest, lines) = (&rest[bytes..], lines + 1);
        }
        self.decoder.advance(arrived.len() - rest.len());
        self.line += lines as u64;
        self.after_carriage_return &= lines == 0;
        lines
    }

    pub(super) fn skip_blanks(&mut self) -> Result<()> {
        while let Some((next, width)) = self.decoder.peek()?
            && is_blank(next)
        {
            self.pass(next, width);
        }
        Ok(())
    }

    /// Whether anything but blanks and Ctrl-Z follows the last number, among what has arrived.
    pub(super) fn text_has_arrived(&mut self) -> bool {
        while !self.touched
            && let Some((next, width)) = self.decoder.peek_arrived()
        {
            if !is_blank(next) && next != CTRL_Z {
                return true;
            }
            self.pass(next, width);
        }
        self.touched
    }

    /// Whether only blanks and a closing Ctrl-Z are left. Text after a Ctrl-Z is an error.
    pub(super) fn at_end(&mut self) -> Result<bool> {
        self.skip_blanks()?;
        if self.decoder.peek()?.is_some_and(|(next, _)| next != CTRL_Z) {
            return Ok(false);
        }
        while !self.text_has_arrived() {
            if self.decoder.peek()?.is_none() {
                return Ok(true);
            }
        }
        let message = format_args!("expected nothing after Ctrl-Z, found more text");
        Err(Error::new(ErrorKind::Syntax, message).on_line(self.line))
    }

    /// `None` if there are none. Too large a value saturates.
    fn take_digits(&mut self) -> Result<Option<u64>> {
        let mut value: Option<u64> = None;
        while let Some(digit) = self.take_if(|next| next.is_ascii_digit())? {
            let digit = u64::from(digit as u8 - b'0');
            value = Some(value.unwrap_or(0).saturating_mul(10).saturating_add(digit));
            if value == Some(u64::MAX) && self.word_len > QUOTED {
                break;
            }
        }
        Ok(value)
    }

    /// Returns whether it met a digit. It gives up on a long word, which may have no end.
    fn take_rest_of_word(&mut self) -> Result<bool> {
        let mut has_digit = false;
        for _ in 0..=QUOTED {
            match self.take_if(|next| !is_blank(next) && next != CTRL_Z)? {
                Some(next) => has_digit |= next.is_ascii_digit(),
                None => break,
            }
        }
        Ok(has_digit)
    }

    #[inline]
    fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Result<Option<char>> {
        let Some((next, width)) = self.decoder.peek()?.filter(|&(next, _)| wanted(next)) else {
            return Ok(None);
        };
        self.pass(next, width);
        if let Some(slot) = self.word.get_mut(self.word_len) {
            *slot = next;
        }
        self.word_len += 1;
        Ok(Some(next))
    }

    #[inline]
    fn pass(&mut self, character: char, width: usize) {
        self.decoder.advance(width);
        self.line +=
            u64::from(character == '\r' || (character == '\n' && !self.after_carriage_return));
        self.after_carriage_return = character == '\r';
    }

    fn quoted(&self) -> &[char] {
        &self.word[..self.word_len.min(QUOTED)]
    }

    #[cold]
    fn unexpected(&self, expected: &dyn Display, hint: &str) -> Error {
        let found = Found(self);
        Error::new(ErrorKind::Syntax, format_args!("expected {expected}, found {found}{hint}"))
            .on_line(self.line)
    }
}

/// The word last read, in printable ASCII and of bounded length, as a judge's messages must be.
struct Found<'a, 'b>(&'a Scanner<'b>);

impl Display for Found<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self(scanner) = self;
        if scanner.word_len == 0 {
            let ended = scanner.decoder.peek_arrived().is_none();
            return f.write_str(if ended { "the end of the text" } else { "Ctrl-Z" });
        }
        f.write_str("\"")?;
        let mut room = 2 * QUOTED;
        for index in 0..scanner.word_len {
            match scanner.word.get(index).map(|character| character.escape_default()) {
                Some(escaped) if escaped.len() <= room => {
                    room -= escaped.len();
                    escaped.fmt(f)?;
                }
                _ => return f.write_str("...\""),
            }
        }
        f.write_str("\"")
    }
}
