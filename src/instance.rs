//! The five arrays of the task, and every check that looks at their numbers alone.

use crate::error::{Error, ErrorKind, Field, Result};

/// The most towns that an instance may have.
pub const MAX_TOWNS: usize = 20_000_000;
/// The most patients that an instance may have in all.
pub const MAX_PATIENTS: usize = 30_000_000;

/// An instance of the task, borrowed from the caller's slices.
///
/// Its sizes, numbers and totals have been checked. That its roads form a tree is checked by each
/// function that takes it, since that falls out of the function's own work.
#[derive(Clone, Copy, Debug)]
pub struct Instance<'a> {
    pub(crate) p: &'a [i32],
    pub(crate) c: &'a [i32],
    pub(crate) a: &'a [i32],
    pub(crate) b: &'a [i32],
    pub(crate) l: &'a [i32],
    pub(crate) total_patients: usize,
}

impl<'a> Instance<'a> {
    /// Town `i + 1` has `p[i]` patients and `c[i]` beds. Road `i + 1` joins towns `a[i]` and
    /// `b[i]`, and has length `l[i]`.
    ///
    /// # Errors
    /// No towns, sizes that do not fit each other, a negative number, a town out of range, unequal
    /// totals, or a size past [`MAX_TOWNS`] or [`MAX_PATIENTS`].
    pub fn new(
        p: &'a [i32],
        c: &'a [i32],
        a: &'a [i32],
        b: &'a [i32],
        l: &'a [i32],
    ) -> Result<Self> {
        let n = check_town_count(p.len() as i128)?;
        for (name, slice, size) in [("c", c, n), ("a", a, n - 1), ("b", b, n - 1), ("l", l, n - 1)]
        {
            if slice.len() != size {
                return Err(Error::new(
                    ErrorKind::SizeMismatch,
                    format_args!("expected {size} numbers in {name}, found {}", slice.len()),
                ));
            }
        }
        check_range(p, 0, i32::MAX, Field::Patients, ErrorKind::Negative)?;
        check_range(c, 0, i32::MAX, Field::Beds, ErrorKind::Negative)?;
        check_range(a, 1, n as i32, Field::FirstTown, ErrorKind::TownOutOfRange)?;
        check_range(b, 1, n as i32, Field::SecondTown, ErrorKind::TownOutOfRange)?;
        check_range(l, 0, i32::MAX, Field::Length, ErrorKind::Negative)?;
        let (patients, beds) = (total(p), total(c));
        if patients != beds {
            return Err(Error::new(
                ErrorKind::UnequalTotals,
                format_args!("expected as many beds as patients ({patients}), found {beds}"),
            ));
        }
        check_patient_count(p, patients, MAX_PATIENTS, ErrorKind::TooLarge)?;
        Ok(Self { p, c, a, b, l, total_patients: patients as usize })
    }

    /// The number of towns.
    pub fn towns(&self) -> usize {
        self.p.len()
    }

    /// The number of patients in all towns, which is also the number of beds.
    pub fn total_patients(&self) -> usize {
        self.total_patients
    }

    /// The slices `[p, c, a, b, l]`, as [`Instance::new`] takes them.
    pub fn slices(&self) -> [&'a [i32]; 5] {
        [self.p, self.c, self.a, self.b, self.l]
    }

    /// Each road's two towns, as indices from 0, and its length.
    pub(crate) fn roads(&self) -> impl DoubleEndedIterator<Item = (usize, usize, u64)> + use<'a> {
        let roads = self.a.iter().zip(self.b).zip(self.l);
        roads.map(|((&a, &b), &length)| (a as usize - 1, b as usize - 1, length as u64))
    }
}

fn total(counts: &[i32]) -> u64 {
    counts.iter().map(|&count| u64::from(count as u32)).sum()
}

/// Stands alone because N must be checked before anything of that size is allocated or touched.
pub(crate) fn check_town_count(n: i128) -> Result<usize> {
    let kind = match n {
        ..0 => ErrorKind::Negative,
        0 => ErrorKind::NoTowns,
        _ if n > MAX_TOWNS as i128 => ErrorKind::TooLarge,
        _ => return Ok(n as usize),
    };
    Err(out_of_range(kind, Field::Towns, 1, MAX_TOWNS as i32, n))
}

pub(crate) fn check_range(
    values: &[i32],
    min: i32,
    max: i32,
    field: fn(usize) -> Field,
    kind: ErrorKind,
) -> Result<()> {
    let outside = |&value: &i32| (value < min) | (value > max);
    // Without an early exit, the scan is vectorised.
    let any_outside = values.iter().fold(0, |count, value| count + u32::from(outside(value))) > 0;
    match any_outside.then(|| values.iter().position(outside)).flatten() {
        Some(index) => Err(out_of_range(kind, field(index), min, max, values[index].into())),
        None => Ok(()),
    }
}

pub(crate) fn check_patient_count(p: &[i32], all: u64, max: usize, kind: ErrorKind) -> Result<()> {
    if all <= max as u64 {
        return Ok(());
    }
    let mut so_far = 0;
    let passes_max = |&count: &i32| {
        so_far += count as usize;
        so_far > max
    };
    let town = p.iter().position(passes_max).expect("they add up to more");
    let message = format_args!(
        "expected at most {max} patients in all, found {all} (the limit is passed at town {})",
        town + 1
    );
    Err(Error::new(kind, message).at(Field::Patients(town)))
}

pub(crate) fn out_of_range(
    kind: ErrorKind,
    field: Field,
    min: i32,
    max: i32,
    found: i128,
) -> Error {
    let from_zero = kind == ErrorKind::TownOutOfRange && found == 0;
    let hint = if from_zero { " (towns are numbered from 1)" } else { "" };
    Error::new(kind, format_args!("expected {field}, from {min} to {max}, found {found}{hint}"))
        .at(field)
}
