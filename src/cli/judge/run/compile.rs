//! Builds a solution together with its grader, with the commands that CMS uses.

use std::env;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::kind::Kind;
use super::process::Runner;
use super::program::{CLASSES, EXECUTABLE, JAVA_GRADER_SOURCE, JAVA_SOURCE, Program};
use super::remarks::{self, Remarks};
use super::tool::{self, Fault};
use crate::files;
use crate::kit::{CPP_BLANK, CPP_GRADER, JAVA_GRADER};

/// This is the only standard that the OIA judge has.
pub const DEFAULT_STANDARD: &str = "gnu++11";
pub const LOG: &str = "compiler.log";
const STATIC: [&str; 2] = ["-static", "-s"];

pub struct Compiler<'a> {
    pub runner: &'a Runner,
    pub standard: &'a str,
    pub scratch: PathBuf,
}

impl Compiler<'_> {
    /// All that the tools print is added to the log in the program's folder.
    pub fn build(&self, program: &Program) -> Result<Remarks, Fault> {
        match program.kind {
            Kind::Cpp => self.build_cpp(&program.source, self.standard, &program.folder),
            Kind::Java => self.build_java(&program.source, &program.folder),
            Kind::Executable | Kind::ShellScript => Ok(Remarks::default()),
        }
    }

    /// Whether a C++ solution would compile and link under another standard.
    pub fn builds_as(&self, solution: &Path, standard: &str) -> Result<bool> {
        tool::accepted(self.build_cpp(solution, standard, &self.scratch.join("other-standard")))
    }

    fn build_cpp(&self, solution: &Path, standard: &str, folder: &Path) -> Result<Remarks, Fault> {
        let run = |tool: &mut Command| tool::run(self.runner, tool, Some(&folder.join(LOG)));
        let grader = folder.join("grader.cpp");
        let objects = ["grader.o", "solution.o"].map(|name| self.scratch.join(name));
        let [grader_object, solution_object] = &objects;
        let executable = folder.join(EXECUTABLE);
        let outside_the_system = self.scratch.join("own.d");
        let every_header = self.scratch.join("all.d");
        // The name as it was given keeps messages short, and the dot keeps it from being a flag.
        let solution = Path::new(".").join(solution);

        files::write(&grader, CPP_GRADER)?;
        if !grader_object.exists() {
            run(self.cxx(self.standard, grader_object).arg("-c").arg(grader))?;
        }

        let mut compile = self.cxx(standard, solution_object);
        compile.args(["-MMD", "-MP", "-MF"]).arg(&outside_the_system);
        let printed = run(compile.args(["-c", "-xc++"]).arg(&solution))?;

        let mut linked = run(self.cxx(standard, &executable).args(STATIC).args(&objects));
        // Most sanitizers refuse a static link, and some accept it and crash as the program starts.
        let is_dynamic = env::var("CXX").is_ok_and(|cxx| cxx.contains("-fsanitize="))
            || matches!(linked, Err(Fault::Refused(_))) && !self.links_statically(grader_object)?;
        if is_dynamic {
            linked = run(self.cxx(standard, &executable).args(&objects));
        }
        if let Err(Fault::Refused(refusal)) = &mut linked {
            // They only serve to explain the refusal, so a machine without nm does without them.
            let symbols = tool::run(self.runner, Command::new("nm").arg("-gC").args(objects), None);
            refusal.symbols = symbols.unwrap_or_default();
        }
        linked?;

        // The list that came with the compilation leaves out all that counts as the system's.
        run(self.cxx(standard, &every_header).args(["-M", "-MP", "-w", "-xc++"]).arg(&solution))?;
        Ok(Remarks {
            warnings: remarks::warnings_in(&printed),
            own_headers: remarks::own_headers(&outside_the_system, &every_header)?,
            is_dynamic,
        })
    }

    /// CMS links statically, which some compilers cannot.
    fn links_statically(&self, grader_object: &Path) -> Result<bool> {
        let blank = self.scratch.join("blank.cpp");
        files::write(&blank, CPP_BLANK)?;
        let mut link = self.cxx(self.standard, &blank.with_extension(""));
        link.args(STATIC).arg(grader_object).arg(blank);
        tool::accepted(tool::run(self.runner, &mut link, None))
    }

    fn cxx(&self, standard: &str, output: &Path) -> Command {
        // As for make, CXX may hold arguments after the compiler's name.
        let line = env::var("CXX").ok().and_then(|cxx| shlex::split(&cxx)).unwrap_or_default();
        let mut command = Command::new(line.first().map_or("g++", String::as_str));
        command.args(line.iter().skip(1));
        command.args(["-DEVAL", &format!("-std={standard}"), "-O2", "-pipe", "-o"]).arg(output);
        // Headers from CPLUS_INCLUDE_PATH would count as the system's. Those from CPATH do not.
        let added = Vec::from_iter(["CPATH", "CPLUS_INCLUDE_PATH"].iter().filter_map(env::var_os));
        command.env("CPATH", added.join(":".as_ref())).env_remove("CPLUS_INCLUDE_PATH");
        command.env("TMPDIR", &self.scratch);
        command
    }

    /// As in CMS, one javac compiles the solution with the grader.
    fn build_java(&self, solution: &Path, folder: &Path) -> Result<Remarks, Fault> {
        let classes = folder.join(CLASSES);
        files::write(&classes.join(JAVA_SOURCE), files::read(solution)?)?;
        files::write(&classes.join(JAVA_GRADER_SOURCE), JAVA_GRADER)?;
        let mut javac = Command::new("javac");
        // This option is not from CMS. It saves a third of the CPU time of so short a compilation.
        javac.current_dir(classes).arg("-J-XX:TieredStopAtLevel=1");
        javac.args(["-encoding", "UTF-8", "-cp", ".", JAVA_GRADER_SOURCE, JAVA_SOURCE]);

        let printed = tool::run(self.runner, &mut javac, Some(&folder.join(LOG)));
        let printed = printed.map_err(explain_missing_jdk)?;
        Ok(Remarks { warnings: remarks::warnings_in(&printed), ..Remarks::default() })
    }
}

fn explain_missing_jdk(fault: Fault) -> Fault {
    match fault {
        Fault::Machine(error)
            if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::NotFound) =>
        {
            error.context("judging Java needs a JDK").into()
        }
        _ => fault,
    }
}
