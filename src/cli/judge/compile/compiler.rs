//! Builds a solution together with its grader, with the commands that CMS uses.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use super::cxx::Cxx;
use super::kind::Kind;
use super::program::Program;
use super::tool::{self, Fault, Refusal};
use super::{headers, jdk, messages};
use crate::files;
use crate::judge::sandbox::runner::Runner;
use crate::kept_names::EXECUTABLE;
use crate::kit::{CPP_BLANK, CPP_GRADER, CPP_GRADER_FILE};
use crate::temporary::TemporaryFolder;

/// This is the only standard that the OIA judge has.
pub const DEFAULT_STANDARD: &str = "gnu++11";
const STATIC: [&str; 2] = ["-static", "-s"];

pub struct Compiler<'a> {
    pub runner: &'a Runner,
    pub standard: &'a str,
    /// The compiler is found, and the grader compiled, when the first C++ solution needs them.
    cxx: OnceCell<Cxx<'a>>,
    grader_object: OnceCell<Vec<u8>>,
}

impl<'a> Compiler<'a> {
    pub fn new(runner: &'a Runner, standard: &'a str) -> Self {
        Self { runner, standard, cxx: OnceCell::new(), grader_object: OnceCell::new() }
    }

    /// Gives the first line of each warning. All that the compiler prints is added to the log in the
    /// program's folder.
    pub fn build(&self, program: &mut Program) -> Result<Vec<String>, Fault> {
        let printed = match program.kind {
            Kind::Cpp => self.build_cpp(program, self.standard)?,
            Kind::Java => {
                let printed =
                    program.log(jdk::compile(self.runner, &program.source, &program.folder))?;
                program.set_runtime(jdk::home(self.runner, &program.folder)?);
                printed
            }
            _ => String::new(),
        };
        Ok(messages::warnings(&printed))
    }

    /// Whether a C++ solution would compile and link under another standard.
    pub fn builds_as(&self, solution: &Path, standard: &str) -> Result<bool> {
        let folder = TemporaryFolder::new()?;
        let mut program = Program::new(solution, Kind::Cpp, folder.path().into())?;
        Ok(tool::unless_refused(self.build_cpp(&mut program, standard))?.is_some())
    }

    /// As in CMS, a copy of the solution is compiled, alone in a fresh folder.
    fn build_cpp(&self, program: &mut Program, standard: &str) -> Result<String, Fault> {
        let cxx = self.cxx()?;
        let temporary = TemporaryFolder::new()?;
        let folder = temporary.path();
        let copy = folder.join("alone").join(program.source.file_name().unwrap_or_default());
        files::write(&copy, files::read(&program.source)?)?;
        files::write(&program.folder.join(CPP_GRADER_FILE), CPP_GRADER)?;
        program.copy = Some(copy.clone());

        let objects = [self.compile_grader(folder)?, folder.join("solution.o")];
        let printed = program.log(compile_solution(cxx, standard, &copy, &objects[1], folder))?;
        let executable = folder.join(EXECUTABLE);
        let link = |flags: &[&str], inputs: &[PathBuf]| {
            cxx.run(
                cxx.command(standard).args(flags).args(inputs).arg("-o").arg(&executable),
                folder,
            )
        };
        // CMS links statically, which some compilers cannot.
        let links_statically = || -> Result<bool> {
            let inputs = [objects[0].clone(), folder.join("blank.cpp")];
            files::write(&inputs[1], CPP_BLANK)?;
            Ok(tool::unless_refused(link(&STATIC, &inputs))?.is_some())
        };

        let mut linked = link(&STATIC, &objects);
        // Most sanitizers refuse a static link, and some accept it and crash as the program starts.
        let is_dynamic = env::var("CXX").is_ok_and(|cxx| cxx.contains("-fsanitize="))
            || matches!(linked, Err(Fault::Refused(_))) && !links_statically()?;
        if is_dynamic {
            linked = link(&[], &objects);
            program.set_runtime(cxx.library.clone());
        }
        if let Err(Fault::Refused(refusal)) = &mut linked {
            // The symbols only help to explain the refusal, so it is no error if nm is missing.
            let symbols = tool::run(self.runner, Command::new("nm").arg("-gC").args(objects), None);
            refusal.symbols = symbols.unwrap_or_default();
        }
        program.log(linked)?;
        let kept = program.folder.join(EXECUTABLE);
        fs::copy(executable, &kept).with_context(|| format!("cannot write {}", kept.display()))?;
        Ok(printed)
    }

    fn cxx(&self) -> Result<&Cxx<'a>> {
        if let Some(cxx) = self.cxx.get() {
            return Ok(cxx);
        }
        let cxx = Cxx::find(self.runner)?;
        Ok(self.cxx.get_or_init(|| cxx))
    }

    /// Puts the grader's object file in `folder`. It is compiled only the first time.
    fn compile_grader(&self, folder: &Path) -> Result<PathBuf, Fault> {
        let [source, object] = [CPP_GRADER_FILE, "grader.o"].map(|name| folder.join(name));
        if let Some(compiled) = self.grader_object.get() {
            files::write(&object, compiled)?;
        } else {
            let cxx = self.cxx()?;
            files::write(&source, CPP_GRADER)?;
            cxx.run(
                cxx.command(self.standard).arg("-c").arg(source).arg("-o").arg(&object),
                folder,
            )?;
            let compiled = files::read(&object)?;
            self.grader_object.get_or_init(|| compiled);
        }
        Ok(object)
    }
}

/// A solution that needs a header of its own is refused, even if the compiler has found that header.
fn compile_solution(
    cxx: &Cxx,
    standard: &str,
    copy: &Path,
    object: &Path,
    folder: &Path,
) -> Result<String, Fault> {
    let rules = folder.join("headers.d");
    let run = |flags: [&str; 2]| {
        let mut command = cxx.command(standard);
        command.args(flags).args(["-MP", "-MF"]).arg(&rules).arg("-o").arg(object);
        cxx.run(command.arg("-xc++").arg(copy), folder)
    };
    let mut compiled = run(["-c", "-MD"]);
    match &mut compiled {
        Ok(_) => {
            let own_headers = headers::own(cxx, &rules, "", copy);
            if !own_headers.is_empty() {
                return Err(Fault::Refused(Refusal { own_headers, ..Refusal::default() }.into()));
            }
        }
        Err(Fault::Refused(refusal)) if !refusal.passed_a_limit => {
            // With these flags the compiler goes on past a missing header, and lists that one too.
            tool::unless_refused(run(["-M", "-MG"]))?;
            refusal.own_headers = headers::own(cxx, &rules, &refusal.printed, copy);
        }
        Err(_) => {}
    }
    compiled
}
