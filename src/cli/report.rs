//! The judge's results: their score, and their two presentations.

use std::io::{self, Write};

use camas::{Outcome, SUBTASKS, Subtask};
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Answered(Outcome),
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    Crashed,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Answered(Outcome::Full) => "full",
            Self::Answered(Outcome::CostOnly) => "cost-only",
            Self::Answered(Outcome::Wrong) => "wrong",
            Self::TimeLimit => "time-limit",
            Self::MemoryLimit => "memory-limit",
            Self::OutputLimit => "output-limit",
            Self::Crashed => "crashed",
        }
    }

    fn percent(self) -> u32 {
        if let Self::Answered(outcome) = self { outcome.percent() } else { 0 }
    }
}

pub struct CaseResult {
    pub name: String,
    pub subtasks: Vec<u32>,
    /// Towns plus patients.
    pub size: usize,
    pub status: Status,
    pub reason: String,
    pub cpu_seconds: f64,
    pub peak_mib: f64,
}

impl CaseResult {
    pub fn failed(&self) -> bool {
        self.status != Status::Answered(Outcome::Full)
    }

    pub fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { name, cpu_seconds, peak_mib, .. } = self;
        let reason = if self.failed() { format!("  {}", self.reason) } else { String::new() };
        writeln!(
            out,
            "{name:<11} {:<12} {cpu_seconds:6.3} s {peak_mib:6.1} MiB{reason}",
            self.status.name()
        )
    }
}

#[derive(Default)]
pub struct Report {
    pub compile_error: Option<String>,
    pub cases: Vec<CaseResult>,
    /// Shell commands that reproduce the smallest failing case.
    pub reproduce: Vec<String>,
}

impl Report {
    pub fn smallest_failure(&self) -> Option<&CaseResult> {
        self.cases.iter().filter(|case| case.failed()).min_by_key(|case| case.size)
    }

    /// A subtask's cases, how many of them are full, and its points: none if it has no cases.
    fn score(&self, subtask: &Subtask) -> (usize, usize, u32) {
        let cases = self.cases.iter().filter(|case| case.subtasks.contains(&subtask.number));
        let lowest = cases.clone().map(|case| case.status.percent()).min().unwrap_or(0);
        (
            cases.clone().count(),
            cases.filter(|case| !case.failed()).count(),
            subtask.points * lowest / 100,
        )
    }

    fn total(&self) -> u32 {
        SUBTASKS.iter().map(|subtask| self.score(subtask).2).sum()
    }

    pub fn print_summary(&self, out: &mut impl Write) -> io::Result<()> {
        if let Some(messages) = &self.compile_error {
            writeln!(out, "The solution does not compile:\n{messages}")?;
        } else {
            writeln!(out, "\nSubtask  Condition                   Full cases  Points")?;
            for subtask in &SUBTASKS {
                let (cases, full, points) = self.score(subtask);
                let cases = if cases == 0 { "no cases".into() } else { format!("{full}/{cases}") };
                let points = format!("{points}/{}", subtask.points);
                writeln!(
                    out,
                    "{:<8} {:<27} {cases:>10} {points:>7}",
                    subtask.number, subtask.condition
                )?;
            }
        }
        if let Some(case) = self.smallest_failure() {
            writeln!(out, "\nTo reproduce the smallest failing case, {}:", case.name)?;
            writeln!(out, "  {}", self.reproduce.join("\n  "))?;
        }
        writeln!(out, "\nTotal: {}/100", self.total())
    }

    pub fn json(&self) -> Value {
        let cases = self.cases.iter().map(|case| {
            json!({
                "name": case.name,
                "subtasks": case.subtasks,
                "verdict": case.status.name(),
                "percent": case.status.percent(),
                "reason": case.reason,
                "cpu_seconds": case.cpu_seconds,
                "peak_mib": case.peak_mib,
            })
        });
        let subtasks = SUBTASKS.iter().map(|subtask| {
            let (cases, full, points) = self.score(subtask);
            json!({
                "number": subtask.number,
                "cases": cases,
                "full_cases": full,
                "points": points,
                "max_points": subtask.points,
            })
        });
        json!({
            "total": self.total(),
            "compile_error": self.compile_error,
            "cases": Value::from_iter(cases),
            "subtasks": Value::from_iter(subtasks),
            "smallest_failure": self.smallest_failure().map(|case| &case.name),
            "reproduce": self.reproduce,
        })
    }
}
