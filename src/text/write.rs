//! Writes instances and answers in the plain layout.

use std::io::Write;

use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::solve::{Solution, Transfer};

const BUFFER_BYTES: usize = 128 << 10;

/// Writes an instance in the exact layout of the contest's cases. It buffers for itself.
///
/// # Errors
/// A failed write, or no memory.
pub fn write_input(instance: &Instance, mut sink: impl Write) -> Result<()> {
    let Instance { p, c, a, b, l, .. } = *instance;
    let mut buffer = Buffer::<u8>::zeroed(BUFFER_BYTES)?;
    let mut len = 0;
    let mut line = |text: std::fmt::Arguments| {
        if len > BUFFER_BYTES - 64 {
            sink.write_all(&buffer[..std::mem::take(&mut len)])?;
        }
        let mut unused = &mut buffer[len..];
        writeln!(unused, "{text}")?;
        len = BUFFER_BYTES - unused.len();
        Ok(())
    };
    let mut lines = || {
        line(format_args!("{}", p.len()))?;
        p.iter().zip(c).try_for_each(|(p, c)| line(format_args!("{p} {c}")))?;
        a.iter().zip(b).zip(l).try_for_each(|((a, b), l)| line(format_args!("{a} {b} {l}")))
    };
    lines()
        .and_then(|()| sink.write_all(&buffer[..len]))
        .and_then(|()| sink.flush())
        .map_err(cannot_write)
}

/// Writes the cost and the calls as the original evaluator prints them. It buffers for itself.
///
/// # Errors
/// A failed write, or no memory.
pub fn write_answer(solution: &Solution, mut sink: impl Write) -> Result<()> {
    write_calls(solution, &mut Buffer::zeroed(BUFFER_BYTES)?, &mut sink).map_err(cannot_write)
}

#[inline(never)]
fn write_calls(
    solution: &Solution,
    buffer: &mut [u8],
    sink: &mut dyn Write,
) -> std::io::Result<()> {
    let buffer = &mut buffer[..BUFFER_BYTES];
    let mut unused = &mut *buffer;
    writeln!(unused, "{}", solution.cost())?;
    let mut len = BUFFER_BYTES - unused.len();
    for Transfer { from, to, mut count } in solution.transfers() {
        let (from_digits, from_len) = decimal(from);
        let (to_digits, to_len) = if to == from { (from_digits, from_len) } else { decimal(to) };
        let line_len = from_len + to_len + 2;
        // Storing the line twice, needed or not, spares most groups an unpredictable branch.
        while count > 0 {
            if len > BUFFER_BYTES - 64 {
                sink.write_all(&buffer[..len])?;
                len = 0;
            }
            let room = &mut buffer[len..len + 64];
            for start in [0, line_len] {
                room[start..][..8].copy_from_slice(&from_digits);
                room[start + from_len] = b' ';
                room[start + from_len + 1..][..8].copy_from_slice(&to_digits);
                room[start + line_len - 1] = b'\n';
            }
            len += line_len << u32::from(count > 1);
            count -= 2;
        }
    }
    sink.write_all(&buffer[..len])?;
    sink.flush()
}

/// The digits of a town's number (1 to 99,999,999), then padding, and how many there are.
fn decimal(town: i32) -> ([u8; 8], usize) {
    let [high, low] = [town as u32 / 10_000, town as u32 % 10_000]
        .map(|four| u64::from(FOUR_DIGITS[four as usize]));
    let digits = high | low << 32;
    let zeros = digits.trailing_zeros() as usize / 8 % 8;
    (((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes(), 8 - zeros)
}

/// The digits of each number, as values from 0 to 9, the first in the lowest byte.
static FOUR_DIGITS: [u32; 10_000] = {
    let (mut table, mut n) = ([0; 10_000], 0);
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

fn cannot_write(error: std::io::Error) -> Error {
    Error::io("write", error)
}
