//! The table for several solutions: a row for each, and a column for each subtask.

use std::io::{self, Write};
use std::path::Path;

use camas::SUBTASKS;
use textwrap::core::display_width;

use super::style::{BOLD, colour_of, print_paragraph};
use crate::judge::run::record::{Advice, Ending, Rank};
use crate::judge::score::{CaseResult, Scorecard};
use crate::kept_names::REPORT;
use crate::printable::escaped;

const GIST_WIDTH: usize = 72;
/// A column of points is this wide, unless its heading needs more.
const POINTS_WIDTH: usize = 8;

pub fn print(
    cards: &[Scorecard],
    origins: Option<&str>,
    kept: Option<&Path>,
    out: &mut impl Write,
) -> io::Result<()> {
    let name_lengths = cards.iter().map(|card| display_width(&escaped(&card.solution)));
    let width = name_lengths.fold("Solution".len(), usize::max);
    let headings = SUBTASKS.map(|it| format!(" S{}/{}", it.number, cards[0].worth.of(&it)));
    let column = headings.iter().map(String::len).fold(POINTS_WIDTH, usize::max);

    write!(out, "{BOLD}{:<width$}", "Solution")?;
    for heading in headings {
        write!(out, "{heading:>column$}")?;
    }
    writeln!(out, "{:>column$}  Notes{BOLD:#}", "Total")?;
    for card in cards {
        let name = escaped(&card.solution);
        write!(out, "{name}{}", " ".repeat(width - display_width(&name)))?;
        print_results(card, column, out)?;
    }
    let mut advice = cards.iter().flat_map(|card| &card.cases).flat_map(|case| case.run.advice);
    print_paragraph(
        advice.find(|&advice| advice == Advice::MayBeConfinement).map(Advice::text),
        out,
    )?;
    print_paragraph(origins, out)?;
    if let Some(kept) = kept {
        let reports = kept.join("*").join(REPORT);
        writeln!(out, "\nEach solution's whole report is in {}.", reports.display())?;
    } else if !cards.iter().all(Scorecard::is_flawless) {
        writeln!(out, "\nAdd --keep DIR to save each solution's whole report as DIR/*/{REPORT}.")?;
    }
    Ok(())
}

fn print_results(card: &Scorecard, column: usize, out: &mut impl Write) -> io::Result<()> {
    for subtask in &SUBTASKS {
        let score = card.score(subtask);
        let colour = colour_of(score.percent);
        match score.cases {
            0 => write!(out, "{:>column$}", "-")?,
            _ => write!(out, "{colour}{:>column$}{colour:#}", score.points)?,
        }
    }
    write!(out, "{BOLD}{:>column$}{BOLD:#}", card.total())?;
    writeln!(out, "{}", format!("  {}", outcome(card).unwrap_or_default()).trim_end())
}

/// Says why the total is not the most.
fn outcome(card: &Scorecard) -> Option<String> {
    if let Some(error) = &card.compile_error {
        return Some(format!("does not compile: {}", start_of(&error.gist)));
    }
    let Some(CaseResult { name, run, .. }) = card.first_failure() else {
        return (!card.subtasks_with_no_case().is_empty()).then(|| "every case passed".into());
    };
    let failure = format!("{} on {}", run.ending.name(), escaped(name));
    Some(match run.rank {
        _ if run.ending == Ending::NotStarted => run.reason.clone(),
        Rank::WrongCalls => format!("{failure}: wrong calls"),
        Rank::NoCalls => format!("{failure}: no calls"),
        _ => failure,
    })
}

/// Cuts off the end of a long error, since a compiler says what is wrong first, and the types last.
fn start_of(gist: &str) -> String {
    let gist = escaped(gist.trim_end_matches('.'));
    if gist.chars().count() <= GIST_WIDTH {
        return gist;
    }
    String::from_iter(gist.chars().take(GIST_WIDTH - "...".len())) + "..."
}
