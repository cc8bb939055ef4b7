//! What follows the rows of one solution: its subtasks, its mistake, and its total.

use std::io::{self, Write};

use anyhow::Result;
use camas::{SUBTASKS, Subtask};

use super::drawing::draw;
use super::notes;
use super::style::{BOLD, WIDTH, print_errors, print_paragraph, print_wrapped};
use crate::judge::run::record::Rank;
use crate::judge::score::{CaseResult, Scorecard, ShellCommand};
use crate::judge::shrink::mistake::Mistake;
use crate::printable::{escaped, shortened};

/// Past this many towns, neither an input nor its drawing can be taken in at a glance.
const SHOWN_TOWNS: usize = 40;
const SHOWN_ANSWER_LINES: usize = 12;
const ANSWER_WIDTH: usize = 24;

pub fn print(card: &Scorecard, origins: Option<&str>, out: &mut impl Write) -> Result<()> {
    match &card.compile_error {
        Some(error) => writeln!(out, "The solution does not compile:\n{}", error.report)?,
        None => print_subtasks(card, out)?,
    }
    if let Some(mistake) = &card.mistake {
        print_mistake(mistake, out)?;
    }
    if let Some(case) = card.first_failure() {
        print_lost_subtasks(card, out)?;
        writeln!(out, "\nTo reproduce the failure on {}:", escaped(&case.name))?;
        match &card.reproduction {
            Some(command) => print_reproduction(command, out)?,
            None => writeln!(out, "A case came through a pipe, so judge again with --keep DIR.")?,
        }
    }
    notes::print(card, out)?;
    print_paragraph(origins, out)?;
    writeln!(out, "\n{BOLD}Total: {}/{}{BOLD:#}", card.total(), card.worth.total())?;
    Ok(())
}

fn print_subtasks(card: &Scorecard, out: &mut impl Write) -> io::Result<()> {
    let all_points =
        SUBTASKS.map(|it| format!("{}/{}", card.score(&it).points, card.worth.of(&it)));
    let width = all_points.iter().map(String::len).fold(" Points".len(), usize::max);
    writeln!(
        out,
        "\n{BOLD}Subtask  Condition                   Full cases {:>width$}{BOLD:#}",
        "Points"
    )?;
    for (subtask, points) in SUBTASKS.iter().zip(all_points) {
        let score = card.score(subtask);
        let cases = match score.cases {
            0 => "no cases".into(),
            all => format!("{}/{all}", score.full_cases),
        };
        let Subtask { number, condition, .. } = subtask;
        writeln!(out, "{number:<8} {condition:<27} {cases:>10} {points:>width$}")?;
    }
    Ok(())
}

fn print_lost_subtasks(card: &Scorecard, out: &mut impl Write) -> io::Result<()> {
    let mut lost: Vec<(&CaseResult, Vec<String>)> = Vec::new();
    for subtask in &SUBTASKS {
        let Some(case) = card.first_failure_in(subtask) else { continue };
        match lost.iter_mut().find(|(named, _)| named.name == case.name) {
            Some((_, numbers)) => numbers.push(subtask.number.to_string()),
            None => lost.push((case, vec![subtask.number.to_string()])),
        }
    }
    writeln!(out, "\n{BOLD}The smallest case that sets each subtask's score:{BOLD:#}")?;
    for (CaseResult { name, run, .. }, numbers) in &lost {
        let failure = format!("{} on {}: {}", run.ending.name(), escaped(name), run.reason);
        print_wrapped("  ", &format!("{}: {failure}", notes::subtasks(numbers)), out)?;
        print_errors(&run.last_errors, out)?;
    }
    if card.cases.len() > 1 && lost.iter().any(|(case, _)| case.run.ending.is_mistake()) {
        writeln!(out, "--only NAME finds a minimal input within that case's subtasks.")?;
    }
    Ok(())
}

fn print_mistake(mistake: &Mistake, out: &mut impl Write) -> Result<()> {
    let heading = match mistake.run.rank {
        Rank::NoCalls => {
            writeln!(out, "\nThe cost is right, and calls to asignar would earn the other 40%.")?;
            "The smallest input found on which it makes no calls"
        }
        _ => "The smallest input found that shows a mistake",
    };
    let towns = mistake.arrays.towns();
    if towns > SHOWN_TOWNS {
        writeln!(out, "\n{BOLD}{heading} is too long: {towns} towns.{BOLD:#}")?;
    } else {
        writeln!(out, "\n{BOLD}{heading}:{BOLD:#}")?;
        for line in mistake.input.lines() {
            writeln!(out, "  {line}")?;
        }
        writeln!(out)?;
        for line in draw(&mistake.arrays, mistake.crossed_road) {
            writeln!(out, "  {line}")?;
        }
        print_both_answers(mistake, out)?;
    }
    print_wrapped("  ", &format!("{}: {}", mistake.run.ending.name(), mistake.run.reason), out)?;
    print_errors(&mistake.run.last_errors, out)?;
    if mistake.was_cut_short {
        writeln!(
            out,
            "  The search was cut short for lack of time, so a smaller input may exist."
        )?;
    }
    match &mistake.saved_as {
        Some(path) => writeln!(out, "  It is saved as {}.", path.display())?,
        None => writeln!(out, "  --keep DIR saves it.")?,
    }
    Ok(())
}

fn print_both_answers(mistake: &Mistake, out: &mut impl Write) -> Result<()> {
    let mut right_answer = Vec::new();
    mistake.arrays.write_answer(&mut right_answer)?;
    let theirs = first_lines(&mistake.answered);
    let ours = first_lines(&right_answer);

    writeln!(out, "\n  {BOLD}{:<ANSWER_WIDTH$}  A right answer{BOLD:#}", "The solution answered")?;
    for row in 0..theirs.len().max(ours.len()) {
        let left = theirs.get(row).map_or("", String::as_str);
        let right = ours.get(row).map_or("", String::as_str);
        writeln!(out, "  {}", format!("{left:<ANSWER_WIDTH$}  {right}").trim_end())?;
    }
    writeln!(out)?;
    Ok(())
}

fn first_lines(answer: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(answer);
    let shown = text.lines().take(SHOWN_ANSWER_LINES);
    let mut lines: Vec<_> = shown.map(|line| shortened(line, ANSWER_WIDTH)).collect();
    match text.lines().count() {
        0 => lines.push("(nothing)".into()),
        all if all > lines.len() => lines.push("...".into()),
        _ => {}
    }
    lines
}

/// A long command goes on after a backslash, so that it can still be pasted into a shell.
fn print_reproduction(command: &ShellCommand, out: &mut impl Write) -> io::Result<()> {
    let mut line = String::from(" ");
    for piece in command {
        if format!("{line} {piece} \\").chars().count() > WIDTH && !line.trim().is_empty() {
            writeln!(out, "{line} \\")?;
            line = String::from("     ");
        }
        line = format!("{line} {piece}");
    }
    writeln!(out, "{line}")?;
    writeln!(out, "Add --keep DIR to save its input, its output and its standard error.")
}
