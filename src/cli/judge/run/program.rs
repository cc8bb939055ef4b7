//! The kinds of solution, and the command that runs each once it is built.

use std::ffi::OsString;
use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::files::{self, has_ending};

/// CMS gives Java this much heap, whatever the task's memory limit.
pub const JAVA_HEAP_MIB: u64 = 512;
/// Java follows the locale in reading sources and naming class files. A judge's locale is UTF-8.
pub const JAVA_LOCALE: &str = "C.UTF-8";

/// The names of what is built, within a program's folder.
pub const EXECUTABLE: &str = "solution";
pub const CLASSES: &str = "java";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Cpp,
    Java,
    Executable,
}

impl Kind {
    fn of(solution: &Path) -> Self {
        // Only the capital counts as C++, since `.c` is C.
        let ends_in_capital_c = solution.extension().is_some_and(|ending| ending == "C");
        if has_ending(solution, &["cpp", "cc", "cxx", "c++"]) || ends_in_capital_c {
            Self::Cpp
        } else if has_ending(solution, &["java"]) {
            Self::Java
        } else {
            Self::Executable
        }
    }
}

/// Refuses what could never run, before time is spent on the other solutions.
pub fn check_kind(solution: &Path) -> Result<()> {
    let metadata = files::open(solution)?.metadata()?;
    let name = solution.display();
    ensure!(metadata.is_file(), "{name} is not a file");
    #[cfg(unix)]
    ensure!(
        Kind::of(solution) != Kind::Executable
            || std::os::unix::fs::MetadataExt::mode(&metadata) & 0o111 != 0,
        "cannot run {name}: expected a .cpp file, a .java file or an executable"
    );
    Ok(())
}

pub struct Program {
    pub kind: Kind,
    /// The program is built in this folder, and runs in it.
    pub folder: PathBuf,
    solution: PathBuf,
}

impl Program {
    pub fn new(solution: &Path, folder: PathBuf) -> Result<Self> {
        files::create_folder(&folder)?;
        Ok(Self { kind: Kind::of(solution), folder, solution: absolute(solution)? })
    }

    /// Gives the program to run and its arguments, supposing that it was built in `folder`.
    pub fn command_line(&self, folder: &Path) -> Vec<OsString> {
        match self.kind {
            Kind::Cpp => vec![folder.join(EXECUTABLE).into()],
            Kind::Java => vec![
                "java".into(),
                "-Deval=true".into(),
                format!("-Xmx{JAVA_HEAP_MIB}M").into(),
                "-Xss64M".into(),
                // This one is not from CMS. It keeps a killed JVM from leaving a file behind.
                "-XX:-UsePerfData".into(),
                "-cp".into(),
                folder.join(CLASSES).into(),
                "grader".into(),
            ],
            Kind::Executable => vec![self.solution.clone().into()],
        }
    }

    pub fn command(&self) -> Command {
        let is_java = self.kind == Kind::Java;
        // A class path cannot hold a colon, which the folder's own name might.
        let line = self.command_line(if is_java { ".".as_ref() } else { &self.folder });
        let mut command = Command::new(&line[0]);
        command.args(&line[1..]).current_dir(&self.folder);
        if is_java {
            command.env("LC_ALL", JAVA_LOCALE);
        }
        command
    }
}
