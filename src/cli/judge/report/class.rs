//! The table for several solutions: a row for each, and a column for each subtask.

use std::io::{self, Write};

use camas::SUBTASKS;

use super::style::{BOLD, colour_of};
use crate::judge::score::Scorecard;
use crate::printable::escaped;

pub fn print(cards: &[Scorecard], out: &mut impl Write) -> io::Result<()> {
    let name_lengths = cards.iter().map(|card| escaped(&card.solution).chars().count());
    let width = name_lengths.fold("Solution".len(), usize::max);

    write!(out, "{BOLD}{:<width$}", "Solution")?;
    for subtask in &SUBTASKS {
        write!(out, "{:>8}", format!("S{}/{}", subtask.number, subtask.points))?;
    }
    writeln!(out, "   Total  Smallest failure{BOLD:#}")?;
    for card in cards {
        write!(out, "{:<width$}", escaped(&card.solution))?;
        print_results(card, out)?;
    }
    if !cards.iter().all(Scorecard::is_flawless) {
        writeln!(out, "\nJudge a solution alone to see its mistake, or its compiler's messages.")?;
    }
    Ok(())
}

fn print_results(card: &Scorecard, out: &mut impl Write) -> io::Result<()> {
    for subtask in &SUBTASKS {
        let score = card.score(subtask);
        let colour = colour_of(score.points, subtask.points);
        match score.cases {
            0 => write!(out, "{:>8}", "-")?,
            _ => write!(out, "{colour}{:>8}{colour:#}", score.points)?,
        }
    }
    write!(out, "{BOLD}{:>8}{BOLD:#}", card.total())?;
    match card.smallest_failure() {
        Some(case) => writeln!(out, "  {} on {}", case.run.ending.name(), escaped(&case.name)),
        None if card.compile_error.is_some() => writeln!(out, "  does not compile"),
        None => writeln!(out),
    }
}
