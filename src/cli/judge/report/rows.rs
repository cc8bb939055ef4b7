//! A row for each case, printed as soon as the case has run.

use std::collections::HashSet;
use std::io::{self, Write};

use super::style::{colour_of, print_errors, print_wrapped};
use crate::judge::run::record::RunRecord;
use crate::judge::score::CaseResult;
use crate::printable::escaped;

pub struct RowPrinter {
    name_width: usize,
    /// Fifty cases that fail alike are explained once. These are the gists of those explained.
    explained: HashSet<String>,
}

impl RowPrinter {
    pub fn new(longest_name: usize) -> Self {
        Self { name_width: longest_name, explained: HashSet::new() }
    }

    pub fn print(&mut self, case: &CaseResult, out: &mut impl Write) -> io::Result<()> {
        let RunRecord { ending, reason, last_errors, cpu_seconds, peak_mib, .. } = &case.run;
        let name = escaped(&case.name);
        let width = self.name_width;
        let colour = colour_of(ending.percent());
        let verdict = ending.name();
        writeln!(
            out,
            "{name:<width$}  {colour}{verdict:<12}{colour:#} {cpu_seconds:6.3} s {peak_mib:6.1} MiB"
        )?;
        if !ending.is_full() && self.explained.insert(gist(&case.run)) {
            print_wrapped("  ", reason, out)?;
            print_errors(last_errors, out)?;
        }
        Ok(())
    }
}

/// Gives the letters of an explanation, without the numbers and the quoted output that change from
/// case to case.
fn gist(run: &RunRecord) -> String {
    let before_quote = run.reason.split('"').next().unwrap_or_default();
    let text = format!("{before_quote}{}", run.last_errors.concat());
    text.chars().filter(|character| character.is_alphabetic()).collect()
}
