//! Turns a solution into something that runs.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf, absolute};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Result, bail, ensure};

use super::process::Runner;
use super::usage::Allowance;
use crate::files::{self, has_ending};
use crate::kit::{CPP_GRADER, JAVA_GRADER};
use crate::printable::escaped;

const CPP_SIGNATURE: &str = "long long camas(vector<int> &p, vector<int> &c, vector<int> &a, vector<int> &b, vector<int> &l)";
const JAVA_SIGNATURE: &str =
    "public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";
/// CMS's own, and one that keeps a killed JVM from leaving a file behind.
const JVM_FLAGS: [&str; 4] = ["-Deval=true", "-Xmx512M", "-Xss64M", "-XX:-UsePerfData"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Cpp,
    Java,
    Executable,
}

impl Kind {
    fn of(solution: &Path) -> Self {
        if has_ending(solution, &["cpp", "cc", "cxx"]) {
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
    let (metadata, name) = (files::open(solution)?.metadata()?, solution.display());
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
    /// Where it was built, and where it runs.
    pub folder: PathBuf,
    solution: PathBuf,
}

impl Program {
    /// The words that run it, if what was built lies in `folder`.
    pub fn words(&self, folder: &Path) -> Vec<OsString> {
        match self.kind {
            Kind::Cpp => vec![folder.join("solution").into()],
            Kind::Java => {
                let mut words =
                    Vec::from_iter(["java"].iter().chain(&JVM_FLAGS).map(OsString::from));
                words.extend(["-cp".into(), folder.join("java").into(), "grader".into()]);
                words
            }
            Kind::Executable => vec![self.solution.clone().into()],
        }
    }

    pub fn command(&self) -> Command {
        // A class path cannot hold a colon, so leave out the folder's own name.
        let words = self.words(if self.kind == Kind::Java { ".".as_ref() } else { &self.folder });
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(&self.folder);
        command
    }
}

/// What a compiler said as it failed.
type Messages = String;

pub struct Compiler<'a> {
    runner: &'a Runner,
    std: &'a str,
    scratch: PathBuf,
    grader_is_compiled: bool,
}

impl<'a> Compiler<'a> {
    pub fn new(runner: &'a Runner, std: &'a str, scratch: &Path) -> Result<Self> {
        Ok(Self { runner, std, scratch: absolute(scratch)?, grader_is_compiled: false })
    }

    /// The inner error is the solution's fault; the outer one is ours, or our user's.
    pub fn build(&mut self, solution: &Path, folder: PathBuf) -> Result<Result<Program, Messages>> {
        files::create_folder(&folder)?;
        let kind = Kind::of(solution);
        let failure = match kind {
            Kind::Cpp => self.build_cpp(solution, &folder)?,
            Kind::Java => self.build_java(solution, &folder.join("java"))?,
            Kind::Executable => None,
        };
        Ok(failure.map_or(Ok(Program { kind, folder, solution: absolute(solution)? }), Err))
    }

    fn build_cpp(&mut self, solution: &Path, folder: &Path) -> Result<Option<Messages>> {
        let [grader, object] = ["grader.o", "solution.o"].map(|name| self.scratch.join(name));
        let (source, log) = (folder.join("grader.cpp"), &folder.join("compiler.log"));
        files::write(&source, CPP_GRADER)?;
        if !self.grader_is_compiled {
            if let Some(messages) = self.run(self.cxx(&grader).arg("-c").arg(source), log)? {
                bail!("the compiler does not work with --std {}:\n{messages}", self.std);
            }
            self.grader_is_compiled = true;
        }
        // The name as it was given keeps messages short, and the dot keeps it from being a flag.
        let source = Path::new(".").join(solution);
        if let Some(messages) =
            self.run(self.cxx(&object).args(["-c", "-xc++"]).arg(source), log)?
        {
            return Ok(Some(format!("{messages}\n(compiled as {})", self.std)));
        }
        let mut link = self.cxx(&folder.join("solution"));
        let failure = self.run(link.args([grader, object]).env("LC_ALL", "C"), log)?;
        Ok(failure.map(|messages| match cause_of_link_failure(&messages) {
            Some(cause) => format!("{messages}\nCause: {cause}. It must define {CPP_SIGNATURE}"),
            None => messages,
        }))
    }

    fn cxx(&self, output: &Path) -> Command {
        // As for make, CXX may hold several words.
        let words =
            std::env::var("CXX").ok().and_then(|cxx| shlex::split(&cxx)).unwrap_or_default();
        let mut command = Command::new(words.first().map_or("g++", String::as_str));
        command.args(words.iter().skip(1)).args(["-O2", &format!("-std={}", self.std), "-o"]);
        command.arg(output).env("TMPDIR", &self.scratch);
        command
    }

    /// As CMS does it: the file takes the task's name, and one javac compiles it with the grader.
    fn build_java(&self, solution: &Path, folder: &Path) -> Result<Option<Messages>> {
        files::write(&folder.join("camas.java"), files::read(solution)?)?;
        files::write(&folder.join("grader.java"), JAVA_GRADER)?;
        let mut javac = Command::new("javac");
        javac.args(["-cp", ".", "grader.java", "camas.java"]).current_dir(folder);
        let failure = self.run(&mut javac, &folder.join("compiler.log")).map_err(|error| {
            match error.downcast_ref().map(io::Error::kind) {
                Some(io::ErrorKind::NotFound) => error.context("judging Java needs a JDK"),
                _ => error,
            }
        })?;
        Ok(failure.map(|messages| match messages.contains("grader.java:") {
            true => format!("{messages}\nCause: the grader cannot call it. Its class camas must define {JAVA_SIGNATURE}"),
            false => messages,
        }))
    }

    fn run(&self, compiler: &mut Command, log: &Path) -> Result<Option<Messages>> {
        // A JVM reserves far more address space than it uses.
        let address_mib = (compiler.get_program() != "javac").then_some(2304);
        let allowance =
            Allowance { cpu_seconds: 30.0, clock: Duration::from_secs(61), address_mib };
        compiler.stdin(Stdio::null()).stdout(Stdio::null()).stderr(files::create(log)?);
        let finished = self.runner.run(compiler, allowance)?;
        if finished.status.success() {
            return Ok(None);
        }
        let messages = files::read(log)?;
        let messages = String::from_utf8_lossy(&messages[..messages.len().min(4000)]);
        let mut lines =
            Vec::from_iter(messages.lines().map(|line| escaped(&line.replace('\t', " "))));
        if finished.out_of_time {
            lines.push("The compiler ran out of time.".into());
        } else if finished.status.code().is_none() || lines.is_empty() {
            lines.push(format!("The compiler ended with {}.", finished.status));
        }
        Ok(Some(lines.join("\n")))
    }
}

/// From the words of GNU ld, gold or lld.
fn cause_of_link_failure(messages: &str) -> Option<&'static str> {
    let says = |faults: [&str; 2], symbol: &str| {
        let mut rests = faults.iter().flat_map(|fault| messages.split(fault).skip(1));
        rests.any(|rest| rest.trim_start_matches([' ', '`', '\'']).starts_with(symbol))
    };
    let twice = ["multiple definition of", "duplicate symbol:"];
    let missing = ["undefined reference to", "undefined symbol:"];
    [
        (twice, "main", "the solution has its own main, and the grader brings one"),
        (twice, "asignar(", "the solution defines asignar, which it should only declare"),
        (missing, "camas(", "no camas takes its five vectors by reference, without const"),
        (missing, "asignar(", "its asignar is not declared as void asignar(int, int)"),
    ]
    .into_iter()
    .find_map(|(faults, symbol, cause)| says(faults, symbol).then_some(cause))
}
