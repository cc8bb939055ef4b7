//! Writes instances and answers in the plain layout.

use std::io::{self, Write};

use super::arch;
use super::digits::{ROOM, put_number};
use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::solve::{Solution, Transfer};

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
    writer.groups(solution.transfers())?;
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

    /// Writes a line for each pair of positive numbers.
    #[cfg_attr(not(feature = "capi"), allow(dead_code))]
    pub(crate) fn pairs(&mut self, left: &[i32], right: &[i32]) -> Result<()> {
        debug_assert_eq!(left.len(), right.len());
        let written = arch::put_pairs(left, right, &mut self.buffer[self.len..]);
        self.len += written.bytes;
        let rest = left.iter().zip(right).skip(written.lines);
        self.rows(rest.map(|(&left, &right)| [left, right]))
    }

    /// Writes a line for each patient of each group.
    pub(crate) fn groups(&mut self, groups: impl Iterator<Item = Transfer>) -> Result<()> {
        let buffer = &mut self.buffer[..FULL + SPARE];
        let mut len = self.len;
        for Transfer { from, to, count } in groups {
            let mut line = [0; 2 * ROOM];
            let mut width = put_number(&mut line, from as u32, b' ');
            width += put_number(&mut line[width..], to as u32, b'\n');
            for _ in 0..count {
                len = make_room(self.sink, buffer, len)?;
                buffer[len..len + line.len()].copy_from_slice(&line);
                len += width;
            }
        }
        self.len = len;
        Ok(())
    }

    #[inline(never)]
    fn rows<const K: usize>(&mut self, rows: impl Iterator<Item = [i32; K]>) -> Result<()> {
        // These locals stay in registers, where the fields would not.
        let buffer = &mut self.buffer[..FULL + SPARE];
        let mut len = self.len;
        for row in rows {
            len = make_room(self.sink, buffer, len)?;
            for (column, number) in row.into_iter().enumerate() {
                let separator = if column + 1 < K { b' ' } else { b'\n' };
                len += put_number(&mut buffer[len..len + ROOM], number as u32, separator);
            }
        }
        self.len = len;
        Ok(())
    }
}

/// Writes the buffer out if its `len` bytes fill it, and returns how many it then holds.
#[inline(always)]
fn make_room(sink: &mut dyn Write, buffer: &mut [u8], len: usize) -> Result<usize> {
    if len < FULL {
        return Ok(len);
    }
    // Whole pages are cheaper for the kernel, so what is over waits for the next write.
    sink.write_all(&buffer[..FULL]).map_err(write_error)?;
    buffer.copy_within(FULL..len, 0);
    Ok(len - FULL)
}

fn write_error(cause: io::Error) -> Error {
    Error::io("write", cause)
}

/// `pairs` is reached only through the C ABI. With AVX-512, it takes four lines at a time.
#[cfg(test)]
mod tests {
    use super::*;

    /// The buffer already holds `used` bytes. The second call starts wherever the first one stopped.
    fn assert_pairs_are_plain(used: usize, left: &[i32], right: &[i32]) {
        let mut text = Vec::new();
        let mut writer = Writer::new(&mut text, 0).unwrap();
        writer.len = used;
        writer.pairs(left, right).unwrap();
        writer.pairs(left, right).unwrap();
        writer.finish().unwrap();

        let lines = left.iter().zip(right).map(|(left, right)| format!("{left} {right}\n"));
        let plain = String::from_iter(lines).repeat(2);
        assert_eq!(String::from_utf8_lossy(&text[used..]), plain, "after {used} bytes");
    }

    #[test]
    fn pairs_take_a_number_of_any_length_in_any_place() {
        let powers = (1..=9).map(|zeros| 10_i32.pow(zeros));
        let edges = powers.flat_map(|power| [power - 1, power, power + 1, 1_987_654_320 / power]);
        for number in edges.chain([i32::MAX]) {
            // Nine lines are two fours, and one left over.
            for place in 0..18 {
                let mut numbers = Vec::from_iter(1..=18);
                numbers[place] = number;
                assert_pairs_are_plain(0, &numbers[..9], &numbers[9..]);
            }
        }
    }

    #[test]
    fn pairs_go_on_past_the_end_of_the_buffer() {
        for used in FULL - 2 * SPARE..=FULL + SPARE {
            for number in [1, 9_999_999, i32::MAX] {
                assert_pairs_are_plain(used, &[number; 8], &[number; 8]);
            }
        }
    }
}
