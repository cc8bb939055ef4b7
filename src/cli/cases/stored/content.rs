//! Tells from its content whether a file is a case, whatever its name.

use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use camas::text::Input;

use crate::files;

/// No more than this is read of any file. The largest case takes a sixth of it, even in UTF-16.
pub const MOST_BYTES: u64 = 64 << 20;
/// Most files that are no case show it within this many bytes.
const OPENING_BYTES: u64 = 64 << 10;
/// The smallest case has this many numbers.
const FEWEST_NUMBERS: usize = 3;

pub enum Content {
    Case,
    /// It starts as a case does, and then has the fault that is given.
    NearlyACase(String),
    /// It is a statement, a source, an answer or anything else.
    Other,
}

pub fn examine(path: &Path) -> Result<Content> {
    let mut file = files::open(path)?.take(MOST_BYTES);
    let opening = Opening::read(&mut file).with_context(files::name(path))?;
    if opening.leading_numbers() < FEWEST_NUMBERS {
        return Ok(Content::Other);
    }
    Ok(match fault_in(opening.bytes.chain(file), path)? {
        None => Content::Case,
        Some(_) if opening.looks_like_an_answer() => Content::Other,
        Some(fault) => Content::NearlyACase(fault),
    })
}

/// Whether the text could be a case or an answer.
pub fn starts_with_a_number(text: impl Read) -> io::Result<bool> {
    Ok(Opening::read(text)?.leading_numbers() > 0)
}

/// Says why the text is not exactly one case within the contest's bounds.
fn fault_in(mut text: impl Read, path: &Path) -> Result<Option<String>> {
    let valid = Input::read(&mut text).and_then(|input| {
        files::subtask_numbers(&input)?;
        Ok(input)
    });
    let input = match files::blame(valid, path)? {
        Ok(input) => input,
        Err(fault) => return Ok(Some(fault.to_string())),
    };
    let mut rest = Vec::new();
    text.read_to_end(&mut rest).with_context(files::name(path))?;
    let goes_on = input.ignored_line().is_some() || rest.iter().any(u8::is_ascii_graphic);
    Ok(goes_on.then(|| "there is text after its last number".into()))
}

/// The first bytes of a file.
struct Opening {
    bytes: Vec<u8>,
    /// Those bytes without what only encodes them, such as a byte-order mark or the zeros of UTF-16.
    ascii: String,
}

impl Opening {
    fn read(text: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        text.take(OPENING_BYTES).read_to_end(&mut bytes)?;
        let ascii = bytes.iter().filter(|&&byte| byte != 0).map(|&byte| match byte {
            // The marks and the non-breaking spaces all become spaces.
            0x80.. => ' ',
            _ => char::from(byte),
        });
        Ok(Self { ascii: ascii.collect(), bytes })
    }

    /// Counts the numbers that the text starts with, up to `FEWEST_NUMBERS`.
    fn leading_numbers(&self) -> usize {
        let tokens = self.ascii.split_whitespace().take(FEWEST_NUMBERS);
        tokens.take_while(|token| token.parse::<i64>().is_ok()).count()
    }

    /// An answer starts as a case does, with one number and then pairs. But its pairs are towns,
    /// so none holds a zero, and it has no roads, which come three numbers to a line.
    fn looks_like_an_answer(&self) -> bool {
        let has_zero = self.ascii.split_whitespace().skip(1).any(|token| token == "0");
        let has_road = self.ascii.lines().skip(1).any(|line| line.split_whitespace().count() == 3);
        !has_zero && !has_road
    }
}
