//! The fast path of reading: one line as a program writes it, parsed several digits at a time.

/// Parses `K` numbers of 1 to 8 digits, with one space between them and LF or CRLF after them.
/// Returns them and the bytes taken, or `None` for any other text and for too short a `text`.
#[inline]
pub(super) fn plain_line<const K: usize>(text: &[u8]) -> Option<([i32; K], usize)> {
    let window: &[u8; 48] = text.first_chunk()?;
    let mut numbers = [0; K];
    let mut start = 0;
    for (index, number) in numbers.iter_mut().enumerate() {
        let word = u64::from_le_bytes(*window[start..].first_chunk()?) ^ 0x3030_3030_3030_3030;
        let len = ((word | word.wrapping_add(0x0606_0606_0606_0606)) & 0xf0f0_f0f0_f0f0_f0f0)
            .trailing_zeros() as usize
            / 8;
        if len == 0 {
            return None;
        }
        *number = eight_digits(word << (64 - 8 * len));
        let end = start + len;
        start = match (index + 1 == K, window[end]) {
            (false, b' ') | (true, b'\n') => end + 1,
            (true, b'\r') if window[end + 1] == b'\n' => end + 2,
            _ => return None,
        };
    }
    Some((numbers, start))
}

/// The value of eight digits, one to a byte, the first in the lowest. Each multiplication joins
/// neighbouring groups: digits into pairs, pairs into fours, fours into the whole.
fn eight_digits(digits: u64) -> i32 {
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32
}
