//! One solution's results, and the score that they add up to.

use camas::{SUBTASKS, Subtask};

use super::explain::cause::CompileError;
use super::points::{Points, Worth};
use super::run::record::RunRecord;
use super::shrink::mistake::Mistake;
use crate::cases::case::Case;

pub struct CaseResult {
    pub name: String,
    pub subtasks: Vec<u32>,
    /// Its towns plus its patients.
    pub size: usize,
    pub run: RunRecord,
}

impl CaseResult {
    pub fn new(case: &Case, run: RunRecord) -> Self {
        Self {
            name: case.name.clone(),
            subtasks: case.subtasks.clone(),
            size: case.arrays.towns() + case.arrays.patients(),
            run,
        }
    }
}

pub struct SubtaskScore {
    pub cases: usize,
    pub full_cases: usize,
    /// The lowest percentage among its cases.
    pub percent: u32,
    pub points: Points,
}

/// A shell command, in the pieces between which a long one may be broken.
pub type ShellCommand = Vec<String>;

#[derive(Default)]
pub struct Scorecard {
    pub solution: String,
    pub worth: Worth,
    pub compile_error: Option<CompileError>,
    /// The first line of each warning, if it compiled.
    pub warnings: Vec<String>,
    pub cases: Vec<CaseResult>,
    /// This runs the case of the first failure again.
    pub reproduction: Option<ShellCommand>,
    pub mistake: Option<Mistake>,
}

impl Scorecard {
    /// Gives the failure that the whole report is about.
    pub fn first_failure(&self) -> Option<&CaseResult> {
        first_among(self.cases.iter())
    }

    /// Gives a failure that sets the subtask's score.
    pub fn first_failure_in(&self, subtask: &Subtask) -> Option<&CaseResult> {
        first_among(self.cases.iter().filter(|case| case.subtasks.contains(&subtask.number)))
    }

    pub fn is_flawless(&self) -> bool {
        self.compile_error.is_none() && self.first_failure().is_none()
    }

    /// A subtask with no cases gives no points.
    pub fn score(&self, subtask: &Subtask) -> SubtaskScore {
        let members = self.cases.iter().filter(|case| case.subtasks.contains(&subtask.number));
        let endings: Vec<_> = members.map(|case| case.run.ending).collect();
        let percent = endings.iter().map(|ending| ending.percent()).min().unwrap_or(0);
        SubtaskScore {
            cases: endings.len(),
            full_cases: endings.iter().filter(|ending| ending.is_full()).count(),
            percent,
            points: self.worth.of(subtask).times_percent(percent),
        }
    }

    pub fn subtasks_with_no_case(&self) -> Vec<Subtask> {
        SUBTASKS.into_iter().filter(|subtask| self.score(subtask).cases == 0).collect()
    }

    pub fn total(&self) -> Points {
        SUBTASKS.iter().map(|subtask| self.score(subtask).points).sum()
    }
}

/// Picks the failure with the worst rank, and among those the one on the smallest case.
fn first_among<'a>(cases: impl Iterator<Item = &'a CaseResult>) -> Option<&'a CaseResult> {
    cases.filter(|case| !case.run.ending.is_full()).min_by_key(|case| (case.run.rank, case.size))
}
