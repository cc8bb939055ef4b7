//! Reads plain numbers, of up to 8 digits with any blanks between them, 64 bytes at a time.
//!
//! As in simdjson, each kind of byte becomes a mask with a bit for each byte of the block.

use super::lines::Lines;
use crate::error::Result;
use crate::memory::Buffer;

pub(super) const BLOCK: usize = 64;
/// A number is loaded as the word of this many bytes that ends with it.
pub(super) const WORD: usize = 8;
/// So many zeroes must follow the text.
pub(super) const MARGIN: usize = BLOCK + WORD;
/// The most numbers that one call reads. Both 2 and 3 divide it, so it holds whole rows.
pub(super) const BATCH: usize = 768;

/// What C++ streams skip.
pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The steps that vector instructions do faster.
pub(super) trait Kernels: Copy {
    /// The masks of the digits, the blanks, the LFs and the CRs.
    fn classify(self, block: &[u8; BLOCK]) -> [u64; 4];
    /// The bits of `bits` at the places of `mask`, packed together. `bits` lies within `mask`.
    fn pack(self, bits: u64, mask: u64) -> u64;
    /// Puts in `words` the word at each of `starts`, and perhaps some more.
    #[inline(always)]
    fn gather(self, window: &[u8; BLOCK + WORD], mut starts: u64, words: &mut [u64; BLOCK / 2]) {
        // Going by fours makes the loop's length predictable.
        for four in words.as_chunks_mut::<4>().0 {
            for word in four {
                let bytes = window[starts.trailing_zeros() as usize..].first_chunk();
                *word = u64::from_le_bytes(*bytes.expect("the start is at most BLOCK"));
                starts &= starts.wrapping_sub(1);
            }
            if starts == 0 {
                break;
            }
        }
    }
    /// The value of the digits that end each word.
    fn values(self, words: &[u64], values: &mut [i32]);
}

/// Room for the words of one batch, and for the surplus ones after them.
pub(super) struct Batch(Buffer<u64>);

impl Batch {
    pub(super) fn new() -> Result<Self> {
        Buffer::zeroed(BATCH + BLOCK / 2).map(Self)
    }

    /// Fills `values` from `text[WORD..]`, for as long as it is plain. The word before is text
    /// already read, and `MARGIN` must follow. Returns how many numbers and bytes it took.
    pub(super) fn read(
        &mut self,
        text: &[u8],
        values: &mut [i32],
        lines: &mut Lines,
    ) -> (usize, usize) {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = super::avx512::Avx512::detect() {
            return avx512.read_plain(self, text, values, lines);
        } else if let Some(avx2) = super::avx2::Avx2::detect() {
            return avx2.read_plain(self, text, values, lines);
        }
        self.read_with(Portable, text, values, lines)
    }

    #[inline(always)]
    pub(super) fn read_with(
        &mut self,
        kernels: impl Kernels,
        text: &[u8],
        values: &mut [i32],
        lines: &mut Lines,
    ) -> (usize, usize) {
        // Each block repeats the last word of the one before, so that nothing need be carried over.
        const NEW: u64 = u64::MAX << WORD;
        let (words, wanted) = (&mut self.0[..BATCH + BLOCK / 2], values.len().min(BATCH));
        let (mut count, mut rest, mut unread) = (0, text, NEW);
        // A local stays in registers.
        let mut journal = std::mem::take(lines);
        let clear_blanks = loop {
            let window: &[u8; BLOCK + WORD] =
                rest.first_chunk().expect("the margin is an obstacle");
            let [digits, blanks, feeds, returns] =
                kernels.classify(window.first_chunk().expect("it is longer"));
            let digits = digits & std::mem::replace(&mut unread, u64::MAX);
            let ninth_digits = [1, 2, 4, 1].iter().fold(digits, |run, shift| run & run << shift);
            let mut obstacles = !(digits | blanks) & NEW | ninth_digits;
            // A number ends at the blank after it.
            let mut ends = blanks & digits << 1 & NEW;
            let mut line_ends = (returns | feeds & !(returns << 1)) & NEW;
            if obstacles != 0 || count + ends.count_ones() as usize > wanted {
                obstacles |=
                    (count..wanted).take(BLOCK).fold(ends, |ends, _| ends & ends.wrapping_sub(1));
                let clear = !obstacles & (obstacles - 1);
                (ends, line_ends) = (ends & clear, line_ends & clear);
            }

            // One blank may end both a number and a line, so a number goes by its last digit.
            let events = ends >> 1 | line_ends;
            journal.record(kernels.pack(line_ends, events), events.count_ones());

            kernels.gather(
                window,
                ends >> WORD,
                words[count..].first_chunk_mut().expect("there is room"),
            );
            count += ends.count_ones() as usize;
            if obstacles != 0 {
                break blanks & !obstacles & (obstacles - 1);
            }
            rest = &rest[BLOCK - WORD..];
        };
        *lines = journal;
        kernels.values(&words[..count], &mut values[..count]);
        let up_to_last_blank =
            text.len() - rest.len() + BLOCK - clear_blanks.leading_zeros() as usize;
        (count, up_to_last_blank.saturating_sub(WORD))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Kernels for Portable {
    fn classify(self, block: &[u8; BLOCK]) -> [u64; 4] {
        // The multiplication gathers the lowest bit of each of eight bytes in the top one.
        let gather = |flags: [u8; 8]| {
            (u64::from_le_bytes(flags).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
        };
        let mask = |flags: [bool; BLOCK]| {
            u64::from_le_bytes(bytemuck::cast::<_, [[u8; 8]; 8]>(flags.map(u8::from)).map(gather))
        };
        [
            mask(block.map(|byte| byte.is_ascii_digit())),
            mask(block.map(is_blank)),
            mask(block.map(|byte| byte == b'\n')),
            mask(block.map(|byte| byte == b'\r')),
        ]
    }

    fn pack(self, mut bits: u64, mask: u64) -> u64 {
        let mut packed = 0;
        while bits != 0 {
            packed |= 1 << (mask & !bits & (bits - 1)).count_ones();
            bits &= bits - 1;
        }
        packed
    }

    fn values(self, words: &[u64], values: &mut [i32]) {
        for (value, word) in values.iter_mut().zip(words) {
            // Digits have this bit, and the blank before them has not. All from there back is dropped.
            let blanks = !word & 0x1010_1010_1010_1010;
            let digits =
                word & 0x0f0f_0f0f_0f0f_0f0f & !u64::MAX.unbounded_shr(blanks.leading_zeros());
            // Each multiplication joins neighbours: digits into pairs, pairs into fours, fours into one.
            let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
            let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
            *value = (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32;
        }
    }
}
