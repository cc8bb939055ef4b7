//! What every set of kernels provides.

/// Text is classified this many bytes at a time, so that a mask with a bit for each is a `u64`.
pub(crate) const BLOCK: usize = 64;
/// A word is 8 bytes of text, loaded as a little-endian `u64`. Its first byte is its lowest.
pub(crate) const WORD: usize = 8;
/// A number takes a digit and a blank at least, so a block has at most this many.
pub(crate) const MOST_NUMBERS: usize = BLOCK / 2;

/// A block and the word after it, so that a word can be loaded from any place up to the block's end.
pub(crate) type Window = [u8; BLOCK + WORD];

#[inline(always)]
pub(super) fn block_of(window: &Window) -> [u8; BLOCK] {
    *window.first_chunk().expect("a window is longer than a block")
}

/// Whether a C++ stream skips the byte between numbers.
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// In each mask, bit i says whether byte i of a block is of that kind.
pub(crate) struct Masks {
    pub digits: u64,
    /// The blanks include the line feeds and the carriage returns.
    pub blanks: u64,
    pub line_feeds: u64,
    pub carriage_returns: u64,
}

/// How much text was written.
#[derive(Default)]
pub(crate) struct Written {
    pub lines: usize,
    pub bytes: usize,
}

pub(crate) trait Kernels: Copy {
    fn classify(self, window: &Window) -> Masks;

    /// Packs together the bits of `bits` that are at the places of `mask`. It has no others.
    ///
    /// ```text
    /// mask      1 0 1 1 0 0 1 0
    /// bits      1 0 0 1 0 0 0 0
    /// result            1 0 1 0
    /// ```
    fn pack(self, bits: u64, mask: u64) -> u64;

    /// Loads into `words` the word that starts at each bit of `starts`, in order. It may overwrite
    /// the rest of `words` too.
    fn gather(self, window: &Window, starts: u64, words: &mut [u64; MOST_NUMBERS]);

    /// Gives the value of the digits that end each word, so `"7 42 315"` gives 315. Those digits
    /// must fill the word, or follow a blank.
    fn values(self, words: &[u64], values: &mut [i32]);
}

/// Work that is written once, and compiled for each set of kernels.
pub(crate) trait Task {
    type Output;

    /// This must be `#[inline(always)]`, so that it is compiled with its caller's instructions.
    fn run_with(self, kernels: impl Kernels) -> Self::Output;
}
