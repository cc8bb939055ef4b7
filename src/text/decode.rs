//! Turns a stream of bytes into characters, reading no further than it has to.

use std::io::{self, Read};

use crate::error::{Error, Result};
use crate::memory::zeroed_vec;

/// Small enough to stay in the cache between the kernel's copy and the parse.
const BUFFER_BYTES: usize = 64 << 10;

pub(super) struct Decoder<'a> {
    source: &'a mut dyn Read,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    ended: bool,
    /// How to read a code unit, if a byte-order mark announced UTF-16.
    utf16: Option<fn([u8; 2]) -> u16>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(source: &'a mut dyn Read) -> Result<Self> {
        let buffer = zeroed_vec(BUFFER_BYTES)?;
        let mut decoder = Self { source, buffer, start: 0, end: 0, ended: false, utf16: None };
        while decoder.end < 3 && !decoder.ended {
            decoder.refill()?;
        }
        let (start, utf16) = match decoder.buffer[..decoder.end] {
            [0xef, 0xbb, 0xbf, ..] => (3, None),
            [0xff, 0xfe, ..] => (2, Some(u16::from_le_bytes as _)),
            [0xfe, 0xff, ..] => (2, Some(u16::from_be_bytes as _)),
            _ => (0, None),
        };
        Ok(Self { start, utf16, ..decoder })
    }

    /// The next character and its width in bytes, or `None` at the end.
    #[inline]
    pub(super) fn peek(&mut self) -> Result<Option<(char, usize)>> {
        match self.arrived_bytes() {
            &[byte, ..] if byte.is_ascii() => Ok(Some((byte.into(), 1))),
            _ => self.peek_waiting(),
        }
    }

    #[inline(never)]
    fn peek_waiting(&mut self) -> Result<Option<(char, usize)>> {
        loop {
            match self.peek_arrived() {
                None if !self.ended => self.refill()?,
                next => return Ok(next),
            }
        }
    }

    /// As `peek`, but `None` rather than wait for more bytes.
    pub(super) fn peek_arrived(&self) -> Option<(char, usize)> {
        let character = |code: u32| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        match (self.utf16, &self.buffer[self.start..self.end]) {
            (_, []) => None,
            (None, &[byte, ..]) if byte.is_ascii() => Some((byte.into(), 1)),
            (None, bytes) => self.non_ascii(bytes),
            (Some(unit), &[one, two, ..]) => Some((character(unit([one, two]).into()), 2)),
            (Some(_), [_]) => self.ended.then_some((char::REPLACEMENT_CHARACTER, 1)),
        }
    }

    #[cold]
    fn non_ascii(&self, bytes: &[u8]) -> Option<(char, usize)> {
        for width in 1..=bytes.len() {
            match str::from_utf8(&bytes[..width]) {
                Ok(text) => return text.chars().next().map(|character| (character, width)),
                Err(error) if error.error_len().is_none() => {}
                // Not UTF-8, so a Windows code page, where 0xa0 is the non-breaking space.
                Err(_) => return Some((bytes[0].into(), 1)),
            }
        }
        self.ended.then_some((bytes[0].into(), 1))
    }

    /// The unread bytes that have arrived, unless they are UTF-16.
    pub(super) fn arrived_bytes(&self) -> &[u8] {
        if self.utf16.is_some() { &[] } else { &self.buffer[self.start..self.end] }
    }

    pub(super) fn advance(&mut self, bytes: usize) {
        self.start += bytes;
    }

    fn refill(&mut self) -> Result<()> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        match self.source.read(&mut self.buffer[self.end..]) {
            Ok(0) => self.ended = true,
            Ok(bytes) => self.end += bytes,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(Error::io("read", error)),
        }
        Ok(())
    }
}
