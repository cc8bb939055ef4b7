//! The kinds of solution, and the command that runs each once it is built.

use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::files::{self, has_ending};

/// CMS gives Java this much heap, whatever the task's memory limit.
pub const JAVA_HEAP_MIB: u64 = 512;
/// A judge's locale is UTF-8. Java follows it in naming class files, and GCC in quoting names.
pub const LOCALE: &str = "C.UTF-8";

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
            || std::os::unix::fs::MetadataExt::mode(&metadata) & 0o111 != 0
                && is_program(solution)?,
        "cannot run {name}: expected a .cpp file, a .java file or an executable"
    );
    Ok(())
}

/// The runner hands `sh` what the kernel refuses, which suits only a file named as a script.
#[cfg(unix)]
fn is_program(solution: &Path) -> Result<bool> {
    let start = files::start_of(solution)?;
    let is_script = solution.extension().is_none() || has_ending(solution, &["sh"]);
    let has_usual_format = start.starts_with("#!") || start.starts_with("\x7fELF");
    // Only the kernel knows which other binaries it runs. A plain spawn asks it, and never `sh`.
    let starts =
        |path| Command::new(path).spawn().is_ok_and(|mut it| it.kill().and(it.wait()).is_ok());
    Ok(is_script || has_usual_format || start.contains('\0') && starts(absolute(solution)?))
}

pub struct Program {
    pub kind: Kind,
    /// The program is built in this folder, and runs in it.
    pub folder: PathBuf,
    /// This is the solution's path, as it was given.
    pub source: PathBuf,
    absolute_source: PathBuf,
}

impl Program {
    pub fn new(solution: &Path, folder: PathBuf) -> Result<Self> {
        files::create_folder(&folder)?;
        let absolute_source = absolute(solution)?;
        Ok(Self { kind: Kind::of(solution), folder, source: solution.into(), absolute_source })
    }

    pub fn command(&self) -> Command {
        let mut command = match self.kind {
            Kind::Cpp => Command::new(self.folder.join(EXECUTABLE)),
            Kind::Java => java(),
            Kind::Executable => Command::new(&self.absolute_source),
        };
        command.current_dir(&self.folder);
        // Memory that is never freed is no mistake in a contest. The user's own options come last.
        let own_options = std::env::var("ASAN_OPTIONS").unwrap_or_default();
        command.env("ASAN_OPTIONS", format!("detect_leaks=0:{own_options}"));
        command
    }
}

fn java() -> Command {
    let mut java = Command::new("java");
    java.args(["-Deval=true", &format!("-Xmx{JAVA_HEAP_MIB}M"), "-Xss64M"]);
    // The other options are not from CMS. This one keeps a killed JVM from leaving a file behind.
    java.arg("-XX:-UsePerfData");
    // With reserved pages, which Java 8 lacks, an overflow of the stack may pass the memory limit
    // or print the JVM's warnings in place of its StackOverflowError.
    java.args(["-XX:+IgnoreUnrecognizedVMOptions", "-XX:StackReservedPages=0"]);
    java.args(["-cp", CLASSES, "grader"]).env("LC_ALL", LOCALE);
    java
}
