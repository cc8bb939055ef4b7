//! Builds a solution together with its grader, with the commands that CMS uses.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::process::Runner;
use super::program::{CLASSES, EXECUTABLE, JAVA_LOCALE, Kind, Program};
use super::remarks::{self, Remarks};
use super::tool::{self, Refusal};
use crate::files;
use crate::kit::{CPP_GRADER, JAVA_GRADER};

/// This is the only standard that the OIA judge has.
pub const DEFAULT_STANDARD: &str = "gnu++11";
pub const LOG: &str = "compiler.log";

pub type Build = Result<Remarks, Refusal>;

pub struct Compiler<'a> {
    runner: &'a Runner,
    scratch: PathBuf,
    pub standard: &'a str,
    /// CMS links statically, which some compilers and most sanitizers cannot.
    pub links_as_cms: bool,
    /// The C++ grader is compiled once for all the solutions.
    has_grader: bool,
}

impl<'a> Compiler<'a> {
    pub fn new(runner: &'a Runner, standard: &'a str, scratch: PathBuf) -> Self {
        Self { runner, scratch, standard, links_as_cms: true, has_grader: false }
    }

    /// All that the tools print is added to the log in the program's folder.
    pub fn build(&mut self, solution: &Path, program: &Program) -> Result<Build> {
        match program.kind {
            Kind::Cpp => self.build_cpp(solution, self.standard, &program.folder),
            Kind::Java => self.build_java(solution, &program.folder),
            Kind::Executable => Ok(Ok(Remarks::default())),
        }
    }

    /// Whether a C++ solution would compile and link under another standard.
    pub fn builds_as(&mut self, solution: &Path, standard: &str) -> Result<bool> {
        let aside = self.scratch.join("other-standard");
        Ok(self.build_cpp(solution, standard, &aside)?.is_ok())
    }

    fn build_cpp(&mut self, solution: &Path, standard: &str, folder: &Path) -> Result<Build> {
        let log = &folder.join(LOG);
        let grader_source = folder.join("grader.cpp");
        let grader_object = self.scratch.join("grader.o");
        let solution_object = self.scratch.join("solution.o");
        let headers = self.scratch.join("solution.d");

        files::write(&grader_source, CPP_GRADER)?;
        if !self.has_grader {
            let mut compile = self.cxx(self.standard, &grader_object);
            compile.arg("-c").arg(grader_source);
            if let Err(refusal) = tool::run(self.runner, compile, log)? {
                return Ok(Err(refusal));
            }
            self.has_grader = true;
        }

        // A compiler that lists no headers must not leave the list of the solution before.
        files::write(&headers, "")?;
        let mut compile = self.cxx(standard, &solution_object);
        compile.args(["-MMD", "-MP", "-MF"]).arg(&headers);
        // The name as it was given keeps messages short, and the dot keeps it from being a flag.
        compile.args(["-c", "-xc++"]).arg(Path::new(".").join(solution));
        let printed = match tool::run(self.runner, compile, log)? {
            Ok(printed) => printed,
            Err(refusal) => return Ok(Err(refusal)),
        };

        let mut link = self.cxx(standard, &folder.join(EXECUTABLE));
        if self.links_as_cms {
            link.args(["-static", "-s"]);
        }
        link.arg(grader_object).arg(solution_object);
        if let Err(refusal) = tool::run(self.runner, link, log)? {
            return Ok(Err(refusal));
        }
        Ok(Ok(Remarks {
            warnings: remarks::warnings_in(&printed),
            own_headers: remarks::headers_in(&files::read(&headers)?),
        }))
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

    /// As in CMS, the file takes the task's name, and one javac compiles it with the grader.
    fn build_java(&self, solution: &Path, folder: &Path) -> Result<Build> {
        let classes = folder.join(CLASSES);
        files::write(&classes.join("camas.java"), files::read(solution)?)?;
        files::write(&classes.join("grader.java"), JAVA_GRADER)?;
        let mut javac = Command::new("javac");
        javac.args(["-encoding", "UTF-8", "-cp", ".", "grader.java", "camas.java"]);
        javac.current_dir(classes).env("LC_ALL", JAVA_LOCALE);

        let step = tool::run(self.runner, javac, &folder.join(LOG)).map_err(explain_missing_jdk)?;
        Ok(step.map(|printed| Remarks {
            warnings: remarks::warnings_in(&printed),
            own_headers: Vec::new(),
        }))
    }
}

fn explain_missing_jdk(error: anyhow::Error) -> anyhow::Error {
    match error.downcast_ref().map(io::Error::kind) {
        Some(io::ErrorKind::NotFound) => error.context("judging Java needs a JDK"),
        _ => error,
    }
}
