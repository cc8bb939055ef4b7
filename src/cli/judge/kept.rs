//! The working folder, which `--keep` keeps: how it is claimed, and what its parts are called.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf, absolute};

use anyhow::Result;

use crate::files;
use crate::kept_names::NOT_CASES;
use crate::task_folder::layout;

/// Linux allows a name this long.
const NAME_BYTES: usize = 255;
const WHY_NOT_CASES: &str = "camas judge --keep wrote this folder inside a task or a folder of \
                             --cases, so a search for cases skips it while this file is here.\n";

/// Takes a new or empty folder. Inside a task or a folder of `cases`, its copies would be cases of a
/// later run, so there it gets a file that keeps a search out.
pub fn claim(kept: &Path, cases: &[PathBuf]) -> Result<()> {
    files::claim_folder(kept)?;
    // Either the path as it is spelt, or the one that its links lead to, may pass through the cases.
    let ways = [without_dots(kept)?, kept.canonicalize()?];
    let above = ways.iter().flat_map(|way| way.ancestors()).flat_map(Path::canonicalize);
    let above: HashSet<_> = above.collect();
    if cases.iter().flat_map(|path| path.canonicalize()).any(|real| above.contains(&real))
        || above.iter().any(|folder| layout::is_a_task(folder))
    {
        files::write(&kept.join(NOT_CASES), WHY_NOT_CASES)?;
    }
    Ok(())
}

/// Names the subfolder of each solution, such as `2-ana`. A single solution needs none.
pub fn folders_of(solutions: &[PathBuf]) -> Result<Vec<String>> {
    if solutions.len() == 1 {
        return Ok(vec![String::new()]);
    }
    let mut names = Vec::from_iter(solutions.iter().map(|path| files::stem(path)));
    if HashSet::<&String>::from_iter(&names).len() < names.len() {
        names = named_by_their_folders(solutions)?;
    }
    let numbered = names.iter().zip(1..).map(|(name, number)| format!("{number}-{name}"));
    Ok(numbered.map(cut_to_fit).collect())
}

/// Gives `ana-camas` and `beto-camas` for `entregas/ana/camas.cpp` and `entregas/beto/camas.cpp`.
fn named_by_their_folders(solutions: &[PathBuf]) -> Result<Vec<String>> {
    let paths = solutions.iter().map(|path| without_dots(path)).collect::<Result<Vec<_>>>()?;
    let mut folders = paths[0].ancestors().skip(1);
    let shared = folders.find(|folder| paths.iter().all(|path| path.starts_with(folder)));
    let shared_parts = shared.map_or(0, |folder| folder.iter().count());
    let name = |path: &PathBuf| {
        let folders = path.parent().into_iter().flatten().skip(shared_parts);
        String::from_iter(folders.map(|folder| format!("{}-", folder.display())))
            + &files::stem(path)
    };
    Ok(paths.iter().map(name).collect())
}

fn cut_to_fit(mut name: String) -> String {
    while name.len() > NAME_BYTES {
        name.pop();
    }
    name
}

/// Gives an absolute path with no `..`. It follows no link, so that if `entregas/ana` is a link to
/// `uploads/17`, her folder is still named after `ana`.
fn without_dots(path: &Path) -> Result<PathBuf> {
    let mut plain = PathBuf::new();
    for part in absolute(path)?.components() {
        if part == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    Ok(plain)
}

/// Names a case's file. Its subfolders go under `cases/`, out of the way of the judge's own files.
pub fn file_of(case: &str, ending: &str) -> String {
    let folder = if case.contains('/') { "cases/" } else { "" };
    format!("{folder}{case}.{ending}")
}
