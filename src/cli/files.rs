//! File operations whose errors name the file.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use camas::ErrorKind;
use camas::text::Input;

use crate::printable::say;

/// A file, and what messages call it. The two differ for a file that came out of a zip.
#[derive(Clone)]
pub struct Located {
    pub path: PathBuf,
    pub shown: PathBuf,
}

impl Located {
    pub fn at(path: &Path) -> Self {
        Self { path: path.into(), shown: path.into() }
    }

    pub fn join(&self, below: impl AsRef<Path>) -> Self {
        Self { path: self.path.join(&below), shown: self.shown.join(below) }
    }

    pub fn parent(&self) -> Option<Self> {
        Some(Self { path: self.path.parent()?.into(), shown: self.shown.parent()?.into() })
    }

    pub fn is_unzipped(&self) -> bool {
        self.path != self.shown
    }
}

pub fn open(path: &Path) -> Result<File> {
    File::open(path).with_context(|| format!("cannot open {}", path.display()))
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Reads up to `most_bytes` of UTF-8 or UTF-16 from `path`, which messages call `shown`.
pub fn read_text(path: &Path, shown: &Path, most_bytes: u64) -> Result<String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(most_bytes).read_to_end(&mut bytes));
    read.with_context(|| format!("cannot read {}", shown.display()))?;
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into())
}

/// Creates the file, and any folders above it that are missing.
pub fn create(path: &Path) -> Result<File> {
    if let Some(folder) = path.parent() {
        create_folder(folder)?;
    }
    File::create(path).with_context(|| format!("cannot create {}", path.display()))
}

pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let written = create(path)?.write_all(content.as_ref());
    written.with_context(|| format!("cannot write {}", path.display()))
}

/// Creates the file if it is missing.
pub fn append(path: &Path, content: &[u8]) -> Result<()> {
    let file = File::options().create(true).append(true).open(path);
    let written = file.and_then(|mut file| file.write_all(content));
    written.with_context(|| format!("cannot write {}", path.display()))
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

/// Gives a folder's path with no link and no dot in it.
pub fn real_folder(folder: &Path) -> Option<PathBuf> {
    // The dot stands for the current folder, whose path may be empty.
    Path::new(".").join(folder).canonicalize().ok()
}

/// Whether the name ends in a dot and one of `endings`, in any letter case.
pub fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|found| endings.iter().any(|it| found.eq_ignore_ascii_case(it)))
}

/// Gives the last part of the path, without its ending.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// Whether the last part of the path is `name`, in any letter case.
pub fn is_called(path: &Path, name: impl AsRef<OsStr>) -> bool {
    path.file_name().is_some_and(|found| found.eq_ignore_ascii_case(name))
}

/// Given to `with_context`, this puts the file's name before an error about its content.
pub fn name(path: &Path) -> impl Fn() -> String {
    move || path.display().to_string()
}

/// Sorts an error by whose fault it is. The inner error is a fault in the file's content, and the
/// outer one is a failure to read it.
pub fn blame<T>(result: camas::Result<T>, path: &Path) -> Result<camas::Result<T>> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::Io | ErrorKind::NoMemory) => {
            Err(error).with_context(name(path))
        }
        _ => Ok(result),
    }
}

pub fn read_input(path: &Path) -> Result<Input> {
    let input = Input::read(open(path)?).with_context(name(path))?;
    warn_of_ignored_text(&input, path);
    Ok(input)
}

pub fn warn_of_ignored_text(input: &Input, path: &Path) {
    if let Some(line) = input.ignored_line() {
        let path = path.display();
        say(format_args!("{path}: line {line}: warning: text after the last number is ignored"));
    }
}
