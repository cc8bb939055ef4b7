//! File operations whose errors name the file.

use std::fs::{self, File};
use std::path::Path;

use anyhow::{Context, Result};
use camas::text::Input;

pub fn open(path: &Path) -> Result<File> {
    File::open(path).with_context(|| format!("cannot open {}", path.display()))
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn create(path: &Path) -> Result<File> {
    File::create(path).with_context(|| format!("cannot create {}", path.display()))
}

pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    fs::write(path, content).with_context(|| format!("cannot write {}", path.display()))
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))
}

/// Creates a folder or takes an empty one, so that nothing of the user's is overwritten.
pub fn claim_folder(path: &Path) -> Result<()> {
    create_folder(path)?;
    let empty = fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_none());
    anyhow::ensure!(empty, "{} is not empty: name a new folder", path.display());
    Ok(())
}

/// For `with_context`: puts the file's name before an error about its content.
pub fn name(path: &Path) -> impl Fn() -> String {
    move || path.display().to_string()
}

pub fn read_input(path: &Path) -> Result<Input> {
    let input = Input::read(open(path)?).with_context(name(path))?;
    warn_of_ignored_text(&input, path);
    Ok(input)
}

pub fn warn_of_ignored_text(input: &Input, path: &Path) {
    if let Some(line) = input.ignored_line() {
        let path = path.display();
        eprintln!("camas: {path}: line {line}: warning: text after the last number is ignored");
    }
}

pub fn subtask_numbers(input: &Input) -> camas::Result<Vec<u32>> {
    let subtasks = camas::subtasks(&input.instance()).map_err(|error| input.locate(error))?;
    Ok(subtasks.map(|subtask| subtask.number).collect())
}

/// An error with its causes, down to the library's, whose message includes its own cause.
pub fn one_line(error: &anyhow::Error) -> String {
    let depth = error.chain().position(|cause| cause.is::<camas::Error>());
    let causes = error.chain().take(depth.map_or(usize::MAX, |depth| depth + 1));
    causes.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}
