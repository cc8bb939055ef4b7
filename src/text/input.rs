//! Reads an instance: N, then N pairs `P C`, then N - 1 triples `a b l`.

use std::fmt;
use std::io::Read;
use std::ops::Range;

use super::blocks::BATCH;
use super::lines::Lines;
use super::scanner::{Ending, Scanner};
use crate::error::{Error, ErrorKind, Field, Result};
use crate::instance::{Instance, check_town_count};
use crate::memory::Buffer;

/// Room for more towns than this is allocated only as they arrive, so a false N costs little.
const TRUSTED_TOWNS: usize = 1 << 18;

/// An instance read from text, which owns its numbers and remembers their lines.
pub struct Input {
    /// p, c, a, b and l, in five columns of N.
    cells: Buffer<i32>,
    towns: usize,
    total_patients: usize,
    lines: Lines,
    ignored_line: Option<u64>,
}

impl Input {
    /// Reads an instance, and returns once its last number has arrived, without waiting for the end
    /// of `source`. It buffers for itself, so it may take bytes past that number.
    ///
    /// # Errors
    /// Text that is not an instance, whatever [`Instance::new`] refuses, a failed read, or no memory.
    pub fn read(mut source: impl Read) -> Result<Self> {
        Self::scan(Scanner::new(&mut source, true)?)
    }

    fn scan(mut scanner: Scanner) -> Result<Self> {
        let n: i32 =
            scanner.number(Field::Towns, Ending::Sign).map_err(|error| error.at(Field::Towns))?;
        let n =
            check_town_count(n.into()).map_err(|error| error.on_line(scanner.lines.current()))?;

        let (mut cells, mut read) = (Buffer::zeroed(0)?, 0);
        while read < n {
            let room = n.min(TRUSTED_TOWNS.max(16 * read));
            let mut larger = Buffer::zeroed(5 * room)?;
            let [p, c, ..] = columns(&mut larger);
            p[..read].copy_from_slice(&cells[..read]);
            c[..read].copy_from_slice(&cells[read..2 * read]);
            read_rows(&mut scanner, n, read..room, [p, c], [Field::Patients, Field::Beds])?;
            (cells, read) = (larger, room);
        }
        let [p, c, a, b, l] = columns(&mut cells);
        let fields = [Field::FirstTown, Field::SecondTown, Field::Length];
        read_rows(&mut scanner, n, 0..n - 1, [a, b, l], fields)?;

        let total_patients = Instance::new(p, c, &a[..n - 1], &b[..n - 1], &l[..n - 1])
            .map_err(|error| locate(error, n, &scanner.lines))?
            .total_patients;
        let ignored_line = scanner.text_has_arrived()?.then_some(scanner.lines.current());
        Ok(Self { cells, towns: n, total_patients, lines: scanner.lines, ignored_line })
    }

    /// The instance that was read.
    pub fn instance(&self) -> Instance<'_> {
        let n = self.towns;
        let [p, c] = [0, 1].map(|column| &self.cells[column * n..][..n]);
        let [a, b, l] = [2, 3, 4].map(|column| &self.cells[column * n..][..n - 1]);
        Instance { p, c, a, b, l, total_patients: self.total_patients }
    }

    /// The line where text after the last number starts, if any had arrived with that number.
    pub fn ignored_line(&self) -> Option<u64> {
        self.ignored_line
    }

    /// Adds the line to an error that a function gave about this input's instance.
    pub fn locate(&self, error: Error) -> Error {
        locate(error, self.towns, &self.lines)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Input").field(&self.instance()).finish()
    }
}

fn columns(cells: &mut [i32]) -> [&mut [i32]; 5] {
    let mut columns = cells.chunks_exact_mut(cells.len() / 5);
    std::array::from_fn(|_| columns.next().unwrap_or_default())
}

#[inline(never)]
fn read_rows<const K: usize>(
    scanner: &mut Scanner,
    towns: usize,
    rows: Range<usize>,
    mut columns: [&mut [i32]; K],
    fields: [fn(usize) -> Field; K],
) -> Result<()> {
    let mut batch = [0; BATCH];
    for first_row in rows.clone().step_by(BATCH / K) {
        let batch = &mut batch[..BATCH.min(K * (rows.end - first_row))];
        let mut read = scanner.plain_numbers(batch);
        while read < batch.len() {
            let field = fields[read % K](first_row + read / K);
            let ending = if field == last_field(towns) { Ending::Text } else { Ending::Sign };
            batch[read] = scanner.number(field, ending).map_err(|error| error.at(field))?;
            read += 1 + scanner.plain_numbers(&mut batch[read + 1..]);
        }
        for (index, column) in columns.iter_mut().enumerate() {
            for (cell, row) in column[first_row..].iter_mut().zip(batch.as_chunks::<K>().0) {
                *cell = row[index];
            }
        }
    }
    Ok(())
}

fn last_field(towns: usize) -> Field {
    towns.checked_sub(2).map_or(Field::Beds(0), Field::Length)
}

fn locate(error: Error, towns: usize, lines: &Lines) -> Error {
    // Totals and costs go wrong at no one number, so they get the line that completes them.
    let field = match (error.field, error.kind()) {
        (Some(field), _) => field,
        (None, ErrorKind::UnequalTotals) => Field::Beds(towns - 1),
        (None, ErrorKind::CostOverflow) => last_field(towns),
        (None, _) => return error,
    };
    let numbers_before = match field {
        Field::Towns => 0,
        Field::Patients(town) => 1 + 2 * town,
        Field::Beds(town) => 2 + 2 * town,
        Field::FirstTown(road) => 1 + 2 * towns + 3 * road,
        Field::SecondTown(road) => 2 + 2 * towns + 3 * road,
        Field::Length(road) => 3 + 2 * towns + 3 * road,
    };
    error.on_line(lines.of_number(numbers_before))
}
