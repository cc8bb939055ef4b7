//! One solution's results, their score, and their JSON.

use std::path::Path;

use camas::{SUBTASKS, Subtask};
use serde_json::{Value, json};

use super::mistake::Mistake;
use super::trial::Ruling;

pub struct CaseResult {
    /// Its place among all the cases.
    pub index: usize,
    pub name: String,
    pub subtasks: Vec<u32>,
    /// Towns plus patients.
    pub size: usize,
    pub ruling: Ruling,
}

pub struct SubtaskScore {
    pub cases: usize,
    pub full_cases: usize,
    pub points: u32,
}

#[derive(Default)]
pub struct Scorecard {
    pub solution: String,
    pub compile_error: Option<String>,
    pub cases: Vec<CaseResult>,
    /// Shell commands that reproduce the smallest failing case.
    pub reproduce: Vec<String>,
    pub mistake: Option<Mistake>,
}

impl Scorecard {
    pub fn new(solution: &Path, compile_error: Option<String>) -> Self {
        Self { solution: solution.display().to_string(), compile_error, ..Self::default() }
    }

    pub fn smallest_failure(&self) -> Option<&CaseResult> {
        self.cases.iter().filter(|case| !case.ruling.status.is_full()).min_by_key(|case| case.size)
    }

    pub fn smallest_mistake(&self) -> Option<&CaseResult> {
        self.cases
            .iter()
            .filter(|case| case.ruling.status.is_mistake())
            .min_by_key(|case| case.size)
    }

    pub fn is_flawless(&self) -> bool {
        self.compile_error.is_none() && self.smallest_failure().is_none()
    }

    /// A subtask with no cases gives no points.
    pub fn score(&self, subtask: &Subtask) -> SubtaskScore {
        let members = self.cases.iter().filter(|case| case.subtasks.contains(&subtask.number));
        let statuses = members.map(|case| case.ruling.status);
        let lowest = statuses.clone().map(|status| status.percent()).min().unwrap_or(0);
        SubtaskScore {
            cases: statuses.clone().count(),
            full_cases: statuses.filter(|status| status.is_full()).count(),
            points: subtask.points * lowest / 100,
        }
    }

    pub fn total(&self) -> u32 {
        SUBTASKS.iter().map(|subtask| self.score(subtask).points).sum()
    }

    pub fn json(&self) -> Value {
        let cases = self.cases.iter().map(|CaseResult { name, subtasks, ruling, .. }| {
            json!({
                "name": name,
                "subtasks": subtasks,
                "verdict": ruling.status.name(),
                "percent": ruling.status.percent(),
                "reason": ruling.reason,
                "last_errors": ruling.last_errors,
                "cpu_seconds": ruling.cpu_seconds,
                "peak_mib": ruling.peak_mib,
            })
        });
        let subtasks = SUBTASKS.iter().map(|subtask| {
            let score = self.score(subtask);
            json!({
                "number": subtask.number,
                "cases": score.cases,
                "full_cases": score.full_cases,
                "points": score.points,
                "max_points": subtask.points,
            })
        });
        json!({
            "solution": self.solution,
            "total": self.total(),
            "compile_error": self.compile_error,
            "cases": Value::from_iter(cases),
            "subtasks": Value::from_iter(subtasks),
            "smallest_failure": self.smallest_failure().map(|case| &case.name),
            "reproduce": self.reproduce,
            "minimal_input": self.mistake.as_ref().map(|mistake| &mistake.input),
        })
    }
}
