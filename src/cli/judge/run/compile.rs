//! Builds a solution together with its grader, with the commands that CMS uses.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::kind::Kind;
use super::process::Runner;
use super::program::{EXECUTABLE, Program};
use super::tool::{self, Fault, LOG};
use super::{headers, jdk, messages};
use crate::files;
use crate::kit::{CPP_BLANK, CPP_GRADER};

/// This is the only standard that the OIA judge has.
pub const DEFAULT_STANDARD: &str = "gnu++11";
const STATIC: [&str; 2] = ["-static", "-s"];

pub struct Compiler<'a> {
    pub runner: &'a Runner,
    pub standard: &'a str,
    pub scratch: &'a Path,
}

impl Compiler<'_> {
    /// Gives the first line of each warning. All that the compiler prints is added to the log in the
    /// program's folder.
    pub fn build(&self, program: &mut Program) -> Result<Vec<String>, Fault> {
        let printed = match program.kind {
            Kind::Cpp => self.build_cpp(program, self.standard)?,
            Kind::Java => {
                let printed = jdk::compile(self.runner, &program.source, &program.folder)?;
                program.runtime = Some(jdk::home(self.runner, &program.folder)?);
                printed
            }
            _ => String::new(),
        };
        Ok(messages::warnings(&printed))
    }

    /// Whether a C++ solution would compile and link under another standard.
    pub fn builds_as(&self, solution: &Path, standard: &str) -> Result<bool> {
        let mut program = Program::new(solution, Kind::Cpp, self.scratch.join("other-standard"))?;
        tool::accepted(self.build_cpp(&mut program, standard))
    }

    fn build_cpp(&self, program: &mut Program, standard: &str) -> Result<String, Fault> {
        let log = program.folder.join(LOG);
        let run = |tool: &mut Command| tool::run(self.runner, tool, Some(&log));
        let grader = program.folder.join("grader.cpp");
        let objects = ["grader.o", "solution.o"].map(|name| self.scratch.join(name));
        let [grader_object, solution_object] = &objects;
        let executable = program.folder.join(EXECUTABLE);

        files::write(&grader, CPP_GRADER)?;
        if !grader_object.exists() {
            run(self.cxx(self.standard).arg("-c").arg(grader).arg("-o").arg(grader_object))?;
        }
        let mut compile = self.without_own_headers(&program.source, standard)?;
        let printed = run(compile.arg("-c").arg("-o").arg(solution_object))?;

        let mut linked =
            run(self.cxx(standard).args(STATIC).args(&objects).arg("-o").arg(&executable));
        // Most sanitizers refuse a static link, and some accept it and crash as the program starts.
        let is_dynamic = env::var("CXX").is_ok_and(|cxx| cxx.contains("-fsanitize="))
            || matches!(linked, Err(Fault::Refused(_))) && !self.links_statically(grader_object)?;
        if is_dynamic {
            linked = run(self.cxx(standard).args(&objects).arg("-o").arg(&executable));
            program.runtime = Some(self.own_library()?);
        }
        if let Err(Fault::Refused(refusal)) = &mut linked {
            // They only serve to explain the refusal, so a machine without nm does without them.
            let symbols = tool::run(self.runner, Command::new("nm").arg("-gC").args(objects), None);
            refusal.symbols = symbols.unwrap_or_default();
        }
        linked.and(Ok(printed))
    }

    /// Gives the compiler with the solution. CMS gets that file alone, so one that finds headers of
    /// its own is taken away from them. It may do without, as after `#if __has_include("debug.h")`.
    fn without_own_headers(&self, solution: &Path, standard: &str) -> Result<Command, Fault> {
        let compiler_with = |source: &Path| {
            let mut command = self.cxx(standard);
            // The name as it was given keeps messages short, and the dot keeps it from being a flag.
            command.arg("-xc++").arg(Path::new(".").join(source));
            command
        };
        let found = self.own_headers(&mut compiler_with(solution))?;
        if found.as_ref().is_some_and(Vec::is_empty) {
            return Ok(compiler_with(solution));
        }

        let folder = tempfile::tempdir_in(self.scratch).map_err(anyhow::Error::from)?.keep();
        let copy = folder.join(solution.file_name().unwrap_or_default());
        files::write(&copy, files::read(solution)?)?;
        let [mut list, mut compile] = [&copy; 2].map(|copy| compiler_with(copy));
        compile.env_remove("CPATH");
        match (self.own_headers(list.env_remove("CPATH"))?, found) {
            (Some(left), _) if left.is_empty() => Ok(compile),
            (_, Some(names)) => Err(Fault::OwnHeaders(names)),
            // Compiling the file will say why the preprocessor refuses it.
            (_, None) => Ok(compiler_with(solution)),
        }
    }

    /// There is no list if the preprocessor refuses the file.
    fn own_headers(&self, compiler: &mut Command) -> Result<Option<Vec<String>>> {
        let rules = self.scratch.join("headers.d");
        match tool::run(self.runner, compiler.args(headers::LISTING_FLAGS).arg(&rules), None) {
            Ok(printed) => {
                let rules = files::read(&rules)?;
                Ok(Some(headers::own_among(&String::from_utf8_lossy(&rules), &printed)))
            }
            refused => tool::accepted(refused).map(|_| None),
        }
    }

    /// CMS links statically, which some compilers cannot.
    fn links_statically(&self, grader_object: &Path) -> Result<bool> {
        let blank = self.scratch.join("blank.cpp");
        files::write(&blank, CPP_BLANK)?;
        let mut link = self.cxx(self.standard);
        link.args(STATIC).arg(grader_object).arg(&blank).arg("-o").arg(blank.with_extension(""));
        tool::accepted(tool::run(self.runner, &mut link, None))
    }

    /// Asks the compiler for a file of its installation, since `CXX` may name a script or a launcher.
    fn own_library(&self) -> Result<PathBuf, Fault> {
        let mut ask = self.cxx(self.standard);
        let printed = tool::run(self.runner, ask.arg("-print-libgcc-file-name"), None)?;
        Ok(printed.lines().last().unwrap_or_default().into())
    }

    fn cxx(&self, standard: &str) -> Command {
        // As for make, CXX may hold arguments after the compiler's name.
        let line = env::var("CXX").ok().and_then(|cxx| shlex::split(&cxx)).unwrap_or_default();
        let mut command = Command::new(line.first().map_or("g++", String::as_str));
        command.args(line.iter().skip(1));
        command.args(["-DEVAL", &format!("-std={standard}"), "-O2", "-pipe"]);
        // Headers from CPLUS_INCLUDE_PATH would count as the system's. Those from CPATH do not.
        let added = Vec::from_iter(["CPATH", "CPLUS_INCLUDE_PATH"].iter().filter_map(env::var_os));
        command.env("CPATH", added.join(":".as_ref())).env_remove("CPLUS_INCLUDE_PATH");
        command.env("TMPDIR", self.scratch);
        command
    }
}
