//! Walks folders and zips, and gathers the cases in them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use walkdir::{DirEntry, WalkDir};

use super::answers::AnswerFinder;
use super::case::{Located, StoredCase};
use super::names;
use super::unzip::{MOST_FILES, Unzipper};
use crate::files::{self, has_ending};
use crate::printable::{listed, say};
use crate::temporary::TemporaryFolder;

/// A message names this many of the files that were skipped, and counts the rest.
const NAMED_FILES: usize = 8;
/// A file shows within this many bytes whether it starts with numbers.
const OPENING_BYTES: u64 = 64 << 10;

pub struct Collection {
    /// They are in natural order, and no two have the same name.
    pub cases: Vec<StoredCase>,
    /// The path that was searched. For a zip, this is the folder that it was unpacked into.
    pub top: Located,
    /// The zips' cases lie in these folders, which go when the collection does.
    _unzipped: Vec<TemporaryFolder>,
}

impl Collection {
    /// To find no case is an error.
    pub fn find(path: &Path) -> Result<Self> {
        let mut top = Located { path: path.into(), shown: path.into() };
        let mut search = Search::default();
        if path.is_dir() {
            search.add_folder(&top, "")?;
        } else if has_ending(path, &["zip"]) {
            top.path = search.add_zip(&top, "")?;
        } else {
            search.add_case(names::stem(path), top.clone());
        }
        search.tell_answers_apart();
        name_the_skipped(&search.skipped, path);

        let mut cases = search.cases;
        ensure!(
            !cases.is_empty(),
            "found no case in {}: a case is named NAME.in or inputN.txt, or else starts with numbers \
             and is not named as an answer",
            path.display()
        );
        make_names_distinct(&mut cases);
        Ok(Self { cases, top, _unzipped: search.unzipped })
    }
}

#[derive(Default)]
struct Search {
    cases: Vec<StoredCase>,
    skipped: Vec<Located>,
    imported: Vec<Import>,
    answer_finder: AnswerFinder,
    unzipper: Unzipper,
    unzipped: Vec<TemporaryFolder>,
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
        let is_unzipped = folder.path != folder.shown;
        for (step, entry) in walk.into_iter().filter_entry(is_wanted).enumerate() {
            // A few links to folders can make a tiny zip all but endless.
            ensure!(
                step <= MOST_FILES || !is_unzipped,
                "{}: its links lead to over {MOST_FILES} files",
                folder.shown.display()
            );
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) => {
                    let below = entry.path().strip_prefix(&folder.path)?;
                    let prefix = format!("{prefix}{}", names::folders_above(below));
                    self.add_file(folder.join(below), &prefix)?;
                }
                Err(error) => refuse_unwalkable(folder, &error)?,
            }
        }
        Ok(())
    }

    fn add_file(&mut self, file: Located, prefix: &str) -> Result<()> {
        let path = &file.path;
        if !path.is_file() {
            // Opening a pipe would wait for ever.
            ensure!(!names::is_input(path), "{} is not a regular file", file.shown.display());
            self.skipped.push(file);
        } else if self.is_imported_copy(path) {
            // The zip's own case stands for it.
        } else if names::is_input(path) {
            self.add_case(format!("{prefix}{}", names::stem(path)), file);
        } else if names::is_task_zip(path) && !path.with_file_name("casos/casos.zip").is_file() {
            self.add_task_zip(&file, prefix)?;
        } else if starts_with_numbers(&file)? && !names::is_answer(path) {
            self.add_case(format!("{prefix}{}", names::case_name(path)), file);
        } else if !names::is_ours(path) {
            self.skipped.push(file);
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
        self.unzipper.unzip(&zip.path, &folder.path).with_context(files::name(&zip.shown))?;
        temporary.unlock();
        self.unzipped.push(temporary);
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

    /// An answer that was found by its input's name is no case, and was not skipped either.
    fn tell_answers_apart(&mut self) {
        let answers = self.cases.iter().flat_map(|case| &case.answers);
        let answers: HashSet<_> = answers.flat_map(|answer| answer.path.canonicalize()).collect();
        let is_answer = |path: &Path| path.canonicalize().is_ok_and(|path| answers.contains(&path));

        self.cases.retain(|case| names::is_input(&case.input.path) || !is_answer(&case.input.path));
        self.skipped.retain(|file| !is_answer(&file.path));
    }
}

/// Whether its first two words are numbers. A zero byte or one that is not UTF-8 ends a word, so
/// that a case in the wrong encoding is refused and not skipped.
fn starts_with_numbers(file: &Located) -> Result<bool> {
    let text = files::read_text(&file.path, &file.shown, OPENING_BYTES)?;
    let ends_a_word = |it: char| it.is_whitespace() || matches!(it, '\0' | '\u{fffd}');
    let words = text.split(ends_a_word).filter(|word| !word.is_empty());
    Ok(words.take(2).filter(|word| word.parse::<i128>().is_ok()).count() == 2)
}

/// What cannot be read may have been a case. Only a loop of folders, or clutter, is passed over.
fn refuse_unwalkable(folder: &Located, error: &walkdir::Error) -> Result<()> {
    let path = error.path().unwrap_or(&folder.path);
    let is_clutter = error.depth() > 0 && path.file_name().is_some_and(names::is_clutter);
    let Some(cause) = error.io_error().filter(|_| !is_clutter) else { return Ok(()) };
    let is_broken_link = path.is_symlink() && !path.exists();
    let why =
        if is_broken_link { "it is a link that leads to no file" } else { &cause.to_string() };
    let shown = folder.shown.join(path.strip_prefix(&folder.path)?);
    Err(anyhow!("cannot read {}: {why}", shown.display()))
}

fn name_the_skipped(skipped: &[Located], top: &Path) {
    let below = |file: &Located| file.shown.strip_prefix(top).unwrap_or(top).display().to_string();
    let mut names = Vec::from_iter(skipped.iter().take(NAMED_FILES).map(below));
    if skipped.len() > NAMED_FILES {
        names.push(format!("{} more", skipped.len() - NAMED_FILES));
    }
    if !names.is_empty() {
        say(format_args!("{}: skipped as no case: {}", top.display(), listed(&names)));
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
