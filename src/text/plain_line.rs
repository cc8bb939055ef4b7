//! The fast path of reading: one line as a program writes it, parsed several digits at a time.

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// Parses `K` numbers of 1 to 8 digits with one space or tab between them, then at most one space,
/// then LF or CRLF. Returns them and the bytes taken, or `None` for other text or too little of it.
#[inline(always)]
pub(super) fn plain_line<const K: usize>(text: &[u8]) -> Option<([i32; K], usize)> {
    let window: &[u8; 48] = text.first_chunk()?;
    // The contest's largest cases average 1.5 patients to a town, so most towns look like this.
    if K == 2
        && let [one @ b'0'..=b'9', b' ', two @ b'0'..=b'9', b'\n', ..] = *window
    {
        return Some((std::array::from_fn(|index| i32::from([one, two][index] - b'0')), 4));
    }
    let mut numbers = [0; K];
    let mut start = 0;
    for (index, number) in numbers.iter_mut().enumerate() {
        let word =
            u64::from_le_bytes(*window.get(start..)?.first_chunk()?) ^ (EACH_BYTE * b'0' as u64);
        // Digits are now 0 to 9: the only bytes that stay under 16 when 6 is added.
        let non_digits = (word | word.wrapping_add(EACH_BYTE * 6)) & (EACH_BYTE * 0xf0);
        let len = non_digits.trailing_zeros() as usize / 8;
        if len == 0 {
            return None;
        }
        *number = eight_digits(word << (64 - 8 * len));
        let (end, last) = (start + len, index + 1 == K);
        start = match (last, *window.get(end)?) {
            (false, b' ') | (true, b'\n') => end + 1,
            _ => end + other_separator(&window[end..], last)?,
        };
    }
    Some((numbers, start))
}

/// The length of the other separators that programs often write.
fn other_separator(text: &[u8], ends_line: bool) -> Option<usize> {
    match (ends_line, text) {
        (false, [b'\t', ..]) => Some(1),
        (true, [b'\r' | b' ', b'\n', ..]) => Some(2),
        (true, [b' ', b'\r', b'\n', ..]) => Some(3),
        _ => None,
    }
}

/// The value of eight digits, one to a byte, the first in the lowest. Each multiplication joins
/// neighbouring groups: digits into pairs, pairs into fours, fours into the whole.
fn eight_digits(digits: u64) -> i32 {
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32
}
