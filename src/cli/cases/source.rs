//! The cases to judge, reached by their index, so that only one need be in memory.

use anyhow::{Result, ensure};

use super::Case;
use super::stored::Collection;
use super::suite::{SUITE_LEN, suite_case};

/// The user's cases, or else the suite.
pub struct Source {
    pub stored: Option<Collection>,
    pub seed: u64,
}

impl Source {
    pub fn load(&self, index: usize) -> Result<Case> {
        match &self.stored {
            Some(stored) => stored.cases[index].load(),
            None => suite_case(self.seed, index + 1),
        }
    }

    /// The indices of all, or of the one named.
    pub fn choose(&self, only: Option<&str>) -> Result<Vec<usize>> {
        let len = self.stored.as_ref().map_or(SUITE_LEN, |stored| stored.cases.len());
        let is_named = |index: usize, name: &str| match &self.stored {
            Some(stored) => stored.cases[index].name == name,
            None => {
                name.ends_with(&format!("E{:02}", index + 1))
                    && self.load(index).is_ok_and(|case| case.name == name)
            }
        };
        let chosen =
            Vec::from_iter((0..len).filter(|&index| only.is_none_or(|name| is_named(index, name))));
        ensure!(!chosen.is_empty(), "found no case named {}", only.unwrap_or_default());
        Ok(chosen)
    }

    pub fn longest_name(&self) -> usize {
        let names = self.stored.iter().flat_map(|stored| &stored.cases);
        names.map(|case| case.name.chars().count()).max().unwrap_or(0)
    }
}
