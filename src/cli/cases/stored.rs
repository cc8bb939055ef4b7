//! Finds cases as people keep them: in one file, a folder of any depth, a zip or a task folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use camas::text::read_cost;
use tempfile::TempDir;
use walkdir::WalkDir;

use super::unzip::Unzipper;
use super::{Arrays, Case};
use crate::files::{self, has_ending};
use crate::printable::{one_line, say};

const ANSWER_ENDINGS: [&str; 3] = ["dat", "ans", "out"];

/// A file, and what messages call it. The two differ for one that came out of a zip.
pub struct Located {
    pub path: PathBuf,
    pub shown: PathBuf,
}

pub struct StoredCase {
    pub name: String,
    pub input: Located,
}

#[derive(Default)]
pub struct Collection {
    pub cases: Vec<StoredCase>,
    unzipper: Unzipper,
    unzipped: Vec<TempDir>,
}

impl Collection {
    /// The cases come in natural order, with distinct names. To find none is an error.
    pub fn find(path: &Path) -> Result<Self> {
        let (mut found, top) = (Self::default(), Located { path: path.into(), shown: path.into() });
        if path.is_dir() {
            found.add_folder(&top, "")?;
        } else if has_ending(path, &["zip"]) {
            found.add_zip(&top, "")?;
        } else {
            found.cases.push(StoredCase { name: stem(path), input: top });
        }
        let path = path.display();
        ensure!(!found.cases.is_empty(), "found no case in {path}: expected NAME.in or inputN.txt");

        found.cases.sort_by(|one, other| alphanumeric_sort::compare_str(&one.name, &other.name));
        let mut taken = HashSet::new();
        for case in &mut found.cases {
            while !taken.insert(case.name.clone()) {
                case.name.push('+');
            }
        }
        Ok(found)
    }

    fn add_folder(&mut self, folder: &Located, prefix: &str) -> Result<()> {
        let walk = WalkDir::new(&folder.path).follow_links(true).sort_by_file_name().into_iter();
        let wanted = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !is_clutter(&entry.file_name().to_string_lossy())
        };
        for entry in walk.filter_entry(wanted) {
            let (path, is_file) = match entry {
                Ok(entry) if entry.file_type().is_dir() => continue,
                Ok(entry) => (entry.path().to_owned(), entry.file_type().is_file()),
                Err(error) if error.loop_ancestor().is_some() => continue,
                Err(error) if error.depth() > 0 && !error.path().is_some_and(is_input) => {
                    say(format_args!("warning: skipped what cannot be read: {error}"));
                    continue;
                }
                Err(error) => anyhow::bail!("cannot read {}: {error}", folder.shown.display()),
            };
            let below = path.strip_prefix(&folder.path)?.to_owned();
            let file = Located { path, shown: folder.shown.join(&below) };
            let prefix = format!("{prefix}{}", folders_in_name(&below));
            if is_input(&below) {
                // Opening a pipe would wait for ever.
                ensure!(is_file, "{} is not a regular file", file.shown.display());
                self.cases.push(StoredCase { name: prefix + &stem(&below), input: file });
            } else if is_file && is_task_zip(&below) {
                self.add_zip(&file, &prefix)?;
            } else if has_ending(&below, &["zip"]) && !stem(&below).starts_with("camas-") {
                let zip = file.shown.display();
                say(format_args!("{zip}: warning: not opened; if it holds cases, name it"));
            }
        }
        Ok(())
    }

    fn add_zip(&mut self, zip: &Located, prefix: &str) -> Result<()> {
        let folder = files::temporary_folder()?;
        // One level down, so that a look into `../output` stays inside.
        let unzipped = Located { path: folder.path().join("zip"), shown: zip.shown.clone() };
        self.unzipped.push(folder);
        let wanted = |name: &Path| {
            let needed = is_input(name) || has_ending(name, &ANSWER_ENDINGS) || is_task_zip(name);
            (needed || cms_number(name, "output").is_some())
                && !name.iter().any(|part| is_clutter(&part.to_string_lossy()))
        };
        let file = files::open(&zip.path)?;
        self.unzipper.unzip(file, &unzipped.path, wanted).with_context(files::name(&zip.shown))?;
        self.add_folder(&unzipped, prefix)
    }
}

impl StoredCase {
    /// Reads it, and holds it to the contest's bounds.
    pub fn load(&self) -> Result<Case> {
        let input = files::read_input(&self.input.path, &self.input.shown)?;
        let subtasks =
            files::subtask_numbers(&input).with_context(files::name(&self.input.shown))?;
        let least = camas::least_cost(&input.instance())?;
        for answer in self.answers() {
            match check_cost(&answer, least) {
                // It may be someone's own attempt.
                Err(error) if has_ending(&answer.path, &["out"]) => {
                    say(format_args!("warning: {}", one_line(&error)));
                }
                checked => checked?,
            }
        }
        let [p, c, a, b, l] = input.instance().slices().map(Vec::from);
        Ok(Case { name: self.name.clone(), subtasks, arrays: Arrays { p, c, a, b, l } })
    }

    fn answers(&self) -> impl Iterator<Item = Located> {
        let Located { path, shown } = &self.input;
        let names: Vec<_> = match cms_number(path, "input") {
            Some(number) => ["", "../output/"].map(|at| format!("{at}output{number}.txt")).into(),
            None => (ANSWER_ENDINGS.iter().flat_map(|it| [it.to_string(), it.to_uppercase()]))
                .map(|ending| format!("{}.{ending}", stem(path)))
                .collect(),
        };
        let beside =
            |name| Located { path: path.with_file_name(&name), shown: shown.with_file_name(&name) };
        names.into_iter().map(beside).filter(move |it| it.path.is_file() && it.path != *path)
    }
}

/// A jury's answer is optional, but one with another cost means that the cases are not to be trusted.
fn check_cost(answer: &Located, least: i64) -> Result<()> {
    let cost = read_cost(files::open(&answer.path)?).with_context(files::name(&answer.shown))?;
    let shown = answer.shown.display();
    ensure!(cost == least, "{shown}: expected the least cost, {least}, found {cost}");
    Ok(())
}

fn is_clutter(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

fn is_input(path: &Path) -> bool {
    has_ending(path, &["in"]) || cms_number(path, "input").is_some()
}

fn is_task_zip(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.eq_ignore_ascii_case("casos.zip"))
}

/// The N of `inputN.txt` or `outputN.txt`.
fn cms_number(path: &Path, kind: &str) -> Option<String> {
    let number = stem(path).to_ascii_lowercase().strip_prefix(kind)?.to_owned();
    let is_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    (is_number && has_ending(path, &["txt"])).then_some(number)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// Each folder above a file, followed by a slash.
fn folders_in_name(below: &Path) -> String {
    let folders = below.parent().into_iter().flatten();
    folders.map(|folder| format!("{}/", folder.to_string_lossy())).collect()
}
