//! The five arrays of the task, and every check that looks at their numbers alone.

use std::ops::RangeInclusive;

use crate::error::{Error, ErrorKind, Field, Result};
use crate::memory::prefetch;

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

/// A road of an instance. Its towns are indices, from 0.
#[derive(Clone, Copy)]
pub(crate) struct Road {
    pub a: usize,
    pub b: usize,
    pub length: u64,
}

impl<'a> Instance<'a> {
    /// Town `i + 1` has `p[i]` patients and `c[i]` beds. Road `i + 1` joins towns `a[i]` and
    /// `b[i]`, and has length `l[i]`.
    ///
    /// # Errors
    /// It fails if there are no towns, the slices' sizes do not fit each other, a number is negative,
    /// a road ends at no town, the totals differ, or a size is past [`MAX_TOWNS`] or
    /// [`MAX_PATIENTS`].
    pub fn new(
        p: &'a [i32],
        c: &'a [i32],
        a: &'a [i32],
        b: &'a [i32],
        l: &'a [i32],
    ) -> Result<Self> {
        let n = check_town_count(p.len() as i128)?;
        check_size("c", c, n)?;
        check_size("a", a, n - 1)?;
        check_size("b", b, n - 1)?;
        check_size("l", l, n - 1)?;
        let patients = checked_total(p, Field::Patients)?;
        let beds = checked_total(c, Field::Beds)?;
        check_range(a, 1..=n as i32, Field::FirstTown, ErrorKind::TownOutOfRange)?;
        check_range(b, 1..=n as i32, Field::SecondTown, ErrorKind::TownOutOfRange)?;
        check_range(l, 0..=i32::MAX, Field::Length, ErrorKind::Negative)?;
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

    pub(crate) fn roads(&self) -> impl DoubleEndedIterator<Item = Road> + use<'a> {
        self.a.iter().zip(self.b).zip(self.l).map(|((&a, &b), &length)| Road {
            a: a as usize - 1,
            b: b as usize - 1,
            length: length as u64,
        })
    }

    /// Gives each town's own patients minus its own beds.
    pub(crate) fn surpluses(&self) -> impl Iterator<Item = i32> + use<'a> {
        self.p.iter().zip(self.c).map(|(patients, beds)| patients - beds)
    }

    /// Prefetches what `by_town` holds for the two ends of a road, if there is a road of that index.
    pub(crate) fn prefetch_ends<T>(&self, road: usize, by_town: &[T]) {
        if let (Some(&a), Some(&b)) = (self.a.get(road), self.b.get(road)) {
            prefetch(by_town, a as u32 - 1);
            prefetch(by_town, b as u32 - 1);
        }
    }
}

fn check_size(name: &str, slice: &[i32], size: usize) -> Result<()> {
    if slice.len() == size {
        return Ok(());
    }
    let message = format_args!("expected {size} numbers in {name}, found {}", slice.len());
    Err(Error::new(ErrorKind::SizeMismatch, message))
}

/// Adds up counts of patients or of beds, none of which may be negative.
fn checked_total(counts: &[i32], field: fn(usize) -> Field) -> Result<u64> {
    let mut total = 0;
    let mut all_bits = 0;
    for &count in counts {
        total += u64::from(count as u32);
        all_bits |= count;
    }
    if all_bits < 0 {
        check_range(counts, 0..=i32::MAX, field, ErrorKind::Negative)?;
    }
    Ok(total)
}

/// This stands alone because N must be checked before anything of that size is allocated or read.
pub(crate) fn check_town_count(n: i128) -> Result<usize> {
    let kind = match n {
        ..0 => ErrorKind::Negative,
        0 => ErrorKind::NoTowns,
        _ if n > MAX_TOWNS as i128 => ErrorKind::TooLarge,
        _ => return Ok(n as usize),
    };
    Err(out_of_range(kind, Field::Towns, 1..=MAX_TOWNS as i32, n))
}

/// `field` says which number of the instance is at each index of `values`.
pub(crate) fn check_range(
    values: &[i32],
    allowed: RangeInclusive<i32>,
    field: fn(usize) -> Field,
    kind: ErrorKind,
) -> Result<()> {
    debug_assert!(*allowed.start() >= 0);
    // Outside the range, a value's distance to one of the ends is negative. This scan has no
    // early exit, so it is vectorised, and the place is looked for only once there is one.
    let mut all_bits = 0;
    for &value in values {
        all_bits |= value.wrapping_sub(*allowed.start()) | allowed.end().wrapping_sub(value);
    }
    if all_bits >= 0 {
        return Ok(());
    }
    let index = values.iter().position(|value| !allowed.contains(value)).expect("one is outside");
    Err(out_of_range(kind, field(index), allowed, values[index].into()))
}

/// `total` is the sum of `p`. The error names the town at which the sum passes `most`.
pub(crate) fn check_patient_count(
    p: &[i32],
    total: u64,
    most: usize,
    kind: ErrorKind,
) -> Result<()> {
    if total <= most as u64 {
        return Ok(());
    }
    let mut so_far = 0;
    let passes_the_limit = |&count: &i32| {
        so_far += count as usize;
        so_far > most
    };
    let town = p.iter().position(passes_the_limit).expect("they add up to more");
    let message = format_args!(
        "expected at most {most} patients in all, found {total} (the limit is passed at town {})",
        town + 1
    );
    Err(Error::new(kind, message).at(Field::Patients(town)))
}

pub(crate) fn out_of_range(
    kind: ErrorKind,
    field: Field,
    allowed: RangeInclusive<i32>,
    found: i128,
) -> Error {
    let counts_from_zero = kind == ErrorKind::TownOutOfRange && found == 0;
    let hint = if counts_from_zero { " (towns are numbered from 1)" } else { "" };
    let min = allowed.start();
    let max = allowed.end();
    let message = format_args!("expected {field}, from {min} to {max}, found {found}{hint}");
    Error::new(kind, message).at(field)
}
