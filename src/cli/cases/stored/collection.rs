//! The cases at several paths, in order and with distinct names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::case::StoredCase;
use super::names;
use super::search::Search;
use crate::files::{Located, has_ending};
use crate::printable::{listed, say, shell_word};
use crate::task_folder::TaskFolder;
use crate::temporary::TemporaryFolder;

/// A message names this many of the files that were skipped, and counts the rest.
const NAMED_FILES: usize = 8;

#[derive(Default)]
pub struct Collection {
    pub cases: Vec<StoredCase>,
    /// The tasks that the cases belong to, each of them once.
    pub tasks: Vec<TaskFolder>,
    /// The zips' cases lie in these folders, which go when the collection does.
    unzipped: Vec<TemporaryFolder>,
}

impl Collection {
    /// To find no case at one of the paths is an error.
    pub fn find(paths: &[PathBuf]) -> Result<Self> {
        let mut all = Self::default();
        let mut taken_names = HashSet::new();
        for path in paths {
            let mut found = Search::of(path, paths)?;
            name_the_skipped(&found.skipped, path);
            ensure!(
                !found.cases.is_empty(),
                "found no case in {}: a case is named NAME.in or inputN.txt, or else starts with \
                 numbers and is no answer",
                path.display()
            );
            make_names_distinct(&mut found.cases, &mut taken_names);
            put_in_order(&mut found.cases);
            all.cases.extend(found.cases);
            all.tasks.extend(found.tasks);
            all.unzipped.extend(found.unzipped);
        }
        let mut seen = HashSet::new();
        all.tasks.retain(|task| seen.insert(task.settings.path.canonicalize().ok()));
        Ok(all)
    }
}

fn name_the_skipped(skipped: &[Located], top: &Path) {
    let (zips, others): (Vec<_>, Vec<_>) =
        skipped.iter().partition(|file| has_ending(&file.path, &["zip"]));
    let below = |file: &&Located| file.shown.strip_prefix(top).unwrap_or(top).display().to_string();
    let mut names = Vec::from_iter(others.iter().take(NAMED_FILES).map(below));
    if others.len() > NAMED_FILES {
        names.push(format!("{} more", others.len() - NAMED_FILES));
    }
    if !names.is_empty() {
        say(format_args!("{}: skipped as no case: {}", top.display(), listed(&names)));
    }
    for zip in zips {
        let way = match zip.is_unzipped() {
            true => "take it out of its zip, and name it with --cases".into(),
            false => format!("add --cases {}", shell_word(&zip.shown)),
        };
        say(format_args!("{}: not opened. To judge or package it too, {way}", zip.shown.display()));
    }
}

/// Adds `+` to a name that is taken.
fn make_names_distinct(cases: &mut [StoredCase], taken: &mut HashSet<String>) {
    // A file that is named like a case chooses first, so no other file can change its name.
    cases.sort_by_key(|case| !names::is_input(&case.input.path));
    for case in cases {
        while !taken.insert(case.name.clone()) {
            case.name.push('+');
        }
    }
}

/// The cases that a judge has numbered come first, so that `package` gives them the same numbers.
fn put_in_order(cases: &mut [StoredCase]) {
    let key = |case: &StoredCase| match names::without_subtasks(&case.name) {
        Some(numbered) => (false, numbered),
        None => (!case.is_in_a_task, case.name.clone()),
    };
    cases.sort_by(|one, other| {
        let [(rank, name), (other_rank, other_name)] = [one, other].map(key);
        rank.cmp(&other_rank).then(alphanumeric_sort::compare_str(name, other_name))
    });
}
