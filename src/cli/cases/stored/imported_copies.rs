//! The copies of a zip's cases that OIA's importer leaves in `testcases/`.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::case::StoredCase;
use crate::files::{self, Located};
use crate::interruption;
use crate::task_folder::layout;

pub struct Import {
    /// The zip of cases, at the path of the folder into which we have unpacked it.
    originals: Located,
    /// The folders into which the importer may have unpacked it.
    copies: Vec<PathBuf>,
    /// Without a task's settings no import has run, so any other file there is the user's own.
    is_of_a_task: bool,
}

impl Import {
    pub fn new(zip: &Located, unpacked: PathBuf, is_of_a_task: bool) -> Self {
        let originals = Located { path: unpacked, shown: zip.shown.clone() };
        Self { originals, copies: layout::copies_of(&zip.path).collect(), is_of_a_task }
    }

    /// Whether the importer would have unpacked this very file, under this name.
    pub fn has_left(&self, file: &Path) -> bool {
        self.copies.iter().flat_map(|folder| file.strip_prefix(folder)).any(|below| {
            let Ok(original) = files::read(&self.originals.path.join(below)) else { return false };
            files::read(file).is_ok_and(|copy| copy == original)
        })
    }

    /// Removes the copies of cases that have since been renamed in the zip. Any other case among the
    /// copies is an error, since one that has left the zip looks just like one that was added by hand.
    pub fn account_for_the_rest(&self, cases: &mut Vec<StoredCase>) -> Result<()> {
        let inputs = || cases.iter().map(|case| &case.input);
        let is_a_copy = |file: &&Located| self.copies.iter().any(|it| file.path.starts_with(it));
        if !self.is_of_a_task || !inputs().any(|input| is_a_copy(&input)) {
            return Ok(());
        }
        let hasher = RandomState::new();
        let mut by_hash = HashMap::new();
        for original in inputs().filter(|input| input.path.starts_with(&self.originals.path)) {
            interruption::check()?;
            by_hash.insert(hasher.hash_one(files::read(&original.path)?), &original.path);
        }

        let mut renamed = HashSet::new();
        for copy in inputs().filter(is_a_copy) {
            let bytes = files::read(&copy.path)?;
            let original = by_hash.get(&hasher.hash_one(&bytes)).map(|path| files::read(path));
            ensure!(
                original.transpose()? == Some(bytes),
                "{} is not in {}. If it is left from an import, remove the folder {}. If you have \
                 added it as a case, move it out of that folder",
                copy.shown.display(),
                self.originals.shown.display(),
                layout::UNPACKED_CASES
            );
            renamed.insert(copy.path.clone());
        }
        cases.retain(|case| !renamed.contains(&case.input.path));
        Ok(())
    }
}
