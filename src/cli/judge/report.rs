//! The judge's results, for a person to read. Colours are dropped where they are not wanted.

use std::fmt::Arguments;
use std::io::{self, IsTerminal, Write, stderr};

use anstyle::{AnsiColor, Style};
use anyhow::Result;
use camas::SUBTASKS;

use super::drawing::draw;
use super::mistake::Mistake;
use super::score::{CaseResult, Scorecard};
use super::trial::Ruling;
use crate::printable::{escaped, shortened};

const BOLD: Style = Style::new().bold();
/// Past this many towns, neither an input nor its drawing can be taken in at a glance.
const SHOWN_TOWNS: usize = 40;
const SHOWN_ANSWER_LINES: usize = 12;

fn colour_of(earned: u32, most: u32) -> Style {
    match earned {
        0 => AnsiColor::Red.on_default(),
        _ if earned < most => AnsiColor::Yellow.on_default(),
        _ => AnsiColor::Green.on_default(),
    }
}

/// One line on a terminal's standard error, rewritten as the work goes on.
pub struct Progress {
    is_shown: bool,
}

impl Progress {
    pub fn new(is_wanted: bool) -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        Self { is_shown: is_wanted && stderr().is_terminal() && !is_dumb }
    }

    pub fn show(&self, step: Arguments) {
        if self.is_shown {
            // Progress that cannot be shown is no reason to stop.
            let _ = write!(stderr(), "\r\x1b[K{}", shortened(&step.to_string(), 70));
        }
    }

    pub fn clear(&self) {
        self.show(format_args!(""));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}

pub struct CasePrinter {
    name_width: usize,
    /// So that fifty cases that crash alike say it once.
    errors_last_shown: Vec<String>,
}

impl CasePrinter {
    pub fn new(longest_name: usize) -> Self {
        Self { name_width: longest_name.max(11), errors_last_shown: Vec::new() }
    }

    pub fn print(&mut self, case: &CaseResult, out: &mut impl Write) -> io::Result<()> {
        let Ruling { status, reason, last_errors, cpu_seconds, peak_mib } = &case.ruling;
        let (name, width, colour) =
            (escaped(&case.name), self.name_width, colour_of(status.percent(), 100));
        let reason = if status.is_full() { String::new() } else { format!("  {reason}") };
        let status = status.name();
        writeln!(
            out,
            "{name:<width$} {colour}{status:<12}{colour:#} {cpu_seconds:6.3} s {peak_mib:6.1} MiB{reason}"
        )?;
        if !last_errors.is_empty() && *last_errors != self.errors_last_shown {
            self.errors_last_shown.clone_from(last_errors);
            print_errors(last_errors, out)?;
        }
        Ok(())
    }
}

fn print_errors(lines: &[String], out: &mut impl Write) -> io::Result<()> {
    lines.iter().try_for_each(|line| writeln!(out, "  | {line}"))
}

pub fn print_summary(card: &Scorecard, out: &mut impl Write) -> Result<()> {
    if let Some(messages) = &card.compile_error {
        writeln!(out, "The solution does not compile:\n{messages}")?;
    } else {
        writeln!(out, "\n{BOLD}Subtask  Condition                   Full cases  Points{BOLD:#}")?;
        for subtask in &SUBTASKS {
            let score = card.score(subtask);
            let cases = match score.cases {
                0 => "no cases".into(),
                all => format!("{}/{all}", score.full_cases),
            };
            let points = format!("{}/{}", score.points, subtask.points);
            let (number, condition) = (subtask.number, subtask.condition);
            writeln!(out, "{number:<8} {condition:<27} {cases:>10} {points:>7}")?;
        }
    }
    if let Some(case) = card.smallest_failure() {
        writeln!(out, "\nTo reproduce the smallest failing case, {}:", escaped(&case.name))?;
        card.reproduce.iter().try_for_each(|line| writeln!(out, "  {}", escaped(line)))?;
    }
    if let Some(mistake) = &card.mistake {
        print_mistake(mistake, out)?;
    }
    Ok(writeln!(out, "\n{BOLD}Total: {}/100{BOLD:#}", card.total())?)
}

fn print_mistake(mistake: &Mistake, out: &mut impl Write) -> Result<()> {
    let Mistake { arrays, input, answered, ruling, crossed_road, saved_as } = mistake;
    write!(out, "\n{BOLD}The smallest input found that shows a mistake")?;
    if arrays.towns() > SHOWN_TOWNS {
        writeln!(out, " has {} towns, too many to print.{BOLD:#}", arrays.towns())?;
    } else {
        writeln!(out, ":{BOLD:#}")?;
        input.lines().try_for_each(|line| writeln!(out, "  {line}"))?;
        writeln!(out)?;
        draw(arrays, *crossed_road).iter().try_for_each(|line| writeln!(out, "  {line}"))?;

        let mut right = Vec::new();
        arrays.write_answer(&mut right)?;
        let [theirs, ours] = [answered, &right].map(|answer| first_lines(answer));
        writeln!(out, "\n  {BOLD}{:<26}A right answer{BOLD:#}", "The solution answered")?;
        for row in 0..theirs.len().max(ours.len()) {
            let [theirs, ours] =
                [&theirs, &ours].map(|lines| lines.get(row).map_or("", String::as_str));
            writeln!(out, "  {}", format!("{theirs:<26}{ours}").trim_end())?;
        }
        writeln!(out)?;
    }
    let colour = colour_of(ruling.status.percent(), 100);
    writeln!(out, "  {colour}{}{colour:#}: {}", ruling.status.name(), ruling.reason)?;
    print_errors(&ruling.last_errors, out)?;
    match saved_as {
        Some(path) => writeln!(out, "  It is saved as {}.", path.display())?,
        None => writeln!(out, "  --keep DIR saves it.")?,
    }
    Ok(())
}

fn first_lines(answer: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(answer);
    let mut lines =
        Vec::from_iter(text.lines().take(SHOWN_ANSWER_LINES).map(|line| shortened(line, 24)));
    match text.lines().count() {
        0 => lines.push("(nothing)".into()),
        all if all > lines.len() => lines.push("...".into()),
        _ => {}
    }
    lines
}

/// A row for each solution, and a column for each subtask.
pub fn print_class(cards: &[Scorecard], out: &mut impl Write) -> io::Result<()> {
    let names = Vec::from_iter(cards.iter().map(|card| escaped(&card.solution)));
    let width = names.iter().map(|name| name.chars().count()).fold("Solution".len(), usize::max);
    let heads = SUBTASKS.map(|it| format!("{:>8}", format!("S{}/{}", it.number, it.points)));
    writeln!(
        out,
        "{BOLD}{:<width$}{}   Total  Smallest failure{BOLD:#}",
        "Solution",
        heads.concat()
    )?;
    for (card, name) in cards.iter().zip(names) {
        write!(out, "{name:<width$}")?;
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
            Some(case) => {
                writeln!(out, "  {} on {}", case.ruling.status.name(), escaped(&case.name))?
            }
            None if card.compile_error.is_some() => writeln!(out, "  does not compile")?,
            None => writeln!(out)?,
        }
    }
    if !cards.iter().all(Scorecard::is_flawless) {
        writeln!(out, "\nJudge a solution alone to see its mistake, or its compiler's messages.")?;
    }
    Ok(())
}
