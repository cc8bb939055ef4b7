//! The commands that compile and run Java.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use anyhow::{Context, Result};

use super::tool::{self, Fault, LOCALE};
use crate::files;
use crate::judge::sandbox::runner::Runner;
use crate::kit::{JAVA_GRADER, JAVA_GRADER_FILE, JAVA_SOLUTION_FILE};
use crate::temporary::TemporaryFolder;

/// CMS gives Java this much heap, whatever the task's memory limit.
pub const HEAP_MIB: u64 = 512;
/// Within a program's folder, this one holds the sources and the classes.
const CLASSES: &str = "java";
/// `--release` goes in this variable because JDK 8, which has no such option, ignores the variable.
pub const JAVAC_OPTIONS: &str = "JDK_JAVAC_OPTIONS";
const AS_JAVA_8: &str = "--release 8 -Xlint:-options ";

/// Compiles as Java 8, unless the user's options name another release. Gives what javac printed.
pub fn compile(runner: &Runner, solution: &Path, folder: &Path) -> Result<String, Fault> {
    compile_with(AS_JAVA_8, runner, solution, folder)
}

pub fn compiles_as_java_8() -> bool {
    !env::var(JAVAC_OPTIONS).is_ok_and(|options| options.contains("--release"))
}

/// Gives this JDK's own release of Java, if the solution compiles as that.
pub fn newer_release(runner: &Runner, solution: &Path) -> Result<Option<u8>> {
    let folder = TemporaryFolder::new()?;
    if tool::unless_refused(compile_with("", runner, solution, folder.path()))?.is_none() {
        return Ok(None);
    }
    // The eighth byte of a class file is its release of Java plus 44.
    let class = files::read(&folder.path().join(CLASSES).join("grader.class"))?;
    Ok(class.get(7).and_then(|byte| byte.checked_sub(44)))
}

/// As in CMS, one javac compiles the solution with the grader. The user's options follow `options`,
/// and so overrule them.
fn compile_with(
    options: &str,
    runner: &Runner,
    solution: &Path,
    folder: &Path,
) -> Result<String, Fault> {
    let classes = folder.join(CLASSES);
    files::write(&classes.join(JAVA_SOLUTION_FILE), files::read(solution)?)?;
    files::write(&classes.join(JAVA_GRADER_FILE), JAVA_GRADER)?;
    let mut javac = Command::new("javac");
    let mut options = OsString::from(options);
    options.extend(env::var_os(JAVAC_OPTIONS));
    javac.env(JAVAC_OPTIONS, options);
    // This option is not from CMS. It saves a third of the CPU time of so short a compilation.
    javac.arg("-J-XX:TieredStopAtLevel=1");
    javac.args(["-encoding", "UTF-8", "-cp", ".", JAVA_GRADER_FILE, JAVA_SOLUTION_FILE]);
    run(runner, &mut javac, folder)
}

/// Asks `java` where it is installed, since the one on `PATH` may be a script that a run cannot read.
pub fn home(runner: &Runner, folder: &Path) -> Result<PathBuf, Fault> {
    let mut java = Command::new("java");
    let printed = run(runner, java.args(["-XshowSettings:properties", "-version"]), folder)?;
    let home = printed.lines().find_map(|line| line.trim_start().strip_prefix("java.home = "));
    Ok(home.context("java does not say where it is installed")?.into())
}

fn run(runner: &Runner, tool: &mut Command, folder: &Path) -> Result<String, Fault> {
    tool.current_dir(folder.join(CLASSES));
    // Any JVM takes options from these variables, and CMS sets none of them.
    for variable in ["_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"] {
        tool.env_remove(variable);
    }
    tool::run(runner, tool, None).map_err(|fault| match fault {
        Fault::Machine(error)
            if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::NotFound) =>
        {
            error.context("judging Java needs a JDK").into()
        }
        _ => fault,
    })
}

/// Copies the classes from a program's folder to a run's, and gives the command that runs them there.
pub fn command(home: &Path, folder: &Path, run_folder: &Path) -> Result<Command> {
    for entry in fs::read_dir(folder.join(CLASSES))? {
        let entry = entry?;
        files::write(&run_folder.join(entry.file_name()), files::read(&entry.path())?)?;
    }
    let mut java = Command::new(home.join("bin/java"));
    java.args(["-Deval=true", &format!("-Xmx{HEAP_MIB}M"), "-Xss64M"]);
    // The other options are not from CMS. This one keeps a killed JVM from leaving a file behind.
    java.arg("-XX:-UsePerfData");
    // With reserved pages, which Java 8 lacks, an overflow of the stack may pass the memory limit
    // or print the JVM's warnings in place of its StackOverflowError.
    java.args(["-XX:+IgnoreUnrecognizedVMOptions", "-XX:StackReservedPages=0"]);
    java.args(["-cp", ".", "grader"]).env("LC_ALL", LOCALE);
    Ok(java)
}
