//! The cases to judge or to package. Each is reached by its index, so that only one need be in memory.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result};

use super::case::Case;
use super::stored::{Collection, StoredCase};
use super::suite::{SUITE_LEN, suite_case};
use crate::task_folder::TaskFolder;

pub enum Source {
    Suite { seed: u64 },
    Stored(Collection),
}

impl Source {
    /// Takes the cases at `paths`, or the suite if there is no path.
    pub fn new(paths: &[PathBuf], seed: u64) -> Result<Self> {
        Ok(match paths {
            [] => Self::Suite { seed },
            _ => Self::Stored(Collection::find(paths)?),
        })
    }

    pub fn tasks(&self) -> &[Rc<TaskFolder>] {
        match self {
            Self::Suite { .. } => &[],
            Self::Stored(stored) => &stored.tasks,
        }
    }

    /// Gives the task whose points count, and which `package` revises. The others only lend cases.
    pub fn main_task(&self) -> Option<&Rc<TaskFolder>> {
        self.tasks().first()
    }

    /// Gives the cases that are in the user's files, so none of the suite's.
    pub fn stored(&self) -> &[StoredCase] {
        match self {
            Self::Suite { .. } => &[],
            Self::Stored(stored) => &stored.cases,
        }
    }

    /// See `Collection::print_remarks`.
    pub fn print_remarks(&self, copied: Option<&Path>) {
        if let Self::Stored(stored) = self {
            stored.print_remarks(copied);
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Suite { .. } => SUITE_LEN,
            Self::Stored(stored) => stored.cases.len(),
        }
    }

    /// A case may come through a pipe, so each may be loaded only once.
    pub fn load(&self, index: usize) -> Result<Case> {
        match self {
            Self::Suite { seed } => suite_case(*seed, index + 1),
            Self::Stored(stored) => stored.cases[index].load(),
        }
    }

    /// Gives the index of every case, or of the one that `only` names.
    pub fn choose(&self, only: Option<&str>) -> Result<Vec<usize>> {
        let mut all = 0..self.len();
        let Some(name) = only else { return Ok(all.collect()) };
        let named = all.find(|&index| self.is_named(index, name));
        Ok(vec![named.with_context(|| format!("found no case named {name}"))?])
    }

    fn is_named(&self, index: usize, name: &str) -> bool {
        match self {
            // A case has to be made to learn its name, so the number is compared first.
            Self::Suite { .. } => {
                name.ends_with(&format!("E{:02}", index + 1))
                    && self.load(index).is_ok_and(|case| case.name == name)
            }
            Self::Stored(stored) => stored.cases[index].name == name,
        }
    }

    pub fn longest_name(&self) -> usize {
        match self {
            Self::Suite { .. } => "S123456E01".len(),
            Self::Stored(stored) => {
                stored.cases.iter().map(|case| case.name.chars().count()).max().unwrap_or(0)
            }
        }
    }
}
