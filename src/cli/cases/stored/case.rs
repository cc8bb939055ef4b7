//! A case in the user's files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use camas::text::read_cost;

use super::names;
use crate::cases::arrays::Arrays;
use crate::cases::case::Case;
use crate::files;
use crate::printable::{one_line, say};

/// A file, and what messages call it. The two differ for a file that came out of a zip.
#[derive(Clone)]
pub struct Located {
    pub path: PathBuf,
    pub shown: PathBuf,
}

impl Located {
    pub fn join(&self, below: impl AsRef<Path>) -> Self {
        Self { path: self.path.join(&below), shown: self.shown.join(below) }
    }
}

pub struct StoredCase {
    pub name: String,
    pub input: Located,
    /// The jury's answers, of which there may be none.
    pub answers: Vec<Located>,
}

impl StoredCase {
    /// Reads the case, and checks its bounds and the cost of each answer.
    pub fn load(&self) -> Result<Case> {
        let Located { path, shown } = &self.input;
        let input = files::read_input(path, shown)?;
        let subtasks = files::subtask_numbers(&input).with_context(files::name(shown))?;
        let least_cost = camas::least_cost(&input.instance())?;
        for answer in &self.answers {
            match check_cost(answer, least_cost) {
                Err(error) if names::may_be_an_attempt(&answer.path) => {
                    say(format_args!("warning: {}", one_line(&error)));
                }
                checked => checked?,
            }
        }
        let arrays = Arrays::copied_from(&input.instance());
        Ok(Case { name: self.name.clone(), subtasks, arrays })
    }
}

/// A jury's answer with another cost means that the cases are not to be trusted.
fn check_cost(answer: &Located, least: i64) -> Result<()> {
    let cost = read_cost(files::open(&answer.path)?).with_context(files::name(&answer.shown))?;
    let shown = answer.shown.display();
    ensure!(cost == least, "{shown}: expected the least cost, {least}, found {cost}");
    Ok(())
}
