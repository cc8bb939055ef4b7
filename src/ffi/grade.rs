//! Scoring and subtasks through the C ABI.

use std::ffi::{c_char, c_int};

use super::error::{CAMAS_MESSAGE_SIZE, c_message, camas_error, require, run};
use super::solve::{array, borrow, camas_instance};
use crate::{Crossing, SUBTASKS, Verdict, check, subtasks};

/// The outcome, in percent, of a wrong cost.
pub const CAMAS_OUTCOME_WRONG: c_int = 0;
/// The outcome when the cost is right, but the calls are not an optimal assignment.
pub const CAMAS_OUTCOME_COST_ONLY: c_int = 60;
/// The outcome when the cost is right and the calls are an optimal assignment.
pub const CAMAS_OUTCOME_FULL: c_int = 100;

// The header needs literal numbers, so this checks them against the library's own.
const _: () = {
    use crate::Outcome::{CostOnly, Full, Wrong};
    assert!(CAMAS_OUTCOME_WRONG == Wrong.percent() as c_int);
    assert!(CAMAS_OUTCOME_COST_ONLY == CostOnly.percent() as c_int);
    assert!(CAMAS_OUTCOME_FULL == Full.percent() as c_int);
};

/// The judgement of one answer. `road`, `excess` and `calls` explain one kind of mistake: the cost is
/// right and the calls are an assignment, but that assignment costs more. Otherwise they are 0.
#[repr(C)]
pub struct camas_verdict {
    /// A CAMAS_OUTCOME_* value: the percentage that the answer earns.
    pub outcome: c_int,
    /// A road of positive length that is crossed both ways.
    pub road: c_int,
    /// The instance's least cost.
    pub least_cost: i64,
    /// How much more the calls cost, capped at INT64_MAX.
    pub excess: i64,
    /// Two calls that would be cheaper with their beds swapped.
    pub calls: [usize; 2],
    /// The reason for the outcome, in one line of printable ASCII. It may give away the case.
    pub reason: [c_char; CAMAS_MESSAGE_SIZE],
}

impl From<Verdict> for camas_verdict {
    fn from(verdict: Verdict) -> Self {
        let no_crossing = Crossing { excess: 0, road: 0, calls: [0; 2] };
        let Crossing { excess, road, calls } = verdict.crossing.unwrap_or(no_crossing);
        Self {
            outcome: verdict.outcome.percent() as c_int,
            road: road as c_int,
            least_cost: verdict.least_cost,
            excess: excess.try_into().unwrap_or(i64::MAX),
            calls,
            reason: c_message(&verdict.reason),
        }
    }
}

/// Scores a claimed `cost` and `call_count` calls, where call i + 1 sent a patient of
/// patient_towns[i] to a bed of bed_towns[i]. With no calls, both arrays may be null.
///
/// Returns 0 and fills in `*verdict`, or a negative code. A bad answer is a verdict, never an
/// error. Every optimal assignment is accepted. It takes O(n log n + patients) time.
///
/// To score a contestant's function, lend it copies of the arrays, since it may change them.
/// "Scoring from a grader", in docs/embedding.md, has such a grader and says when not to use one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_check(
    instance: *const camas_instance,
    cost: i64,
    call_count: usize,
    patient_towns: *const c_int,
    bed_towns: *const c_int,
    verdict: *mut camas_verdict,
    error: *mut camas_error,
) -> c_int {
    // SAFETY: the header's contract covers the pointers, and null ones are refused before use.
    unsafe {
        run(error, || {
            require(verdict, "verdict")?;
            let instance = borrow(instance)?;
            // One call too many decides the verdict, so no more are looked at.
            let len = call_count.min(instance.total_patients() + 1);
            let from = array(patient_towns, len, "patient_towns")?.iter().copied();
            let to = array(bed_towns, len, "bed_towns")?.iter().copied();
            verdict.write(check(&instance, cost, from.zip(to))?.into());
            Ok(0)
        })
    }
}

/// Checks that an instance is valid and within the contest's bounds, and finds its subtasks. Returns
/// a mask in which bit k - 1 is set if the instance belongs to subtask k, or a negative code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_subtasks(
    instance: *const camas_instance,
    error: *mut camas_error,
) -> c_int {
    // SAFETY: the header's contract covers the pointers.
    unsafe {
        run(error, || {
            let found = subtasks(&borrow(instance)?)?;
            Ok(found.map(|subtask| 1 << (subtask.number - 1)).sum())
        })
    }
}

/// Returns what a subtask from 1 to 6 is worth, out of 100. Returns 0 for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn camas_subtask_points(subtask: c_int) -> c_int {
    SUBTASKS.iter().find(|it| it.number as c_int == subtask).map_or(0, |it| it.points as c_int)
}
