//! Walks the folders and zips at one path, and sorts their files into cases, answers and the rest.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, ensure};

use super::case::{Standing, StoredCase};
use super::imported_copies::Import;
use super::named_answers::AnswerFinder;
use super::unzip::Unzipper;
use super::{names, right_answers};
use crate::files::{self, Located, has_ending};
use crate::kept_names;
use crate::task_folder::layout::{self, FORMATS};
use crate::task_folder::{Membership, TaskFinder, TaskFolder};
use crate::temporary::TemporaryFolder;
use crate::walk::{Then, is_clutter, walk};

/// A file shows within this many bytes whether it starts with numbers.
const OPENING_BYTES: u64 = 64 << 10;

/// The searches of one command share these, since thousands of its paths may lie in one folder.
#[derive(Default)]
pub struct Finders {
    answers: AnswerFinder,
    tasks: TaskFinder,
}

#[derive(Default)]
pub struct Found {
    pub cases: Vec<StoredCase>,
    /// The files that were examined, and are neither cases nor answers.
    pub skipped: Vec<Located>,
    /// The files and folders that were not examined, because they lie where no case does.
    pub unexamined: Vec<Located>,
    /// The tasks whose folders lie within the path. Here and below, one may be listed many times.
    pub whole_tasks: Vec<Rc<TaskFolder>>,
    /// The tasks of which the path has only some files.
    pub other_tasks: Vec<Rc<TaskFolder>>,
    pub unzipped: Vec<TemporaryFolder>,
}

/// Searches `path`. `named` has the real path of each argument that the user gave with it.
pub fn search(path: &Path, named: &HashSet<PathBuf>, finders: &mut Finders) -> Result<Found> {
    let mut search = Search {
        found: Found::default(),
        finders,
        top: path,
        top_is_a_task: false,
        task_folders: HashSet::new(),
        imports: Vec::new(),
        unzipper: Unzipper::default(),
    };
    search.add_top()?;
    search.mark_strays();
    search.found.tell_answers_apart(named)?;
    for import in &search.imports {
        import.account_for_the_rest(&mut search.found.cases)?;
    }
    Ok(search.found)
}

struct Search<'a> {
    found: Found,
    finders: &'a mut Finders,
    top: &'a Path,
    /// Whether the path has a task's settings at its top.
    top_is_a_task: bool,
    /// What messages call each folder in which an importer would find cases.
    task_folders: HashSet<PathBuf>,
    imports: Vec<Import>,
    unzipper: Unzipper,
}

impl Search<'_> {
    fn add_top(&mut self) -> Result<()> {
        let mut top = Located::at(self.top);
        let is_a_zip = !top.path.is_dir() && has_ending(&top.path, &["zip"]);
        let zip = is_a_zip.then(|| top.clone());
        if let Some(zip) = &zip {
            top = self.unpack(zip)?;
        }
        let at_the_top = self.finders.tasks.named_by_the_user(&top);
        self.top_is_a_task = !at_the_top.is_empty();
        match &zip {
            Some(zip) => {
                let membership = self.add_task_of(zip);
                self.add_unpacked(&top, membership, "")?;
            }
            None if top.path.is_dir() => self.add_folder(&top, "")?,
            None => self.add_case(files::stem(&top.path), top, false),
        }
        for case in self.found.cases.iter_mut().filter(|case| case.task.is_none()) {
            case.task = at_the_top.first().cloned();
        }
        self.found.whole_tasks.extend(at_the_top);
        Ok(())
    }

    /// The names of the folder's cases start with `prefix`.
    fn add_folder(&mut self, folder: &Located, prefix: &str) -> Result<()> {
        self.note_if_a_task(folder);
        // The walk goes by name, so it meets `casos.zip` before its copy in `testcases`.
        walk(folder, |below| {
            let entry = folder.join(below);
            if !entry.path.is_dir() {
                self.add_file(entry, &format!("{prefix}{}", names::folders_above(below)))?;
            } else if layout::is_for_contestants(&entry.path) {
                self.found.unexamined.extend(added_by_hand(entry));
            } else if layout::holds_generators(&entry.path)
                || entry.path.join(kept_names::NOT_CASES).is_file()
                || (self.is_in_a_task(&entry) && layout::is_a_task(&entry.path))
            {
                self.found.unexamined.push(entry);
            } else {
                self.note_if_a_task(&entry);
                return Ok(Then::Enter);
            }
            Ok(Then::StayOut)
        })
    }

    fn note_if_a_task(&mut self, folder: &Located) {
        if FORMATS.iter().any(|format| format.finds_cases(&folder.path)) {
            self.task_folders.insert(folder.shown.clone());
        }
    }

    fn is_in_a_task(&self, entry: &Located) -> bool {
        self.top_is_a_task || entry.shown.ancestors().any(|it| self.task_folders.contains(it))
    }

    fn add_file(&mut self, file: Located, prefix: &str) -> Result<()> {
        let path = &file.path;
        if !path.is_file() {
            // Opening a pipe would wait for ever.
            ensure!(!names::is_input(path), "{} is not a regular file", file.shown.display());
            self.found.skipped.push(file);
        } else if self.imports.iter().any(|import| import.has_left(path)) {
            // The zip's own case stands for it.
        } else if names::is_input(path) {
            self.add_case(format!("{prefix}{}", files::stem(path)), file, false);
        } else if layout::is_zip_of_cases(path) {
            let unpacked = self.unpack(&file)?;
            let membership = self.add_task_of(&file);
            let is_of_a_task = membership.is_some();
            self.add_unpacked(&unpacked, membership, prefix)?;
            self.imports.push(Import::new(&file, unpacked.path, is_of_a_task));
        } else if starts_with_numbers(&file)? && !names::is_answer(path) && !names::is_report(path)
        {
            self.add_case(format!("{prefix}{}", names::case_name(path)), file, true);
        } else if !self.is_ours(&file) {
            self.found.skipped.push(file);
        }
        Ok(())
    }

    /// Whether `package` or `judge --keep` writes the file, which is then not named as skipped. Within
    /// a task its name is not enough, since a revision would drop a coach's own `sol/camas.java`.
    fn is_ours(&self, file: &Located) -> bool {
        let path = &file.path;
        if self.is_in_a_task(file) {
            return layout::is_part(path);
        }
        layout::is_named_as_a_part(path) || kept_names::is_kept(path) || names::is_report(path)
    }

    fn add_case(&mut self, name: String, input: Located, is_a_guess: bool) {
        let answers = self.finders.answers.answers_to(&input);
        let (standing, task, index_in_cms) = match self.add_task_of(&input) {
            Some(own) if own.is_imported => (Standing::Imported, Some(own.task), own.index),
            Some(own) => (Standing::Stray, Some(own.task), own.index),
            None => (Standing::Loose, None, None),
        };
        let case = StoredCase { name, input, answers, is_a_guess, standing, task, index_in_cms };
        self.found.cases.push(case);
    }

    /// Gives the folder that it was unpacked into.
    fn unpack(&mut self, zip: &Located) -> Result<Located> {
        let temporary = TemporaryFolder::new()?;
        // It goes one level down, so that a look into `../output` stays inside.
        let folder = Located { path: temporary.path().join("zip"), shown: zip.shown.clone() };
        self.unzipper.unzip(&zip.path, &folder.path).with_context(files::name(&zip.shown))?;
        temporary.unlock();
        self.found.unzipped.push(temporary);
        Ok(folder)
    }

    /// `folder` holds what came out of a zip, and `membership` is that zip's.
    fn add_unpacked(
        &mut self,
        folder: &Located,
        membership: Option<Membership>,
        prefix: &str,
    ) -> Result<()> {
        let first = self.found.cases.len();
        self.add_folder(folder, prefix)?;
        let Some(Membership { is_imported, task, .. }) = membership else { return Ok(()) };
        for case in &mut self.found.cases[first..] {
            // OIA's importer takes each `NAME.in` at the top of the zip.
            let is_taken = is_imported
                && case.input.path.parent() == Some(&folder.path)
                && case.input.path.extension().is_some_and(|ending| ending == "in");
            case.standing = if is_taken { Standing::Imported } else { Standing::Stray };
            case.task.get_or_insert_with(|| task.clone());
        }
        Ok(())
    }

    fn add_task_of(&mut self, file: &Located) -> Option<Membership> {
        let membership = self.finders.tasks.membership_of(file)?;
        if membership.folder.starts_with(self.top) {
            self.found.whole_tasks.push(membership.task.clone());
        } else {
            self.found.other_tasks.push(membership.task.clone());
        }
        self.task_folders.insert(membership.folder.clone());
        Some(membership)
    }

    /// This waits for the end of the walk, which may meet a stray before the cases of its task.
    fn mark_strays(&mut self) {
        for case in self.found.cases.iter_mut().filter(|case| case.standing == Standing::Loose) {
            if case.input.shown.ancestors().any(|folder| self.task_folders.contains(folder)) {
                case.standing = Standing::Stray;
            }
        }
    }
}

impl Found {
    /// An answer is no case, and was not skipped either. Nor was a file that is `named` by itself.
    fn tell_answers_apart(&mut self, named: &HashSet<PathBuf>) -> Result<()> {
        let answers = self.cases.iter().flat_map(|case| &case.answers);
        let by_name: HashSet<_> = answers.flat_map(|answer| answer.path.canonicalize()).collect();
        self.forget(|path| {
            path.canonicalize().is_ok_and(|real| by_name.contains(&real) || named.contains(&real))
        });

        let guesses = self.cases.iter().filter(|case| case.is_a_guess).map(|case| &case.input);
        let by_checker = right_answers::among(guesses.chain(&self.skipped), &self.cases)?;
        self.forget(|path| by_checker.contains(path));
        Ok(())
    }

    fn forget(&mut self, is_accounted_for: impl Fn(&Path) -> bool) {
        self.cases.retain(|case| !case.is_a_guess || !is_accounted_for(&case.input.path));
        self.skipped.retain(|file| !is_accounted_for(&file.path));
        self.unexamined.retain(|file| !is_accounted_for(&file.path));
    }
}

/// Gives what a folder for contestants holds and `package` does not write. If the folder cannot be
/// listed, it stands for all that it holds.
fn added_by_hand(folder: Located) -> Vec<Located> {
    let Ok(entries) = fs::read_dir(&folder.path) else { return vec![folder] };
    let names = entries.flatten().map(|entry| entry.file_name());
    let visible = names.filter(|name| !is_clutter(name)).map(|name| folder.join(name));
    visible.filter(|entry| !layout::is_part(&entry.path)).collect()
}

/// Whether its first two words are numbers. A zero byte or one that is not UTF-8 ends a word, so
/// that a case in the wrong encoding is refused and not skipped.
fn starts_with_numbers(file: &Located) -> Result<bool> {
    let text = files::read_text(&file.path, &file.shown, OPENING_BYTES)?;
    let ends_a_word = |it: char| it.is_whitespace() || matches!(it, '\0' | '\u{fffd}');
    let words = text.split(ends_a_word).filter(|word| !word.is_empty());
    Ok(words.take(2).filter(|word| word.parse::<i128>().is_ok()).count() == 2)
}
