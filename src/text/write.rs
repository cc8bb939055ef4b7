//! Writes instances and answers in the plain layout.

use std::io::Write;

use crate::error::{Error, ErrorKind, Result};
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::solve::Solution;

const BUFFER_BYTES: usize = 128 << 10;

/// Writes an instance in the exact layout of the contest's cases. It buffers for itself.
///
/// # Errors
/// A failed write.
pub fn write_input(instance: &Instance, mut sink: impl Write) -> Result<()> {
    let Instance { p, c, a, b, l, .. } = *instance;
    let mut write = || {
        let mut sink = std::io::BufWriter::new(&mut sink);
        writeln!(sink, "{}", p.len())?;
        p.iter().zip(c).try_for_each(|(p, c)| writeln!(sink, "{p} {c}"))?;
        a.iter().zip(b).zip(l).try_for_each(|((a, b), l)| writeln!(sink, "{a} {b} {l}"))?;
        sink.flush()
    };
    write().map_err(cannot_write)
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
    let mut unused = &mut *buffer;
    writeln!(unused, "{}", solution.cost())?;
    let mut len = BUFFER_BYTES - unused.len();
    for transfer in solution.transfers() {
        let ((from, from_len), (to, to_len)) = (decimal(transfer.from), decimal(transfer.to));
        for _ in 0..transfer.count {
            if len + 32 > buffer.len() {
                sink.write_all(&buffer[..len])?;
                len = 0;
            }
            let line = &mut buffer[len..len + 32];
            line[..8].copy_from_slice(&from);
            line[from_len] = b' ';
            line[from_len + 1..][..8].copy_from_slice(&to);
            line[from_len + 1 + to_len] = b'\n';
            len += from_len + to_len + 2;
        }
    }
    sink.write_all(&buffer[..len])?;
    sink.flush()
}

/// The digits of a town's number (1 to 99,999,999) and how many there are. Each step splits every
/// group of digits in two at once, dividing by a multiplication and a shift.
fn decimal(town: i32) -> ([u8; 8], usize) {
    let fours = u64::from(town as u32 / 10_000) | u64::from(town as u32 % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | (pairs - 10 * tens) << 8;
    let zeros = digits.trailing_zeros() as usize / 8 % 8;
    (((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes(), 8 - zeros)
}

fn cannot_write(error: std::io::Error) -> Error {
    Error::new(ErrorKind::Io, format_args!("cannot write: {error}"))
}
