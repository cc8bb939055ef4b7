//! `camas solve`.

use std::io::{Read, stdin, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use camas::text::{Input, write_answer};

use crate::{files, printable};

#[derive(clap::Args)]
pub struct Solve {
    /// The case; "-" is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Solve {
    pub fn run(self) -> Result<bool> {
        if self.file == Path::new("-") {
            solve(stdin(), "standard input".as_ref())
        } else {
            solve(files::open(&self.file)?, &self.file)
        }
    }
}

/// Returns whether the case was valid. Messages call it `name`.
fn solve(source: impl Read, name: &Path) -> Result<bool> {
    let solved = Input::read(source).and_then(|input| {
        let solution = camas::solve(&input.instance()).map_err(|error| input.locate(error))?;
        files::warn_of_ignored_text(&input, name);
        Ok(solution)
    });
    match files::blame(solved, name)? {
        Ok(solution) => {
            write_answer(&solution, stdout().lock()).context("standard output")?;
            Ok(true)
        }
        Err(fault) => {
            printable::say(format_args!("{}: {fault}", name.display()));
            Ok(false)
        }
    }
}
