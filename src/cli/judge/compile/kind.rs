//! The kinds of solution, and the rule that tells them apart.

use std::fs::Metadata;
use std::io::{BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result};

use crate::files::{self, has_ending};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Cpp,
    Java,
    /// A binary, or text that starts with `#!`. The kernel runs it, or refuses it at its first case.
    Executable,
    /// Text with no `#!`, whose name says that it is for `sh`.
    ShellScript,
    /// It cannot be run, for the reason given.
    Other(&'static str),
}

impl Kind {
    /// Whether the judge builds it with a grader.
    pub fn is_compiled(self) -> bool {
        matches!(self, Self::Cpp | Self::Java)
    }

    /// Fails only if the file is missing or cannot be read.
    pub fn of(solution: &Path) -> Result<Self> {
        let metadata =
            solution.metadata().with_context(|| format!("cannot open {}", solution.display()))?;
        if metadata.is_dir() {
            return Ok(Self::Other("it is a folder: name the files in it, as in entregas/*/*"));
        }
        if !metadata.is_file() {
            return Ok(Self::Other("it is not a file"));
        }
        let start = files::read_text(solution, solution, "#!".len() as u64)?;
        if is_named_as_cpp(solution) {
            return Ok(Self::Cpp);
        }
        if has_ending(solution, &["java"]) {
            return Ok(Self::Java);
        }

        if !has_an_execute_bit(&metadata) {
            return Ok(Self::Other("expected a .cpp file, a .java file or an executable"));
        }
        if start == "#!" || is_binary(solution)? {
            return Ok(Self::Executable);
        }
        if is_named_as_script(solution) {
            return Ok(Self::ShellScript);
        }
        Ok(Self::Other(
            "expected a .cpp file, a .java file or a program. If this text is a script, start it with #!",
        ))
    }
}

fn is_named_as_cpp(path: &Path) -> bool {
    // `.C` is C++, but `.c` is C.
    let ends_in_capital_c = path.extension().is_some_and(|ending| ending == "C");
    has_ending(path, &["cpp", "cc", "cxx", "c++"]) || ends_in_capital_c
}

fn is_named_as_script(path: &Path) -> bool {
    path.extension().is_none() || has_ending(path, &["sh", "bash"])
}

/// A binary has a zero byte. The whole file counts, because some, such as PDFs, start as text.
fn is_binary(path: &Path) -> Result<bool> {
    for byte in BufReader::new(files::open(path)?).bytes() {
        if byte.with_context(files::name(path))? == 0 {
            return Ok(true);
        }
    }
    Ok(false)
}

#[cfg(unix)]
fn has_an_execute_bit(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::mode(metadata) & 0o111 != 0
}

#[cfg(not(unix))]
fn has_an_execute_bit(_: &Metadata) -> bool {
    true
}
