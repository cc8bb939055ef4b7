//! One solution's results, and the score that they add up to.

use camas::{SUBTASKS, Subtask};

use super::run::cause::CompileError;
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
    pub points: u32,
}

/// A shell command, in the pieces between which a long one may be broken.
pub type ShellCommand = Vec<String>;

#[derive(Default)]
pub struct Scorecard {
    pub solution: String,
    pub compile_error: Option<CompileError>,
    /// The first line of each warning, if it compiled.
    pub warnings: Vec<String>,
    pub cases: Vec<CaseResult>,
    /// This runs the smallest failing case again.
    pub reproduction: Option<ShellCommand>,
    pub mistake: Option<Mistake>,
}

impl Scorecard {
    fn failures(&self) -> impl Iterator<Item = &CaseResult> {
        self.cases.iter().filter(|case| !case.run.ending.is_full())
    }

    /// Gives the failures that the author needs to be shown. To make no calls is a choice, so where
    /// that explains every `cost-only`, these are the cases that score 0, if there are any.
    fn faults(&self) -> Vec<&CaseResult> {
        let (zeroes, cost_only): (Vec<_>, Vec<_>) =
            self.failures().partition(|case| case.run.ending.percent() == 0);
        let chose_no_calls = cost_only.iter().all(|case| case.run.gave_the_cost_alone);
        if chose_no_calls && !zeroes.is_empty() { zeroes } else { self.failures().collect() }
    }

    pub fn smallest_failure(&self) -> Option<&CaseResult> {
        self.failures().min_by_key(|case| case.size)
    }

    pub fn smallest_fault(&self) -> Option<&CaseResult> {
        self.faults().into_iter().min_by_key(|case| case.size)
    }

    pub fn smallest_mistake(&self) -> Option<&CaseResult> {
        let mistakes = self.faults().into_iter().filter(|case| case.run.ending.is_mistake());
        mistakes.min_by_key(|case| case.size)
    }

    /// Whether the last case may turn out to be the smallest mistake. Later cases decide which
    /// verdicts count, so the smallest of each verdict may.
    pub fn may_shrink_the_last_case(&self) -> bool {
        let Some((last, earlier)) = self.cases.split_last() else { return false };
        let is_preferred =
            |it: &CaseResult| it.run.ending == last.run.ending && it.size <= last.size;
        last.run.ending.is_mistake() && !earlier.iter().any(is_preferred)
    }

    /// Gives the smallest of the failing cases that set the subtask's score.
    pub fn worst_failure_in(&self, subtask: &Subtask) -> Option<&CaseResult> {
        let members = self.failures().filter(|case| case.subtasks.contains(&subtask.number));
        members.min_by_key(|case| (case.run.ending.percent(), case.size))
    }

    pub fn is_flawless(&self) -> bool {
        self.compile_error.is_none() && self.smallest_failure().is_none()
    }

    /// A subtask with no cases gives no points.
    pub fn score(&self, subtask: &Subtask) -> SubtaskScore {
        let members = self.cases.iter().filter(|case| case.subtasks.contains(&subtask.number));
        let endings: Vec<_> = members.map(|case| case.run.ending).collect();
        let lowest_percent = endings.iter().map(|ending| ending.percent()).min().unwrap_or(0);
        SubtaskScore {
            cases: endings.len(),
            full_cases: endings.iter().filter(|ending| ending.is_full()).count(),
            points: subtask.points * lowest_percent / 100,
        }
    }

    pub fn total(&self) -> u32 {
        SUBTASKS.iter().map(|subtask| self.score(subtask).points).sum()
    }
}
