//! What a reader should know beside a solution's total, which alone might mislead.

use std::collections::HashSet;
use std::io::{self, Write};

use super::style::{print_errors, print_paragraph};
use crate::judge::points::Points;
use crate::judge::run::record::Advice;
use crate::judge::score::Scorecard;
use crate::kept_names::LOG;
use crate::printable::{listed, shortened};

/// The first warning of each kind is always shown. Repeats are added until there are this many.
const SHOWN_WARNINGS: usize = 3;
const WARNING_WIDTH: usize = 200;

pub fn print(card: &Scorecard, out: &mut impl Write) -> io::Result<()> {
    if card.is_flawless() {
        print_paragraph(Some(&every_case_passed(card)), out)?;
    } else {
        print_warnings(&card.warnings, out)?;
    }
    // The minimal input may crash where the cases only get a wrong answer.
    let runs = card.cases.iter().map(|case| &case.run).chain(card.mistake.iter().map(|it| &it.run));
    print_paragraph(runs.flat_map(|run| run.advice).next().map(Advice::text), out)
}

fn every_case_passed(card: &Scorecard) -> String {
    let untried = card.subtasks_with_no_case();
    let numbers: Vec<_> = untried.iter().map(|subtask| subtask.number.to_string()).collect();
    if numbers.is_empty() {
        return "Every case passed.".into();
    }
    let points: Points = untried.iter().map(|subtask| card.worth.of(subtask)).sum();
    format!("Every case passed. The {points} points of {} had no case.", subtasks(&numbers))
}

/// Gives "subtask 1", or "subtasks 1 and 2".
pub fn subtasks(numbers: &[String]) -> String {
    let noun = if numbers.len() == 1 { "subtask" } else { "subtasks" };
    format!("{noun} {}", listed(numbers))
}

fn print_warnings(warnings: &[String], out: &mut impl Write) -> io::Result<()> {
    if warnings.is_empty() {
        return Ok(());
    }
    writeln!(out, "\nThe compiler warned:")?;
    let mut kinds = HashSet::new();
    let (mut chosen, repeats): (Vec<_>, Vec<_>) =
        warnings.iter().partition(|warning| kinds.insert(kind_of(warning)));
    chosen.extend(repeats.into_iter().take(SHOWN_WARNINGS.saturating_sub(chosen.len())));
    let shown = Vec::from_iter(chosen.iter().map(|warning| shortened(warning, WARNING_WIDTH)));
    print_errors(&shown, out)?;
    if warnings.len() > shown.len() {
        let more = warnings.len() - shown.len();
        writeln!(out, "  and {more} more. --keep DIR saves them all in {LOG}.")?;
    }
    Ok(())
}

/// GCC and Clang end a warning with its flag, as in `[-Wreturn-type]`. All others are of one kind.
fn kind_of(warning: &str) -> Option<&str> {
    warning.rsplit_once(" [-W").map(|(_, flag)| flag)
}
