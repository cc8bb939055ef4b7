//! Splits text into numbers, as a C++ stream does.

use std::fmt::Display;
use std::io::Read;
use std::ops::Range;

use super::blocks::{MARGIN, ReadPlain, WORDS_OF_SCRATCH};
use super::decode::{Decoder, MOST_DECODED_BYTES};
use super::journal::Journal;
use super::token::{QUOTED, Token};
use crate::error::{Error, ErrorKind, Result};
use crate::memory::Buffer;
use crate::text::arch;
use crate::text::arch::kernels::{WORD, is_blank};

/// Old Windows programs end a text file with this byte.
const CTRL_Z: u8 = 0x1a;
/// Where fresh text goes in the buffer. One word would be room enough before it, but some processors
/// copy a file four times slower to an address that is just past a page's start.
const START: usize = 64;

/// What may touch the end of a number, besides a blank or Ctrl-Z.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MayTouch {
    Nothing,
    /// The sign of the next number may, since a C++ stream reads `1+2` as two numbers.
    Sign,
    /// So may any text that has no digit. Thus `10;` is 10, but `200.000` is not taken for 200.
    SignOrText,
}

pub(crate) struct Scanner<'a> {
    decoder: Decoder<'a>,
    /// This is UTF-8. A word of text already read lies before `unread`, and the margin after it.
    text: Buffer<u8>,
    unread: Range<usize>,
    scratch: Buffer<u64>,
    /// The last token that was read a byte at a time. It is empty at the end of the text.
    token: Token,
    pub journal: Journal,
    remembers_lines: bool,
}

impl<'a> Scanner<'a> {
    /// Makes a scanner whose journal can tell the line of every number read.
    pub(crate) fn remembering_lines(source: &'a mut dyn Read) -> Result<Self> {
        Ok(Self { remembers_lines: true, ..Self::new(source)? })
    }

    /// Makes a scanner that knows only its current line, so its memory does not grow with the text.
    pub(crate) fn new(source: &'a mut dyn Read) -> Result<Self> {
        Ok(Self {
            decoder: Decoder::new(source)?,
            text: Buffer::zeroed(START + MOST_DECODED_BYTES + MARGIN)?,
            unread: START..START,
            scratch: Buffer::zeroed(WORDS_OF_SCRATCH)?,
            token: Token::EMPTY,
            journal: Journal::default(),
            remembers_lines: false,
        })
    }

    /// Reads into `values` the plain numbers that have arrived, and returns how many. Any other
    /// number, and any fault, is left for `number`.
    pub(crate) fn plain_numbers(&mut self, values: &mut [i32]) -> usize {
        // A number with a sign or many digits is seldom alone, and a block would be wasted on each.
        let last = self.token.bytes();
        if last.len() > WORD || matches!(last, [b'+' | b'-', ..]) {
            return 0;
        }
        let taken = arch::run(ReadPlain {
            text: &self.text[self.unread.start - WORD..self.unread.end + MARGIN],
            values,
            journal: &mut self.journal,
            scratch: &mut self.scratch,
        });
        self.unread.start += taken.bytes;
        debug_assert!(self.unread.start <= self.unread.end);
        taken.numbers
    }

    /// Reads a number that fits in `T`. If there is none, the error names it by `expected`, which is
    /// a phrase such as "the cost".
    pub(crate) fn number<T: TryFrom<i128>>(
        &mut self,
        expected: impl Display,
        may_touch: MayTouch,
    ) -> Result<T> {
        self.skip_blanks()?;
        self.token.clear();
        let Some(value) = self.take_integer()? else {
            self.take_suffix()?;
            return Err(self.unexpected(&expected, ""));
        };
        if !self.ends_well(may_touch)? {
            return Err(self.unexpected(&expected, " (write a whole number in digits alone)"));
        }
        self.journal.record_number();

        let too_large = match size_of::<T>() {
            4 => ", which does not fit in an int",
            _ => ", which does not fit in 64 bits",
        };
        T::try_from(value).map_err(|_| self.unexpected(&expected, too_large))
    }

    /// Whether anything but blanks and Ctrl-Z follows the last number. It does not wait for more text.
    pub(crate) fn text_has_arrived(&mut self) -> Result<bool> {
        if self.token.has_suffix {
            return Ok(true);
        }
        while !self.unread.is_empty() {
            if self.peek()?.is_some_and(|next| !ends_token(next)) {
                return Ok(true);
            }
            self.pass_blank();
        }
        Ok(false)
    }

    /// Whether only blanks and a closing Ctrl-Z are left. Text after a Ctrl-Z is an error.
    pub(crate) fn at_end(&mut self) -> Result<bool> {
        self.skip_blanks()?;
        if self.peek()?.is_some_and(|next| next != CTRL_Z) {
            return Ok(false);
        }
        while let Some(next) = self.peek()? {
            if !ends_token(next) {
                let message = format_args!("expected nothing after Ctrl-Z, found more text");
                return Err(
                    Error::new(ErrorKind::Syntax, message).on_line(self.journal.current_line())
                );
            }
            self.pass_blank();
        }
        Ok(true)
    }

    /// Takes a sign and digits. There is no value if there are no digits, and a huge one saturates.
    fn take_integer(&mut self) -> Result<Option<i128>> {
        let is_negative = self.take_if(is_sign)? == Some(b'-');
        let mut value: Option<u64> = None;
        while let Some(digit) = self.take_if(|next| next.is_ascii_digit())? {
            let tens = value.unwrap_or(0).saturating_mul(10);
            value = Some(tens.saturating_add((digit - b'0').into()));
            // The digits may never end, and by now there are enough for the message.
            if value == Some(u64::MAX) && self.token.bytes().len() > QUOTED {
                break;
            }
        }
        Ok(value.map(i128::from).map(|value| if is_negative { -value } else { value }))
    }

    /// Takes whatever touches the digits just read, and returns whether it is allowed to.
    fn ends_well(&mut self, may_touch: MayTouch) -> Result<bool> {
        if may_touch != MayTouch::Nothing && self.peek()?.is_some_and(is_sign) {
            return Ok(true);
        }
        let suffix_has_digit = self.take_suffix()?;
        Ok(!self.token.has_suffix || (may_touch == MayTouch::SignOrText && !suffix_has_digit))
    }

    /// Takes the rest of the token, and returns whether that has a digit. It gives up on a long
    /// token, which may never end.
    fn take_suffix(&mut self) -> Result<bool> {
        let mut characters = 0;
        let mut has_digit = false;
        while characters <= QUOTED
            && let Some(next) = self.take_if(|next| !ends_token(next))?
        {
            // In UTF-8, each byte of a character but the first starts with the bits 10.
            characters += usize::from(next >> 6 != 0b10);
            has_digit |= next.is_ascii_digit();
        }
        self.token.has_suffix = characters > 0;
        Ok(has_digit)
    }

    fn take_if(&mut self, is_wanted: impl Fn(u8) -> bool) -> Result<Option<u8>> {
        let Some(next) = self.peek()?.filter(|&next| is_wanted(next)) else { return Ok(None) };
        self.token.push(next);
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
        let before = self.text[self.unread.start - 1];
        let blank = self.text[self.unread.start];
        if blank == b'\r' || (blank == b'\n' && before != b'\r') {
            self.journal.record_line_end();
        }
        self.unread.start += 1;
    }

    /// Waits for the next byte. There is none at the end of the text.
    #[inline(always)]
    fn peek(&mut self) -> Result<Option<u8>> {
        if self.unread.is_empty() {
            self.refill()?;
        }
        Ok(self.text[self.unread.clone()].first().copied())
    }

    #[inline(never)]
    fn refill(&mut self) -> Result<()> {
        debug_assert!(self.unread.is_empty());
        let last_word = self.unread.end - WORD..self.unread.end;
        self.text.copy_within(last_word, START - WORD);
        let arrived = self.decoder.read(&mut self.text[START..])?;
        self.unread = START..START + arrived;
        self.text[self.unread.end..][..MARGIN].fill(0);
        if !self.remembers_lines {
            self.journal.forget();
        }
        self.journal.make_room(self.unread.end)
    }

    #[cold]
    fn unexpected(&self, expected: &dyn Display, hint: &str) -> Error {
        let hint = if self.token.has('\0') {
            " (binary, or UTF-16 with no byte-order mark?)"
        } else if self.token.has(char::REPLACEMENT_CHARACTER) {
            " (the text is not UTF-8)"
        } else {
            hint
        };
        let found: &dyn Display = match self.token.bytes() {
            [] if self.unread.is_empty() => &"the end of the text",
            [] => &"Ctrl-Z",
            _ => &self.token,
        };
        let message = format_args!("expected {expected}, found {found}{hint}");
        Error::new(ErrorKind::Syntax, message).on_line(self.journal.current_line())
    }
}

fn is_sign(byte: u8) -> bool {
    matches!(byte, b'+' | b'-')
}

fn ends_token(byte: u8) -> bool {
    is_blank(byte) || byte == CTRL_Z
}
