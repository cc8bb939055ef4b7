//! A solution in its folder, and the command that runs it once it is built.

use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use anyhow::Result;

use super::kind::Kind;
use crate::files;

/// CMS gives Java this much heap, whatever the task's memory limit.
pub const JAVA_HEAP_MIB: u64 = 512;
/// A judge's locale is UTF-8. Java follows it in naming class files, and GCC in quoting names.
pub const LOCALE: &str = "C.UTF-8";

/// The names of what is built, within a program's folder.
pub const EXECUTABLE: &str = "solution";
pub const CLASSES: &str = "java";
/// As in CMS, a Java solution takes the task's name.
pub const JAVA_SOURCE: &str = "camas.java";
pub const JAVA_GRADER_SOURCE: &str = "grader.java";

pub struct Program {
    pub kind: Kind,
    /// The program is built in this folder, and runs in it.
    pub folder: PathBuf,
    /// This is the solution's path, as it was given.
    pub source: PathBuf,
    absolute_source: PathBuf,
}

impl Program {
    pub fn new(solution: &Path, kind: Kind, folder: PathBuf) -> Result<Self> {
        files::create_folder(&folder)?;
        let absolute_source = absolute(solution)?;
        Ok(Self { kind, folder, source: solution.into(), absolute_source })
    }

    pub fn command(&self) -> Command {
        let mut command = match self.kind {
            Kind::Cpp => Command::new(self.folder.join(EXECUTABLE)),
            Kind::Java => java(),
            Kind::Executable => Command::new(&self.absolute_source),
            Kind::ShellScript => shell(&self.absolute_source),
        };
        command.current_dir(&self.folder);
        // Memory that is never freed is no mistake in a contest. The user's own options come last.
        let own_options = std::env::var("ASAN_OPTIONS").unwrap_or_default();
        command.env("ASAN_OPTIONS", format!("detect_leaks=0:{own_options}"));
        command
    }
}

fn shell(script: &Path) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.arg(script);
    shell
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
