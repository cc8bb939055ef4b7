//! The cases of a task for CMS whose outcomes contestants see.

use anyhow::{Context, Result};

use super::settings::Settings;
use super::yaml;

pub const PUBLIC_KEY: &str = "public_testcases";

pub enum PublicCases {
    All,
    /// The cases with these indexes, of which there may be none.
    Listed(Vec<usize>),
}

impl PublicCases {
    /// `count` is the task's number of cases, if that is known.
    pub fn of(settings: &Settings, count: Option<usize>) -> Result<Self> {
        let Some((key, _)) = settings.get(PUBLIC_KEY) else { return Ok(Self::Listed(Vec::new())) };
        Self::read(settings.text_of(PUBLIC_KEY).unwrap_or_default(), count).context(key.to_owned())
    }

    pub fn read(value: &str, count: Option<usize>) -> Result<Self> {
        let list = yaml::scalars(value).join(",");
        if list == "all" {
            return Ok(Self::All);
        }
        // YAML has several ways to write nothing, and none has a digit.
        if !list.contains(|it: char| it.is_ascii_digit()) {
            return Ok(Self::Listed(Vec::new()));
        }
        let indexes: Option<_> = list.split(',').map(|word| index_in(word, count)).collect();
        let expected = || format!("expected all, or indexes such as \"0, 3\", found {list}");
        indexes.map(Self::Listed).with_context(expected)
    }

    /// A case with no index is public only if all are.
    pub fn include(&self, index: Option<usize>) -> bool {
        match self {
            Self::All => true,
            Self::Listed(indexes) => index.is_some_and(|index| indexes.contains(&index)),
        }
    }
}

/// To CMS, as to Python, -1 is the last case.
fn index_in(word: &str, count: Option<usize>) -> Option<usize> {
    let index: isize = word.trim().parse().ok()?;
    usize::try_from(index).ok().or_else(|| count?.checked_add_signed(index))
}
