//! Reads an instance: N, then N pairs `P C`, then N - 1 triples `a b l`.

use std::fmt;
use std::io::Read;
use std::ops::Range;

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
        Self::scan(Scanner::new(&mut source)?)
    }

    fn scan(mut scanner: Scanner) -> Result<Self> {
        let n: i32 =
            scanner.number(Field::Towns, Ending::Sign).map_err(|error| error.at(Field::Towns))?;
        let n = check_town_count(n.into()).map_err(|error| error.on_line(scanner.line()))?;
        let mut lines = Lines { towns: n, shifts: Vec::new() };
        lines.record(Field::Towns, scanner.line())?;

        let (mut cells, mut read) = (Buffer::zeroed(0)?, 0);
        while read < n {
            let room = n.min(TRUSTED_TOWNS.max(16 * read));
            let mut larger = Buffer::zeroed(5 * room)?;
            let [p, c, ..] = columns(&mut larger);
            p[..read].copy_from_slice(&cells[..read]);
            c[..read].copy_from_slice(&cells[read..2 * read]);
            read_rows(
                &mut scanner,
                &mut lines,
                read..room,
                [p, c],
                [Field::Patients, Field::Beds],
            )?;
            (cells, read) = (larger, room);
        }
        let [p, c, a, b, l] = columns(&mut cells);
        let fields = [Field::FirstTown, Field::SecondTown, Field::Length];
        read_rows(&mut scanner, &mut lines, 0..n - 1, [a, b, l], fields)?;

        let total_patients = Instance::new(p, c, &a[..n - 1], &b[..n - 1], &l[..n - 1])
            .map_err(|error| lines.locate(error))?
            .total_patients;
        let ignored_line = scanner.text_has_arrived().then(|| scanner.line());
        Ok(Self { cells, total_patients, lines, ignored_line })
    }

    /// The instance that was read.
    pub fn instance(&self) -> Instance<'_> {
        let n = self.lines.towns;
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
        self.lines.locate(error)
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
    lines: &mut Lines,
    mut rows: Range<usize>,
    mut columns: [&mut [i32]; K],
    fields: [fn(usize) -> Field; K],
) -> Result<()> {
    while !rows.is_empty() {
        scanner.skip_blanks()?;
        lines.record(fields[0](rows.start), scanner.line())?;
        let mut unread = columns.each_mut().map(|column| &mut column[rows.clone()]);
        rows.start += scanner.plain_lines(rows.len(), |row, numbers: [i32; K]| {
            for (column, number) in unread.iter_mut().zip(numbers) {
                column[row] = number;
            }
        });
        let Some(row) = rows.next() else { break };
        for (column, field) in columns.iter_mut().zip(fields) {
            let field = field(row);
            let ending = if field == lines.last_field() { Ending::Text } else { Ending::Sign };
            column[row] = scanner.number(field, ending).map_err(|error| error.at(field))?;
            lines.record(field, scanner.line())?;
        }
    }
    Ok(())
}

/// The line of every number, kept as its departures from the plain layout: usually none.
struct Lines {
    towns: usize,
    /// From the number at this position on, lines are this far from those of the plain layout.
    shifts: Vec<(usize, i64)>,
}

impl Lines {
    fn last_field(&self) -> Field {
        self.towns.checked_sub(2).map_or(Field::Beds(0), Field::Length)
    }

    /// A field's position, which grows along the text, and its line in the plain layout.
    fn plain_place(&self, field: Field) -> (usize, i64) {
        let (line, column) = match field {
            Field::Towns => (1, 0),
            Field::Patients(town) => (2 + town, 0),
            Field::Beds(town) => (2 + town, 1),
            Field::FirstTown(road) => (2 + self.towns + road, 0),
            Field::SecondTown(road) => (2 + self.towns + road, 1),
            Field::Length(road) => (2 + self.towns + road, 2),
        };
        (3 * line + column, line as i64)
    }

    fn record(&mut self, field: Field, line: u64) -> Result<()> {
        let (position, plain_line) = self.plain_place(field);
        let shift = line as i64 - plain_line;
        if shift != self.shifts.last().map_or(0, |last| last.1) {
            self.shifts.try_reserve(1).map_err(|_| Error::NO_MEMORY)?;
            self.shifts.push((position, shift));
        }
        Ok(())
    }

    fn locate(&self, error: Error) -> Error {
        // Totals and costs go wrong at no one number, so they get the line that completes them.
        let field = match (error.field, error.kind()) {
            (Some(field), _) => field,
            (None, ErrorKind::UnequalTotals) => Field::Beds(self.towns - 1),
            (None, ErrorKind::CostOverflow) => self.last_field(),
            (None, _) => return error,
        };
        let (position, plain_line) = self.plain_place(field);
        let shift =
            self.shifts.iter().rfind(|shift| shift.0 <= position).map_or(0, |shift| shift.1);
        error.on_line((plain_line + shift) as u64)
    }
}
