//! `camas check`.

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::Result;
use camas::text::check_output;
use camas::{ErrorKind, Outcome};

use crate::files;
use crate::judge::Ending;

#[derive(clap::Args)]
pub struct Check {
    /// The case
    input: PathBuf,
    /// What the evaluator printed for it: the cost, then the calls
    output: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<bool> {
        let input = files::read_input(&self.input)?;
        let output = files::open(&self.output)?;
        let verdict = check_output(&input.instance(), output).map_err(|error| {
            // The input has been read already, so only the output can fail to be.
            let at_fault = if error.kind() == ErrorKind::Io { &self.output } else { &self.input };
            anyhow::Error::new(input.locate(error)).context(at_fault.display().to_string())
        })?;
        let ending = Ending::Answered(verdict.outcome);
        writeln!(stdout(), "{} ({}%): {}", ending.name(), ending.percent(), verdict.reason)?;
        Ok(verdict.outcome == Outcome::Full)
    }
}
