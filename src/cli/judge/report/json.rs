//! The results as JSON. Its keys are promised to users, and docs/judging.md lists them.

use std::io::{self, Write};

use camas::{SUBTASKS, Subtask};
use serde_json::{Value, json};

use crate::judge::run::record::RunRecord;
use crate::judge::score::{CaseResult, Scorecard};
use crate::limits::Limits;

/// One solution gets an object, and several get a list of them.
pub fn print(cards: &[Scorecard], limits: Limits, out: &mut impl Write) -> io::Result<()> {
    let mut value = match cards {
        [card] => of_card(card, limits),
        _ => cards.iter().map(|card| of_card(card, limits)).collect(),
    };
    value.sort_all_objects();
    writeln!(out, "{value:#}")
}

fn of_card(card: &Scorecard, limits: Limits) -> Value {
    json!({
        "solution": card.solution,
        "total": card.total().to_json(),
        "time_limit": limits.time_limit,
        "memory_limit": limits.memory_limit,
        "compile_error": card.compile_error.as_ref().map(|error| &error.report),
        "compiler_warnings": card.warnings,
        "own_headers": card.compile_error.as_ref().map_or(&[][..], |error| &error.own_headers),
        "cases": Value::from_iter(card.cases.iter().map(of_case)),
        "subtasks": SUBTASKS.map(|subtask| of_subtask(card, &subtask)),
        "smallest_failure": card.first_failure().map(|case| &case.name),
        "reproduce": Value::from_iter(card.reproduction.iter().map(|it| it.join(" "))),
        "minimal_input": card.mistake.as_ref().map(|mistake| &mistake.input),
    })
}

fn of_case(case: &CaseResult) -> Value {
    json!({
        "name": case.name,
        "subtasks": case.subtasks,
        "verdict": case.run.ending.name(),
        "percent": case.run.ending.percent(),
        "reason": reason_of(&case.run),
        "last_errors": case.run.last_errors,
        "cpu_seconds": case.run.cpu_seconds,
        "peak_mib": case.run.peak_mib,
    })
}

/// The JSON has no notes, where the report gives its advice, so the advice follows the reason.
fn reason_of(run: &RunRecord) -> String {
    match run.advice {
        Some(advice) => format!("{}. {}", run.reason, advice.text().replace('\n', " ")),
        None => run.reason.clone(),
    }
}

fn of_subtask(card: &Scorecard, subtask: &Subtask) -> Value {
    let score = card.score(subtask);
    json!({
        "number": subtask.number,
        "cases": score.cases,
        "full_cases": score.full_cases,
        "points": score.points.to_json(),
        "max_points": card.worth.of(subtask).to_json(),
    })
}
