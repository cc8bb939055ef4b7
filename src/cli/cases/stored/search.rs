//! Walks the folders and zips at one path, and sorts their files into cases, answers and the rest.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use walkdir::{DirEntry, WalkDir};

use super::case::StoredCase;
use super::named_answers::AnswerFinder;
use super::unzip::{MOST_FILES, Unzipper};
use super::{names, right_answers};
use crate::files::{self, Located, has_ending};
use crate::interruption;
use crate::task_folder::{self, TaskFolder};
use crate::temporary::TemporaryFolder;

/// A file shows within this many bytes whether it starts with numbers.
const OPENING_BYTES: u64 = 64 << 10;

#[derive(Default)]
pub struct Search {
    pub cases: Vec<StoredCase>,
    pub skipped: Vec<Located>,
    /// A task may be listed many times.
    pub tasks: Vec<TaskFolder>,
    pub unzipped: Vec<TemporaryFolder>,
    imported: Vec<Import>,
    answer_finder: AnswerFinder,
    unzipper: Unzipper,
}

/// A task's zip, whose cases may lie beside it a second time.
struct Import {
    /// The folder into which OIA's importer unpacks a task's zip.
    copies: PathBuf,
    /// The folder into which we have unpacked the same zip.
    originals: PathBuf,
}

impl Search {
    /// Searches `path`, which is one of all those that the user has `named`.
    pub fn of(path: &Path, named: &[PathBuf]) -> Result<Self> {
        let mut top = Located::at(path);
        let mut search = Self::default();
        if path.is_dir() {
            search.add_folder(&top, "")?;
        } else if has_ending(path, &["zip"]) {
            top.path = search.add_zip(&top, "")?;
        } else {
            search.add_case(names::stem(path), top.clone(), false);
        }
        search.tasks.extend(TaskFolder::named_by_the_user(&top));
        search.tell_answers_apart(named)?;
        Ok(search)
    }

    /// The names of the folder's cases start with `prefix`.
    fn add_folder(&mut self, folder: &Located, prefix: &str) -> Result<()> {
        let is_wanted =
            |entry: &DirEntry| entry.depth() == 0 || !names::is_clutter(entry.file_name());
        // In this order `casos.zip` is met before its copy in `testcases`.
        let walk = WalkDir::new(&folder.path).follow_links(true).sort_by_file_name();
        let mut walk = walk.into_iter().filter_entry(is_wanted);
        for step in 0.. {
            let Some(entry) = walk.next() else { break };
            interruption::check()?;
            // A few links to folders can make a tiny zip all but endless.
            ensure!(
                step <= MOST_FILES || !folder.is_unzipped(),
                "{}: its links lead to over {MOST_FILES} files",
                folder.shown.display()
            );
            match entry {
                Ok(entry) if step > 0 && task_folder::holds_generators(entry.path()) => {
                    self.skipped.push(folder.join(entry.path().strip_prefix(&folder.path)?));
                    walk.skip_current_dir();
                }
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
        } else if names::is_report(path) {
            // It is not worth a mention.
        } else if names::is_input(path) {
            self.add_case(format!("{prefix}{}", names::stem(path)), file, false);
        } else if task_folder::is_zip_of_cases(path) {
            let originals = self.add_zip(&file, prefix)?;
            for copies in task_folder::copies_of(path) {
                self.imported.push(Import { copies, originals: originals.clone() });
            }
        } else if starts_with_numbers(&file)? && !names::is_answer(path) {
            self.add_case(format!("{prefix}{}", names::case_name(path)), file, true);
        } else if !task_folder::is_part(path) && !names::is_kept(path) {
            self.skipped.push(file);
        }
        Ok(())
    }

    fn add_case(&mut self, name: String, input: Located, is_a_guess: bool) {
        let answers = self.answer_finder.answers_to(&input);
        let task = TaskFolder::of(&input);
        let is_in_a_task = task.is_some();
        self.tasks.extend(task);
        self.cases.push(StoredCase { name, input, answers, is_a_guess, is_in_a_task });
    }

    /// Returns the folder that it was unpacked into.
    fn add_zip(&mut self, zip: &Located, prefix: &str) -> Result<PathBuf> {
        let temporary = TemporaryFolder::new()?;
        // It goes one level down, so that a look into `../output` stays inside.
        let folder = Located { path: temporary.path().join("zip"), shown: zip.shown.clone() };
        self.unzipper.unzip(&zip.path, &folder.path).with_context(files::name(&zip.shown))?;
        temporary.unlock();
        self.unzipped.push(temporary);
        self.tasks.extend(TaskFolder::of(zip));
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

    /// An answer is no case, and was not skipped either. Nor was a file that is `named` by itself.
    fn tell_answers_apart(&mut self, named: &[PathBuf]) -> Result<()> {
        let answers = self.cases.iter().flat_map(|case| &case.answers).map(|answer| &answer.path);
        let known: HashSet<_> = answers.chain(named).flat_map(|path| path.canonicalize()).collect();
        self.forget(|path| path.canonicalize().is_ok_and(|real| known.contains(&real)));

        let guesses = self.cases.iter().filter(|case| case.is_a_guess).map(|case| &case.input);
        let answers = right_answers::among(guesses.chain(&self.skipped), &self.cases)?;
        self.forget(|path| answers.contains(path));
        Ok(())
    }

    fn forget(&mut self, is_accounted_for: impl Fn(&Path) -> bool) {
        self.cases.retain(|case| !case.is_a_guess || !is_accounted_for(&case.input.path));
        self.skipped.retain(|file| !is_accounted_for(&file.path));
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
