//! Turns UTF-8, or UTF-16 with a byte-order mark, into UTF-8 with each non-breaking space made plain.

use std::io::{self, Chain, Empty, Read};

use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use crate::error::{Error, Result};
use crate::memory::Buffer;

/// This is small enough to stay in the cache between the kernel's copy and the scan.
const READ_BYTES: usize = 64 << 10;
/// This holds all that one read gives, if that is ASCII, with room for the decoder to work in.
pub(super) const MOST_DECODED_BYTES: usize = READ_BYTES + 64;
const NON_BREAKING_SPACES: [&str; 3] = ["\u{a0}", "\u{2007}", "\u{202f}"];

pub(super) struct Decoder<'a>(DecodeReaderBytes<Chain<&'a mut dyn Read, Empty>, Buffer<u8>>);

impl<'a> Decoder<'a> {
    pub(super) fn new(source: &'a mut dyn Read) -> Result<Self> {
        let mut builder = DecodeReaderBytesBuilder::new();
        builder.encoding(Some(encoding_rs::UTF_8)).bom_override(true);
        // The crate reads once more after the end, which on a terminal would take a second Ctrl-D.
        let ends_once = source.chain(io::empty());
        let reader = builder.build_with_buffer(ends_once, Buffer::zeroed(READ_BYTES)?);
        reader.map(Self).map_err(|error| Error::io("read", error))
    }

    /// Waits for at least one character, puts whole characters in `text`, and returns how many bytes
    /// they take. It returns 0 at the end. A byte that is not valid becomes U+FFFD.
    pub(super) fn read(&mut self, text: &mut [u8]) -> Result<usize> {
        let len = loop {
            match self.0.read(&mut text[..MOST_DECODED_BYTES]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.map_err(|error| Error::io("read", error))?,
            }
        };
        if !text[..len].is_ascii() {
            make_spaces_plain(&mut text[..len]);
        }
        Ok(len)
    }
}

/// Each byte of a non-breaking space becomes a space, so that nothing has to move.
fn make_spaces_plain(text: &mut [u8]) {
    for start in 0..text.len() {
        let rest = &mut text[start..];
        if let Some(space) = NON_BREAKING_SPACES.iter().find(|it| rest.starts_with(it.as_bytes())) {
            rest[..space.len()].fill(b' ');
        }
    }
}
