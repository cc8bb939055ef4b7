//! Writes instances and answers in the plain layout.

use std::io::{self, Write};

use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::solve::Solution;

/// The buffer is written out once it holds this much.
const FULL: usize = 128 << 10;
/// This is room for one more line, and for the padding that is stored after a number.
const SPARE: usize = 64;

/// Writes an instance in the exact layout of the contest's cases. It buffers for itself.
///
/// # Errors
/// It fails if a write does, or if memory runs out.
pub fn write_input(instance: &Instance, mut sink: impl Write) -> Result<()> {
    let Instance { p, c, a, b, l, .. } = *instance;
    let mut writer = Writer::new(&mut sink, p.len() as i64)?;
    writer.rows(p.iter().zip(c).map(|(&p, &c)| [p, c]))?;
    writer.rows(a.iter().zip(b).zip(l).map(|((&a, &b), &l)| [a, b, l]))?;
    writer.finish()
}

/// Writes the cost and the calls as the original evaluator prints them. It buffers for itself.
///
/// # Errors
/// It fails if a write does, or if memory runs out.
pub fn write_answer(solution: &Solution, mut sink: impl Write) -> Result<()> {
    let mut writer = Writer::new(&mut sink, solution.cost())?;
    writer.rows(solution.calls().map(|(from, to)| [from, to]))?;
    writer.finish()
}

/// Writes lines of numbers, none of which is negative.
pub(crate) struct Writer<'a> {
    sink: &'a mut dyn Write,
    buffer: Buffer<u8>,
    len: usize,
}

impl<'a> Writer<'a> {
    /// Both formats start with a line that has one number.
    pub(crate) fn new(sink: &'a mut dyn Write, first_number: i64) -> Result<Self> {
        let mut buffer = Buffer::zeroed(FULL + SPARE)?;
        let mut unused = &mut *buffer;
        writeln!(unused, "{first_number}").map_err(write_error)?;
        let len = FULL + SPARE - unused.len();
        Ok(Self { sink, buffer, len })
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.sink.write_all(&self.buffer[..self.len]).map_err(write_error)?;
        self.sink.flush().map_err(write_error)
    }

    #[cfg(feature = "capi")]
    pub(crate) fn pairs(&mut self, left: &[i32], right: &[i32]) -> Result<()> {
        let mut done = 0;
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = super::avx512::Avx512::detect() {
            let (lines, bytes) = avx512.put_pairs(left, right, &mut self.buffer[self.len..]);
            done = lines;
            self.len += bytes;
        }
        self.rows(left[done..].iter().zip(&right[done..]).map(|(&left, &right)| [left, right]))
    }

    #[inline(never)]
    fn rows<const K: usize>(&mut self, rows: impl Iterator<Item = [i32; K]>) -> Result<()> {
        // These locals stay in registers, where the fields would not.
        let buffer = &mut self.buffer[..FULL + SPARE];
        let mut len = self.len;
        for row in rows {
            if len >= FULL {
                // Whole pages are cheaper for the kernel, so what is over waits for the next write.
                self.sink.write_all(&buffer[..FULL]).map_err(write_error)?;
                buffer.copy_within(FULL..len, 0);
                len -= FULL;
            }
            for (column, number) in row.into_iter().enumerate() {
                let separator = if column + 1 < K { b' ' } else { b'\n' };
                len += put_number(&mut buffer[len..len + 12], number as u32, separator);
            }
        }
        self.len = len;
        Ok(())
    }
}

fn write_error(cause: io::Error) -> Error {
    Error::io("write", cause)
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
