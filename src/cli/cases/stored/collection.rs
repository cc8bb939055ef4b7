//! Walks folders and zips, and gathers the cases in them.

use std::collections::HashSet;
use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::{DirEntry, WalkDir};

use super::answers::AnswerFinder;
use super::case::{Located, StoredCase};
use super::content::{self, Content};
use super::listing::LEADS_NOWHERE;
use super::names;
use super::unzip::Unzipper;
use crate::files::{self, has_ending};
use crate::printable::say;
use crate::temporary::TemporaryFolder;

pub struct Collection {
    /// They are in natural order, and no two have the same name.
    pub cases: Vec<StoredCase>,
    /// Each of these tells of a file that was skipped with a warning, and may have been a case.
    pub losses: Vec<String>,
    /// The zips' cases lie in these folders, which go when the collection does.
    _unzipped: Vec<TemporaryFolder>,
}

impl Collection {
    /// To find no case is an error.
    pub fn find(path: &Path) -> Result<Self> {
        let top = Located { path: path.into(), shown: path.into() };
        let mut search = Search::default();
        if path.is_dir() {
            search.add_folder(&top, "")?;
        } else if has_ending(path, &["zip"]) {
            search.add_zip(&top, "")?;
        } else {
            search.add_case(names::stem(path), top);
        }
        search.tell_answers_apart();
        for NearMiss { file, fault } in &search.near_misses {
            let shown = file.shown.display();
            say(format_args!("{shown}: warning: skipped, as it is only nearly a case: {fault}"));
            search.losses.push(format!("{shown} is not a valid case"));
        }

        let mut cases = search.cases;
        ensure!(
            !cases.is_empty(),
            "found no case in {}: no file there reads as one, or is named NAME.in or inputN.txt",
            path.display()
        );
        make_names_distinct(&mut cases);
        Ok(Self { cases, losses: search.losses, _unzipped: search.unzipped })
    }
}

#[derive(Default)]
struct Search {
    cases: Vec<StoredCase>,
    near_misses: Vec<NearMiss>,
    losses: Vec<String>,
    imported: Vec<Import>,
    answer_finder: AnswerFinder,
    unzipper: Unzipper,
    unzipped: Vec<TemporaryFolder>,
}

/// A file that starts as a case does, but is none.
struct NearMiss {
    file: Located,
    fault: String,
}

/// A task's zip, whose cases may lie beside it a second time.
struct Import {
    /// The folder into which OIA's importer unpacks a task's zip.
    copies: PathBuf,
    /// The folder into which we have unpacked the same zip.
    originals: PathBuf,
}

impl Search {
    /// The names of the folder's cases start with `prefix`.
    fn add_folder(&mut self, folder: &Located, prefix: &str) -> Result<()> {
        let is_wanted =
            |entry: &DirEntry| entry.depth() == 0 || !names::is_clutter(entry.file_name());
        // In this order `casos.zip` is met before its copy in `testcases`.
        let walk = WalkDir::new(&folder.path).follow_links(true).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_wanted) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) => {
                    let below = entry.path().strip_prefix(&folder.path)?;
                    let file =
                        Located { path: entry.path().into(), shown: folder.shown.join(below) };
                    self.add_file(file, &format!("{prefix}{}", names::folders_above(below)))?;
                }
                Err(error) if error.loop_ancestor().is_some() => {}
                Err(error) => self.skip_unwalkable(folder, &error)?,
            }
        }
        Ok(())
    }

    fn add_file(&mut self, file: Located, prefix: &str) -> Result<()> {
        let path = &file.path;
        let shown = file.shown.display();
        if !path.is_file() {
            // Opening a pipe would wait for ever.
            ensure!(!names::is_input(path), "{shown} is not a regular file");
        } else if self.is_imported_copy(path) {
            // The zip's own case stands for it.
        } else if names::is_input(path) {
            self.add_case(format!("{prefix}{}", names::stem(path)), file);
        } else if names::is_task_zip(path) && !path.with_file_name("casos/casos.zip").is_file() {
            self.add_task_zip(&file, prefix)?;
        } else if !has_ending(path, &["zip"]) {
            self.add_by_content(file, prefix)?;
        } else if !names::is_kit(path) {
            say(format_args!("{shown}: warning: not opened; if it holds cases, name it"));
        }
        Ok(())
    }

    fn add_by_content(&mut self, file: Located, prefix: &str) -> Result<()> {
        match content::examine(&file.path) {
            Ok(Content::Case) => {
                self.add_case(format!("{prefix}{}", names::case_name(&file.path)), file);
            }
            Ok(Content::NearlyACase(fault)) => self.near_misses.push(NearMiss { file, fault }),
            Ok(Content::Other) => {}
            Err(error) => self.skip_unreadable(&file.shown, error.root_cause())?,
        }
        Ok(())
    }

    fn add_case(&mut self, name: String, input: Located) {
        let answers = self.answer_finder.answers_to(&input);
        self.cases.push(StoredCase { name, input, answers });
    }

    /// OIA's importer takes a task's `casos/casos.zip`, or else its `casos.zip`, and unpacks it into
    /// the task's `testcases`.
    fn add_task_zip(&mut self, zip: &Located, prefix: &str) -> Result<()> {
        let originals = self.add_zip(zip, prefix)?;
        let folder = zip.path.parent().filter(|folder| names::is_called(folder, "casos"));
        for in_the_task in folder.into_iter().chain([zip.path.as_path()]) {
            let copies = in_the_task.with_file_name("testcases");
            self.imported.push(Import { copies, originals: originals.clone() });
        }
        Ok(())
    }

    /// Returns the folder that it was unpacked into.
    fn add_zip(&mut self, zip: &Located, prefix: &str) -> Result<PathBuf> {
        let temporary = TemporaryFolder::new()?;
        // It goes one level down, so that a look into `../output` stays inside.
        let folder = Located { path: temporary.path().join("zip"), shown: zip.shown.clone() };
        self.unzipped.push(temporary);
        let unread = self.unzipper.unzip(&zip.path, &folder.path);
        for (path, why) in unread.with_context(files::name(&zip.shown))? {
            self.skip_unreadable(&zip.shown.join(path), why)?;
        }
        self.add_folder(&folder, prefix)?;
        Ok(folder.path)
    }

    fn is_imported_copy(&self, path: &Path) -> bool {
        self.imported.iter().any(|import| {
            let Ok(below) = path.strip_prefix(&import.copies) else { return false };
            let Ok(original) = files::read(&import.originals.join(below)) else { return false };
            files::read(path).is_ok_and(|copy| copy == original)
        })
    }

    /// An answer may happen to read as a case, or nearly.
    fn tell_answers_apart(&mut self) {
        let answers = self.cases.iter().flat_map(|case| &case.answers);
        let answers: HashSet<_> = answers.flat_map(|answer| answer.path.canonicalize()).collect();
        let is_answer = |path: &Path| path.canonicalize().is_ok_and(|path| answers.contains(&path));

        self.cases.retain(|case| names::is_input(&case.input.path) || !is_answer(&case.input.path));
        self.near_misses.retain(|miss| {
            !is_answer(&miss.file.path) && !has_ending(&miss.file.path, &["ans", "out"])
        });
    }

    fn skip_unwalkable(&mut self, folder: &Located, error: &walkdir::Error) -> Result<()> {
        let why = error.io_error().map_or_else(|| error.to_string(), io::Error::to_string);
        ensure!(error.depth() > 0, "cannot read {}: {why}", folder.shown.display());
        let path = error.path().unwrap_or(&folder.path);
        if path.file_name().is_some_and(names::is_clutter) {
            return Ok(());
        }
        let shown = folder.shown.join(path.strip_prefix(&folder.path)?);
        let is_broken_link = path.is_symlink() && !path.exists();
        self.skip_unreadable(&shown, if is_broken_link { LEADS_NOWHERE } else { &why })
    }

    /// Warns of the file, unless it is named like a case, which makes it an error.
    fn skip_unreadable(&mut self, shown: &Path, why: impl Display) -> Result<()> {
        let loss = format!("cannot read {}: {why}", shown.display());
        ensure!(!names::is_input(shown), loss);
        say(format_args!("{}: warning: skipped: {why}", shown.display()));
        self.losses.push(loss);
        Ok(())
    }
}

/// Adds `+` to a name that is taken, and puts the cases in natural order.
fn make_names_distinct(cases: &mut [StoredCase]) {
    // A file that is named like a case chooses first, so no other file can change its name.
    cases.sort_by_key(|case| !names::is_input(&case.input.path));
    let mut taken = HashSet::new();
    for case in &mut *cases {
        while !taken.insert(case.name.clone()) {
            case.name.push('+');
        }
    }
    cases.sort_by(|one, other| alphanumeric_sort::compare_str(&one.name, &other.name));
}
