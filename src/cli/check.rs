//! `camas check`.

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::Result;
use camas::text::check_output;
use camas::{ErrorKind, Outcome};

use crate::files;
use crate::judge::Status;

#[derive(clap::Args)]
pub struct Check {
    /// The case
    input: PathBuf,
    /// What the evaluator printed for it: the cost, then the calls
    output: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<bool> {
        let input = files::read_input(&self.input, &self.input)?;
        let verdict =
            check_output(&input.instance(), files::open(&self.output)?).map_err(|error| {
                let path = if error.kind() == ErrorKind::Io { &self.output } else { &self.input };
                anyhow::Error::new(input.locate(error)).context(files::name(path)())
            })?;
        let status = Status::Answered(verdict.outcome);
        writeln!(stdout(), "{} ({}%): {}", status.name(), status.percent(), verdict.reason)?;
        Ok(verdict.outcome == Outcome::Full)
    }
}
