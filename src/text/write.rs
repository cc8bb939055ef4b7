//! Writes instances and answers in the plain layout.

use std::io::{self, Write};

use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::solve::Solution;

/// The buffer is written out once it holds this much.
const FULL: usize = 256 << 10;
/// Room for one more line, and for the padding that is stored with a number.
const SPARE: usize = 64;

/// Writes an instance in the exact layout of the contest's cases. It buffers for itself.
///
/// # Errors
/// A failed write, or no memory.
pub fn write_input(instance: &Instance, mut sink: impl Write) -> Result<()> {
    let Instance { p, c, a, b, l, .. } = *instance;
    write_text(&mut sink, p.len() as i64, |out| {
        out.rows(p.iter().zip(c).map(|(&p, &c)| [p, c]))?;
        out.rows(a.iter().zip(b).zip(l).map(|((&a, &b), &l)| [a, b, l]))
    })
}

/// Writes the cost and the calls as the original evaluator prints them. It buffers for itself.
///
/// # Errors
/// A failed write, or no memory.
pub fn write_answer(solution: &Solution, mut sink: impl Write) -> Result<()> {
    write_text(&mut sink, solution.cost(), |out| {
        out.pairs(solution.singles.columns())?;
        out.rows(solution.grouped_calls().map(<[i32; 2]>::from))
    })
}

/// A line for `head`, and then those of `body`.
fn write_text(
    sink: &mut dyn Write,
    head: i64,
    body: impl FnOnce(&mut Writer) -> io::Result<()>,
) -> Result<()> {
    let buffer = &mut *Buffer::zeroed(FULL + SPARE)?;
    let write = || {
        let mut unused = &mut *buffer;
        writeln!(unused, "{head}")?;
        let mut out = Writer { len: FULL + SPARE - unused.len(), buffer, sink };
        body(&mut out)?;
        out.sink.write_all(&out.buffer[..out.len])?;
        out.sink.flush()
    };
    write().map_err(|error| Error::io("write", error))
}

struct Writer<'a> {
    sink: &'a mut dyn Write,
    buffer: &'a mut [u8],
    len: usize,
}

impl Writer<'_> {
    /// No number is negative.
    #[inline(never)]
    fn rows<const K: usize>(&mut self, rows: impl Iterator<Item = [i32; K]>) -> io::Result<()> {
        let (buffer, mut len) = (&mut self.buffer[..FULL + SPARE], self.len);
        for row in rows {
            if len >= FULL {
                self.sink.write_all(&buffer[..std::mem::take(&mut len)])?;
            }
            for (column, number) in row.into_iter().enumerate() {
                let separator = if column + 1 < K { b' ' } else { b'\n' };
                len += put_number(&mut buffer[len..len + 12], number as u32, separator);
            }
        }
        self.len = len;
        Ok(())
    }

    /// As `rows`, for two columns of positive numbers.
    fn pairs(&mut self, #[allow(unused_mut)] mut columns: [&[i32]; 2]) -> io::Result<()> {
        #[cfg(target_arch = "x86_64")]
        while let Some(avx512) = super::avx512::Avx512::detect() {
            let (lines, bytes) = avx512.put_pairs(columns, &mut self.buffer[self.len..]);
            (columns, self.len) = (columns.map(|column| &column[lines..]), self.len + bytes);
            if self.len < FULL {
                break;
            }
            self.sink.write_all(&self.buffer[..std::mem::take(&mut self.len)])?;
        }
        self.rows(columns[0].iter().zip(columns[1]).map(|(&left, &right)| [left, right]))
    }
}

/// Returns how many bytes count; some padding follows them. Most numbers take two look-ups.
#[inline(always)]
fn put_number(room: &mut [u8], number: u32, separator: u8) -> usize {
    let (thousands, rest) = (number / 1000, number as usize % 1000);
    let mut put_short = |number: usize| {
        let (digits, len) = SHORT[number];
        room[..4].copy_from_slice(&digits);
        usize::from(len % 8)
    };
    let len = match thousands {
        0 => {
            let len = put_short(rest);
            room[len] = separator;
            return len + 1;
        }
        1..10_000 => put_short(thousands as usize),
        _ => put_thousands(room, thousands),
    };
    // Adding 1000 keeps the leading zeroes. Its 1 becomes the separator, and is moved to the end.
    let last_three =
        (u32::from_le_bytes(SHORT[1000 + rest].0) ^ u32::from(b'1' ^ separator)).rotate_right(8);
    room[len..len + 4].copy_from_slice(&last_three.to_le_bytes());
    len + 4
}

#[inline(never)]
fn put_thousands(room: &mut [u8], thousands: u32) -> usize {
    put_number(room, thousands, 0) - 1
}

/// The digits of each number, then padding, and how many there are.
static SHORT: [([u8; 4], u8); 10_000] = {
    let (mut table, mut number) = ([(*b"0000", 1); 10_000], 1);
    while number < 10_000 {
        let (mut digits, len) = if number < 10 { (*b"0000", 0) } else { table[number / 10] };
        digits[len as usize] = b'0' + (number % 10) as u8;
        table[number] = (digits, len + 1);
        number += 1;
    }
    table
};
