//! The contest's bounds and its table of subtasks.

use crate::error::{ErrorKind, Field, Result};
use crate::instance::{Instance, check_patient_count, check_range, out_of_range};
use crate::solve::least_cost;

const CONTEST_TOWNS: i32 = 200_000;
const CONTEST_PATIENTS: usize = 300_000;
const CONTEST_LENGTH: i32 = 1_000_000;

/// A group of cases that is scored together.
#[derive(Clone, Copy, Debug)]
pub struct Subtask {
    /// Its number in the statement, from 1.
    pub number: u32,
    /// What it is worth, out of 100.
    pub points: u32,
    /// Its condition, in words.
    pub condition: &'static str,
    holds: fn(&Instance) -> bool,
}

/// The subtasks of the statement, in order.
pub const SUBTASKS: [Subtask; 6] = [
    row(1, 5, "one patient and one bed", |it| it.total_patients == 1),
    row(2, 5, "at most one town has beds", |it| it.c.iter().filter(|&&c| c > 0).count() <= 1),
    row(3, 20, "b = a + 1 for every road", |it| it.roads().all(|road| road.b == road.a + 1)),
    row(4, 10, "N <= 2000, patients <= 100", |it| it.towns() <= 2000 && it.total_patients <= 100),
    row(5, 15, "N <= 2000", |it| it.towns() <= 2000),
    row(6, 45, "none", |_| true),
];

const fn row(
    number: u32,
    points: u32,
    condition: &'static str,
    holds: fn(&Instance) -> bool,
) -> Subtask {
    Subtask { number, points, condition, holds }
}

/// Holds an instance to the contest's bounds, and lists the subtasks that it belongs to, in order.
///
/// # Errors
/// [`ErrorKind::ContestBounds`], or as [`least_cost`].
pub fn subtasks<'a>(instance: &Instance<'a>) -> Result<impl Iterator<Item = Subtask> + use<'a>> {
    let (instance, kind) = (*instance, ErrorKind::ContestBounds);
    if instance.towns() > CONTEST_TOWNS as usize {
        return Err(out_of_range(kind, Field::Towns, 1..=CONTEST_TOWNS, instance.towns() as i128));
    }
    check_patient_count(instance.p, instance.total_patients as u64, CONTEST_PATIENTS, kind)?;
    check_range(instance.l, 1..=CONTEST_LENGTH, Field::Length, kind)?;
    least_cost(&instance)?;
    Ok(SUBTASKS.into_iter().filter(move |subtask| (subtask.holds)(&instance)))
}
