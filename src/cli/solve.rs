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
        let (source, name): (Box<dyn Read>, &Path) = match self.file.to_str() {
            Some("-") => (Box::new(stdin()), "standard input".as_ref()),
            _ => (Box::new(files::open(&self.file)?), &self.file),
        };
        let solved = Input::read(source).and_then(|input| {
            Ok((camas::solve(&input.instance()).map_err(|error| input.locate(error))?, input))
        });
        match files::blame(solved, name)? {
            Ok((solution, input)) => {
                write_answer(&solution, stdout().lock()).context("standard output")?;
                files::warn_of_ignored_text(&input, name);
                Ok(true)
            }
            Err(fault) => {
                printable::say(format_args!("{}: {fault}", name.display()));
                Ok(false)
            }
        }
    }
}
