//! Turns a stream in any encoding that we take into UTF-8, with each non-breaking space made plain.

use std::io::{self, Read};

use crate::error::{Error, Result};
use crate::memory::Buffer;

/// This is small enough to stay in the cache between the kernel's copy and the scan.
const READ_BYTES: usize = 64 << 10;
/// One byte of a Windows code page becomes two of UTF-8, and nothing grows more.
pub(super) const MOST_DECODED_BYTES: usize = 2 * READ_BYTES;
const LONGEST_MARK: usize = 3;
const NON_BREAKING_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// A byte that is not valid UTF-8 is taken for a character of Latin-1.
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

pub(super) struct Decoder<'a> {
    source: &'a mut dyn Read,
    /// Its first `len` bytes have arrived, and are not yet decoded.
    raw: Buffer<u8>,
    len: usize,
    ended: bool,
    /// This is known once enough bytes have arrived to hold a byte-order mark.
    encoding: Option<Encoding>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(source: &'a mut dyn Read) -> Result<Self> {
        Ok(Self { source, raw: Buffer::zeroed(READ_BYTES)?, len: 0, ended: false, encoding: None })
    }

    /// Waits for at least one character, puts what has arrived in `text`, and returns how many bytes
    /// that is. It returns 0 at the end. `text` must have room for `MOST_DECODED_BYTES`.
    pub(super) fn read(&mut self, text: &mut [u8]) -> Result<usize> {
        debug_assert!(text.len() >= MOST_DECODED_BYTES);
        let mut written = 0;
        while written == 0 && !self.ended {
            // Most text is ASCII, so it is read straight into place, and taken back only if it is not.
            if self.encoding == Some(Encoding::Utf8) && self.len == 0 {
                let arrived = receive(self.source, &mut text[..READ_BYTES])?;
                self.ended = arrived == 0;
                if text[..arrived].is_ascii() {
                    return Ok(arrived);
                }
                self.raw[..arrived].copy_from_slice(&text[..arrived]);
                self.len = arrived;
            } else {
                let arrived = receive(self.source, &mut self.raw[self.len..])?;
                self.ended = arrived == 0;
                self.len += arrived;
            }
            if let Some(encoding) = self.encoding() {
                written = self.decode(encoding, text);
            }
        }
        Ok(written)
    }

    /// The first time that enough has arrived, this looks for a byte-order mark and drops it.
    fn encoding(&mut self) -> Option<Encoding> {
        if self.encoding.is_none() && (self.len >= LONGEST_MARK || self.ended) {
            let (encoding, rest) = match &self.raw[..self.len] {
                [0xff, 0xfe, rest @ ..] => (Encoding::Utf16LittleEndian, rest),
                [0xfe, 0xff, rest @ ..] => (Encoding::Utf16BigEndian, rest),
                [0xef, 0xbb, 0xbf, rest @ ..] | rest => (Encoding::Utf8, rest),
            };
            self.encoding = Some(encoding);
            self.keep_last(rest.len());
        }
        self.encoding
    }

    /// Moves each whole character from `raw` to `text`, and returns how many bytes it wrote.
    fn decode(&mut self, encoding: Encoding, text: &mut [u8]) -> usize {
        let mut raw = &self.raw[..self.len];
        let mut written = encoding.copy_if_ascii(&mut raw, text);
        while let Some(Decoded { character, width }) = encoding.first_character(raw, self.ended) {
            let plain = if NON_BREAKING_SPACES.contains(&character) { ' ' } else { character };
            written += plain.encode_utf8(&mut text[written..]).len();
            raw = &raw[width..];
        }
        self.keep_last(raw.len());
        written
    }

    fn keep_last(&mut self, bytes: usize) {
        if bytes < self.len {
            self.raw.copy_within(self.len - bytes..self.len, 0);
            self.len = bytes;
        }
    }
}

/// Reads once. A read that a signal interrupts does not count.
fn receive(source: &mut dyn Read, room: &mut [u8]) -> Result<usize> {
    loop {
        match source.read(room) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result.map_err(|error| Error::io("read", error)),
        }
    }
}

struct Decoded {
    character: char,
    /// How many bytes it took in the source.
    width: usize,
}

impl Encoding {
    fn unit(self, pair: [u8; 2]) -> u16 {
        if self == Self::Utf16BigEndian {
            u16::from_be_bytes(pair)
        } else {
            u16::from_le_bytes(pair)
        }
    }

    /// Decodes all that it can of `raw` if that is ASCII, and otherwise nothing. Returns how many
    /// bytes it wrote.
    fn copy_if_ascii(self, raw: &mut &[u8], text: &mut [u8]) -> usize {
        if self == Self::Utf8 {
            let len = if raw.is_ascii() { raw.len() } else { 0 };
            text[..len].copy_from_slice(&raw[..len]);
            *raw = &raw[len..];
            return len;
        }
        // With no early exit, this loop is vectorised.
        let (pairs, odd_byte) = raw.as_chunks();
        let mut all_bits = 0;
        for (byte, &pair) in text.iter_mut().zip(pairs) {
            let unit = self.unit(pair);
            *byte = unit as u8;
            all_bits |= unit;
        }
        if all_bits > 0x7f {
            return 0;
        }
        *raw = odd_byte;
        pairs.len()
    }

    /// There is no result if the character has not all arrived, and more may come.
    fn first_character(self, raw: &[u8], ended: bool) -> Option<Decoded> {
        let &first_byte = raw.first()?;
        if self == Self::Utf8 {
            // The first byte starts with as many ones as the character has bytes.
            let width = first_byte.leading_ones().clamp(1, 4) as usize;
            return match str::from_utf8(&raw[..width.min(raw.len())]) {
                Ok(text) => Some(Decoded { character: text.chars().next()?, width }),
                Err(error) if error.error_len().is_none() && !ended => None,
                Err(_) => Some(Decoded { character: first_byte.into(), width: 1 }),
            };
        }
        let Some(&pair) = raw.first_chunk() else {
            return ended.then_some(Decoded { character: char::REPLACEMENT_CHARACTER, width: 1 });
        };
        // A number has no use for a surrogate pair, so its halves are not joined.
        let character =
            char::from_u32(self.unit(pair).into()).unwrap_or(char::REPLACEMENT_CHARACTER);
        Some(Decoded { character, width: 2 })
    }
}
