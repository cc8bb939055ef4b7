//! Reads an instance: N, then N pairs `P C`, then N - 1 triples `a b l`.

use std::fmt;
use std::io::Read;

use super::scan::{BATCH, Journal, MayTouch, Scanner};
use crate::error::{Error, ErrorKind, Field, Result};
use crate::instance::{Instance, check_town_count};
use crate::memory::Buffer;

/// Room for more towns than this is allocated only as they arrive, so a false N costs little.
const TRUSTED_TOWNS: usize = 1 << 18;
/// Each time that the room is filled, it grows by this factor.
const GROWTH: usize = 16;

/// An instance read from text, which owns its numbers and remembers their lines.
pub struct Input {
    towns: Towns,
    roads: Roads,
    total_patients: usize,
    journal: Journal,
    ignored_line: Option<u64>,
}

struct Towns {
    p: Buffer<i32>,
    c: Buffer<i32>,
}

struct Roads {
    a: Buffer<i32>,
    b: Buffer<i32>,
    l: Buffer<i32>,
}

impl Input {
    /// Reads an instance, and returns once its last number has arrived, without waiting for the end
    /// of `source`. It buffers for itself, so it may take bytes past that number.
    ///
    /// # Errors
    /// It fails if the text is not an instance, if [`Instance::new`] refuses its numbers, if a read
    /// fails, or if memory runs out.
    ///
    /// # Examples
    /// ```
    /// use camas::text::Input;
    ///
    /// // Town 1 has 3 patients, town 2 has 3 beds, and the road is 7 km long.
    /// let input = Input::read("2\n3 0\n0 3\n1 2 7\n".as_bytes())?;
    /// assert_eq!(camas::least_cost(&input.instance())?, 21);
    ///
    /// let error = Input::read("2\n3 0\n0 three\n".as_bytes()).unwrap_err();
    /// assert_eq!(error.line(), Some(3));
    /// # Ok::<(), camas::Error>(())
    /// ```
    pub fn read(mut source: impl Read) -> Result<Self> {
        Self::scan(Scanner::remembering_lines(&mut source)?)
    }

    fn scan(mut scanner: Scanner) -> Result<Self> {
        let n = read_town_count(&mut scanner)?;
        let towns = read_towns(&mut scanner, n)?;
        let roads = read_roads(&mut scanner, n)?;

        let checked = Instance::new(&towns.p, &towns.c, &roads.a, &roads.b, &roads.l);
        let total_patients =
            checked.map_err(|error| locate(error, n, &scanner.journal))?.total_patients;
        let ignored_line = scanner.text_has_arrived()?.then_some(scanner.journal.current_line());
        Ok(Self { towns, roads, total_patients, journal: scanner.journal, ignored_line })
    }

    /// The instance that was read.
    pub fn instance(&self) -> Instance<'_> {
        let Towns { p, c } = &self.towns;
        let Roads { a, b, l } = &self.roads;
        Instance { p, c, a, b, l, total_patients: self.total_patients }
    }

    /// The line where text after the last number starts, if any had arrived with that number.
    pub fn ignored_line(&self) -> Option<u64> {
        self.ignored_line
    }

    /// Adds the line to an error that a function gave about this input's instance.
    pub fn locate(&self, error: Error) -> Error {
        locate(error, self.towns.p.len(), &self.journal)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Input").field(&self.instance()).finish()
    }
}

fn read_town_count(scanner: &mut Scanner) -> Result<usize> {
    let n: i32 =
        scanner.number(Field::Towns, MayTouch::Sign).map_err(|error| error.at(Field::Towns))?;
    check_town_count(n.into()).map_err(|error| error.on_line(scanner.journal.current_line()))
}

fn read_towns(scanner: &mut Scanner, n: usize) -> Result<Towns> {
    let mut p = Buffer::zeroed(0)?;
    let mut c = Buffer::zeroed(0)?;
    while p.len() < n {
        let first_row = p.len();
        let room = n.min(TRUSTED_TOWNS.max(GROWTH * first_row));
        p = p.grown_to(room)?;
        c = c.grown_to(room)?;
        read_rows(scanner, n, first_row, [&mut p, &mut c], [Field::Patients, Field::Beds])?;
    }
    Ok(Towns { p, c })
}

/// All the towns have arrived by now, so N can be trusted.
fn read_roads(scanner: &mut Scanner, n: usize) -> Result<Roads> {
    let mut a = Buffer::zeroed(n - 1)?;
    let mut b = Buffer::zeroed(n - 1)?;
    let mut l = Buffer::zeroed(n - 1)?;
    let fields = [Field::FirstTown, Field::SecondTown, Field::Length];
    read_rows(scanner, n, 0, [&mut a, &mut b, &mut l], fields)?;
    Ok(Roads { a, b, l })
}

/// Fills `columns` from `first_row` to their end, with rows of K numbers. `fields` says which number
/// of the instance each column has in a given row.
#[inline(never)]
fn read_rows<const K: usize>(
    scanner: &mut Scanner,
    towns: usize,
    first_row: usize,
    mut columns: [&mut [i32]; K],
    fields: [fn(usize) -> Field; K],
) -> Result<()> {
    let rows = columns[0].len();
    let mut batch = [0; BATCH];
    for start in (first_row..rows).step_by(BATCH / K) {
        let batch = &mut batch[..BATCH.min(K * (rows - start))];
        fill(scanner, towns, batch, |index| fields[index % K](start + index / K))?;
        for (index, column) in columns.iter_mut().enumerate() {
            for (cell, row) in column[start..].iter_mut().zip(batch.as_chunks::<K>().0) {
                *cell = row[index];
            }
        }
    }
    Ok(())
}

/// Reads plain numbers the fast way, and each number at which that stops the slow way.
fn fill(
    scanner: &mut Scanner,
    towns: usize,
    batch: &mut [i32],
    field_at: impl Fn(usize) -> Field,
) -> Result<()> {
    let mut read = scanner.plain_numbers(batch);
    while read < batch.len() {
        let field = field_at(read);
        let may_touch =
            if field == last_field(towns) { MayTouch::SignOrText } else { MayTouch::Sign };
        batch[read] = scanner.number(field, may_touch).map_err(|error| error.at(field))?;
        read += 1;
        // Text may touch the last number, and the scanner must then stay on that line.
        if read < batch.len() {
            read += scanner.plain_numbers(&mut batch[read..]);
        }
    }
    Ok(())
}

fn last_field(towns: usize) -> Field {
    if towns == 1 { Field::Beds(0) } else { Field::Length(towns - 2) }
}

fn locate(error: Error, towns: usize, journal: &Journal) -> Error {
    // Totals and costs go wrong at no one number, so they get the line that completes them.
    let field = match error.field {
        Some(field) => field,
        None if error.kind() == ErrorKind::UnequalTotals => Field::Beds(towns - 1),
        None if error.kind() == ErrorKind::CostOverflow => last_field(towns),
        None => return error,
    };
    let before_town = |town| 1 + 2 * town;
    let before_road = |road| before_town(towns) + 3 * road;
    let numbers_before = match field {
        Field::Towns => 0,
        Field::Patients(town) => before_town(town),
        Field::Beds(town) => before_town(town) + 1,
        Field::FirstTown(road) => before_road(road),
        Field::SecondTown(road) => before_road(road) + 1,
        Field::Length(road) => before_road(road) + 2,
    };
    error.on_line(journal.line_of_number(numbers_before))
}
