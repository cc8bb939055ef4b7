//! Builds a solution together with its grader, with the commands that CMS uses.

use std::io;
use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use anyhow::{Result, bail};

use super::hints;
use super::process::Runner;
use super::program::{CLASSES, EXECUTABLE, JAVA_LOCALE, Kind, Program};
use super::tool::{self, Refusal};
use crate::files;
use crate::kit::{CPP_GRADER, JAVA_GRADER};
use crate::printable::say;

/// This is the only standard that the OIA judge has.
pub const DEFAULT_STANDARD: &str = "gnu++11";
const LATER_STANDARDS: [&str; 2] = ["gnu++17", "gnu++20"];
const LOG: &str = "compiler.log";

pub struct Compiler<'a> {
    runner: &'a Runner,
    standard: &'a str,
    scratch: PathBuf,
    /// The C++ grader is compiled once for all the solutions, and then this is known.
    links_statically: Option<bool>,
}

impl<'a> Compiler<'a> {
    pub fn new(runner: &'a Runner, standard: &'a str, scratch: &Path) -> Result<Self> {
        Ok(Self { runner, standard, scratch: absolute(scratch)?, links_statically: None })
    }

    /// Does the part of the work that cannot fail by the solution's fault.
    pub fn prepare_for(&mut self, program: &Program) -> Result<()> {
        if program.kind != Kind::Cpp {
            return Ok(());
        }
        let grader = program.folder.join("grader.cpp");
        files::write(&grader, CPP_GRADER)?;
        if self.links_statically.is_none() {
            self.compile_grader(&grader)?;
            self.links_statically = Some(self.try_static_link()?);
        }
        Ok(())
    }

    /// Returns what to tell the solution's author, if it does not compile.
    pub fn build(&self, solution: &Path, program: &Program) -> Result<Option<String>> {
        match program.kind {
            Kind::Cpp => self.build_cpp(solution, &program.folder),
            Kind::Java => self.build_java(solution, &program.folder.join(CLASSES)),
            Kind::Executable => Ok(None),
        }
    }

    fn compile_grader(&self, source: &Path) -> Result<()> {
        let mut compile = self.cxx(self.standard, &self.scratch.join("grader.o"));
        compile.arg("-c").arg(source);
        if let Some(Refusal { messages, .. }) = self.run_aside(compile)? {
            bail!("the compiler does not work with --std {}:\n{messages}", self.standard);
        }
        Ok(())
    }

    fn try_static_link(&self) -> Result<bool> {
        let source = self.scratch.join("static.cpp");
        files::write(&source, "int main() { delete new int; }")?;
        let mut link = self.cxx(self.standard, &self.scratch.join("static"));
        link.arg("-static").arg(source);
        let works = self.run_aside(link)?.is_none();
        if !works {
            say("warning: this compiler cannot link with -static as CMS does; going on without it");
        }
        Ok(works)
    }

    fn build_cpp(&self, solution: &Path, folder: &Path) -> Result<Option<String>> {
        let log = &folder.join(LOG);
        let compile = self.compile_solution(solution, self.standard);
        if let Some(refusal) = tool::run(self.runner, compile, log)? {
            return self.explain_cpp(solution, refusal).map(Some);
        }

        let mut link = self.cxx(self.standard, &folder.join(EXECUTABLE));
        if self.links_statically == Some(true) {
            link.arg("-static");
        }
        link.arg("-s").arg(self.scratch.join("grader.o")).arg(self.scratch.join("solution.o"));
        let refusal = tool::run(self.runner, link, log)?;
        Ok(refusal.map(|Refusal { messages, .. }| with_cause(&messages, hints::of_link(&messages))))
    }

    fn explain_cpp(&self, solution: &Path, refusal: Refusal) -> Result<String> {
        if let Some(cause) = hints::of_utf16(&files::read(solution)?) {
            return Ok(with_cause(first_line(&refusal.messages), Some(cause)));
        }
        let mut cause = hints::of_cpp(&refusal.messages);
        if cause.is_none() && self.standard == DEFAULT_STANDARD && !refusal.passed_a_limit {
            cause = self.standard_that_works(solution)?.map(hints::of_later_standard);
        }
        Ok(with_cause(&format!("{}\n(compiled as {})", refusal.messages, self.standard), cause))
    }

    fn standard_that_works(&self, solution: &Path) -> Result<Option<&'static str>> {
        for standard in LATER_STANDARDS {
            let mut check = self.compile_solution(solution, standard);
            check.arg("-fsyntax-only");
            if self.run_aside(check)?.is_none() {
                return Ok(Some(standard));
            }
        }
        Ok(None)
    }

    fn compile_solution(&self, solution: &Path, standard: &str) -> Command {
        let mut compile = self.cxx(standard, &self.scratch.join("solution.o"));
        // The name as it was given keeps messages short, and the dot keeps it from being a flag.
        compile.args(["-c", "-xc++"]).arg(Path::new(".").join(solution));
        compile
    }

    fn cxx(&self, standard: &str, output: &Path) -> Command {
        // As for make, CXX may hold arguments after the compiler's name.
        let line = std::env::var("CXX").ok().and_then(|cxx| shlex::split(&cxx)).unwrap_or_default();
        let mut command = Command::new(line.first().map_or("g++", String::as_str));
        command.args(line.iter().skip(1));
        command.args(["-DEVAL", &format!("-std={standard}"), "-O2", "-pipe", "-o"]).arg(output);
        // The messages are searched for their causes, so they must be in English.
        command.env("LC_ALL", "C").env("TMPDIR", &self.scratch);
        command
    }

    /// Runs a step whose messages do not belong in the solution's own log.
    fn run_aside(&self, command: Command) -> Result<Option<Refusal>> {
        tool::run(self.runner, command, &self.scratch.join("aside.log"))
    }

    /// As in CMS, the file takes the task's name, and one javac compiles it with the grader.
    fn build_java(&self, solution: &Path, folder: &Path) -> Result<Option<String>> {
        let source = files::read(solution)?;
        files::write(&folder.join("camas.java"), &source)?;
        files::write(&folder.join("grader.java"), JAVA_GRADER)?;
        let mut javac = Command::new("javac");
        javac.args(["-encoding", "UTF-8", "-cp", ".", "grader.java", "camas.java"]);
        javac.current_dir(folder).env("LC_ALL", JAVA_LOCALE);

        let refusal =
            tool::run(self.runner, javac, &folder.join(LOG)).map_err(|error| {
                match error.downcast_ref().map(io::Error::kind) {
                    Some(io::ErrorKind::NotFound) => error.context("judging Java needs a JDK"),
                    _ => error,
                }
            })?;
        let Some(Refusal { messages, .. }) = refusal else { return Ok(None) };
        Ok(Some(match hints::of_utf16(&source) {
            Some(cause) => with_cause(first_line(&messages), Some(cause)),
            None => with_cause(&messages, hints::of_java(&source, &messages)),
        }))
    }
}

fn with_cause(messages: &str, cause: Option<String>) -> String {
    match cause {
        Some(cause) => format!("{messages}\nCause: {cause}"),
        None => messages.into(),
    }
}

/// A source in UTF-16 draws a complaint about every other byte, and the first is enough.
fn first_line(messages: &str) -> &str {
    messages.lines().next().unwrap_or_default()
}
