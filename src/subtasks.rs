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
    Subtask {
        number: 1,
        points: 5,
        condition: "one patient and one bed",
        holds: |instance| instance.total_patients == 1,
    },
    Subtask {
        number: 2,
        points: 5,
        condition: "at most one town has beds",
        holds: |instance| instance.c.iter().filter(|&&beds| beds > 0).count() <= 1,
    },
    Subtask {
        number: 3,
        points: 20,
        condition: "b = a + 1 for every road",
        holds: |instance| instance.roads().all(|road| road.b == road.a + 1),
    },
    Subtask {
        number: 4,
        points: 10,
        condition: "N <= 2000, patients <= 100",
        holds: |instance| instance.towns() <= 2000 && instance.total_patients <= 100,
    },
    Subtask {
        number: 5,
        points: 15,
        condition: "N <= 2000",
        holds: |instance| instance.towns() <= 2000,
    },
    Subtask { number: 6, points: 45, condition: "none", holds: |_| true },
];

/// Checks that an instance is within the contest's bounds, and lists its subtasks in order.
///
/// # Errors
/// It fails with [`ErrorKind::ContestBounds`] outside the bounds, and also where [`least_cost`] does.
pub fn subtasks<'a>(instance: &Instance<'a>) -> Result<impl Iterator<Item = Subtask> + use<'a>> {
    let instance = *instance;
    let kind = ErrorKind::ContestBounds;
    if instance.towns() > CONTEST_TOWNS as usize {
        return Err(out_of_range(kind, Field::Towns, 1..=CONTEST_TOWNS, instance.towns() as i128));
    }
    check_patient_count(instance.p, instance.total_patients as u64, CONTEST_PATIENTS, kind)?;
    check_range(instance.l, 1..=CONTEST_LENGTH, Field::Length, kind)?;
    // This is what checks that the roads form a tree.
    least_cost(&instance)?;
    Ok(SUBTASKS.into_iter().filter(move |subtask| (subtask.holds)(&instance)))
}
