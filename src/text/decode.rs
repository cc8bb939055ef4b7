//! Turns a stream in any encoding that we take into UTF-8, with each non-breaking space made plain.

use std::io::{self, Read};

use crate::error::{Error, Result};
use crate::memory::Buffer;

/// Small enough to stay in the cache between the kernel's copy and the scan.
pub(super) const READ_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// Where it is not UTF-8, a byte is taken as of a Windows code page.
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
    /// Known once the place of a byte-order mark has arrived.
    encoding: Option<Encoding>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(source: &'a mut dyn Read) -> Result<Self> {
        Ok(Self { source, raw: Buffer::zeroed(READ_BYTES)?, len: 0, ended: false, encoding: None })
    }

    /// Waits for at least one character, and returns the bytes put in `text`: 0 at the end.
    /// `text` must have room for twice `READ_BYTES`.
    pub(super) fn read(&mut self, text: &mut [u8]) -> Result<usize> {
        let mut written = 0;
        while written == 0 && !self.ended {
            match self.source.read(&mut self.raw[self.len..]) {
                Ok(bytes) => (self.len, self.ended) = (self.len + bytes, bytes == 0),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io("read", error)),
            }
            let (encoding, mut raw) = match (self.encoding, &self.raw[..self.len]) {
                (Some(known), raw) => (known, raw),
                (None, raw) if raw.len() < 3 && !self.ended => continue,
                (None, [0xff, 0xfe, rest @ ..]) => (Encoding::Utf16LittleEndian, rest),
                (None, [0xfe, 0xff, rest @ ..]) => (Encoding::Utf16BigEndian, rest),
                (None, [0xef, 0xbb, 0xbf, rest @ ..] | rest) => (Encoding::Utf8, rest),
            };
            written = encoding.copy_if_ascii(&mut raw, text);
            while let Some((character, width)) = encoding.first_character(raw, self.ended) {
                let is_space = matches!(character, '\u{a0}' | '\u{2007}' | '\u{202f}');
                written +=
                    if is_space { ' ' } else { character }.encode_utf8(&mut text[written..]).len();
                raw = &raw[width..];
            }
            let unfinished = self.len - raw.len()..self.len;
            (self.encoding, self.len) = (Some(encoding), unfinished.len());
            self.raw.copy_within(unfinished, 0);
        }
        Ok(written)
    }
}

impl Encoding {
    fn unit(self, pair: [u8; 2]) -> u16 {
        if self == Self::Utf16BigEndian {
            u16::from_be_bytes(pair)
        } else {
            u16::from_le_bytes(pair)
        }
    }

    /// The usual case, in loops that are vectorised. It takes all that it can of `raw`, or nothing.
    fn copy_if_ascii(self, raw: &mut &[u8], text: &mut [u8]) -> usize {
        let (mut all_bits, (pairs, odd_byte)) = (0, raw.as_chunks());
        let (written, rest) = if self == Self::Utf8 {
            text[..raw.len()].copy_from_slice(raw);
            all_bits = raw.iter().fold(0, |bits, byte| bits | byte).into();
            (raw.len(), &[][..])
        } else {
            for (byte, unit) in text.iter_mut().zip(pairs.iter().map(|&pair| self.unit(pair))) {
                (*byte, all_bits) = (unit as u8, all_bits | unit);
            }
            (pairs.len(), odd_byte)
        };
        if all_bits > 0x7f {
            return 0;
        }
        *raw = rest;
        written
    }

    /// With its width in `raw`, or `None` if it has not all arrived.
    fn first_character(self, raw: &[u8], ended: bool) -> Option<(char, usize)> {
        if self != Self::Utf8 {
            let Some(&pair) = raw.first_chunk() else {
                return (ended && !raw.is_empty()).then_some((char::REPLACEMENT_CHARACTER, 1));
            };
            return Some((
                char::from_u32(self.unit(pair).into()).unwrap_or(char::REPLACEMENT_CHARACTER),
                2,
            ));
        }
        let width = raw.first()?.leading_ones().clamp(1, 4) as usize;
        match str::from_utf8(&raw[..width.min(raw.len())]) {
            Ok(text) => Some((text.chars().next()?, width)),
            Err(error) if error.error_len().is_none() && !ended => None,
            Err(_) => Some((raw[0].into(), 1)),
        }
    }
}
