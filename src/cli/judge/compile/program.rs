//! A solution in its folder, with the command that runs it and the files that a run may use.

use std::ffi::OsStr;
use std::path::{Path, PathBuf, absolute};
use std::process::Command;
use std::{env, io};

use anyhow::{Context, Result, bail};

use super::installed::installation_around;
use super::jdk;
use super::kind::Kind;
use super::tool::Fault;
use crate::files;
use crate::judge::sandbox::access::Access;
use crate::judge::sandbox::not_started::NotStarted;
use crate::kept_names::{EXECUTABLE, LOG};

/// The `PATH` of a script or a program. NixOS keeps its programs in the last of these folders.
const SYSTEM_PATH: &str = "/usr/local/bin:/usr/bin:/bin:/run/current-system/sw/bin";

pub struct Program {
    pub kind: Kind,
    /// The program is built in this folder.
    pub folder: PathBuf,
    /// This is the solution's path, as it was given.
    pub source: PathBuf,
    /// For C++, this is the path of the copy that was compiled.
    pub copy: Option<PathBuf>,
    /// The JDK's home, or a file of the compiler whose shared libraries the program loads. It is
    /// known once the program is built, and a static program has none.
    runtime: Option<PathBuf>,
    /// The folders in which that JDK or compiler is installed.
    installation: Vec<PathBuf>,
}

impl Program {
    pub fn new(solution: &Path, kind: Kind, folder: PathBuf) -> Result<Self> {
        files::create_folder(&folder)?;
        let source = solution.into();
        Ok(Self { kind, folder, source, copy: None, runtime: None, installation: Vec::new() })
    }

    pub fn set_runtime(&mut self, runtime: PathBuf) {
        self.installation = installation_around(&runtime);
        self.runtime = Some(runtime);
    }

    /// Gives what a compiler's messages call the solution. The `./` keeps a file with a name such as
    /// `error: x.cpp` from making each of its messages look like an error.
    pub fn shown(&self) -> PathBuf {
        Path::new(".").join(&self.source)
    }

    /// Makes a message name the user's file, where it names the copy.
    pub fn with_its_own_name(&self, message: &str) -> String {
        let Some(copy) = &self.copy else { return message.into() };
        message.replace(&*copy.to_string_lossy(), &self.shown().to_string_lossy())
    }

    /// Adds to the log what a step of the build has printed, and passes the step on.
    pub fn log(&self, mut step: Result<String, Fault>) -> Result<String, Fault> {
        let printed = match &mut step {
            Ok(printed) => printed,
            Err(Fault::Refused(refusal)) => &mut refusal.printed,
            Err(Fault::Machine(_)) => return step,
        };
        *printed = self.with_its_own_name(printed);
        files::append(&self.folder.join(LOG), printed.as_bytes())?;
        step
    }

    /// Gives the command for one run, in that run's own folder.
    pub fn command(&self, run_folder: &Path, is_confined: bool) -> Result<Command> {
        let mut command = match self.kind {
            Kind::Java => {
                let home = self.runtime.as_ref().context("the solution was not built")?;
                jdk::command(home, &self.folder, run_folder)?
            }
            Kind::Cpp | Kind::Executable => Command::new(self.own_file()?),
            Kind::ShellScript => Command::new("/bin/sh"),
            Kind::Other(cause) => bail!(NotStarted(cause)),
        };
        if self.kind == Kind::ShellScript {
            command.arg(self.own_file()?);
        }
        command.current_dir(run_folder);
        if !self.kind.is_compiled() {
            command.env("HOME", run_folder).env("PATH", SYSTEM_PATH);
            command.envs(env::vars_os().filter(|_| !is_confined)).env("TMPDIR", run_folder);
        }
        command.envs(env::vars_os().filter(|(name, _)| self.needs(name)));
        // Memory that is never freed is no mistake in a contest. The user's options come last.
        let own_options = env::var("ASAN_OPTIONS").unwrap_or_default();
        command.env("ASAN_OPTIONS", format!("detect_leaks=0:{own_options}"));
        Ok(command)
    }

    fn own_file(&self) -> io::Result<PathBuf> {
        absolute(if self.kind == Kind::Cpp {
            self.folder.join(EXECUTABLE)
        } else {
            self.source.clone()
        })
    }

    /// Whether even a confined run gets the user's variable of this name.
    fn needs(&self, variable: &OsStr) -> bool {
        let name = variable.to_string_lossy();
        // With these variables a program finds its shared libraries, and Clang's sanitizers find the
        // tool that turns addresses into lines.
        let finds_files = matches!(&*name, "LD_LIBRARY_PATH" | "PATH" | "ASAN_SYMBOLIZER_PATH");
        name.ends_with("SAN_OPTIONS") || (finds_files && self.is_dynamic_cpp())
    }

    /// Whether it is C++ that could not be linked with `-static`.
    pub fn is_dynamic_cpp(&self) -> bool {
        self.kind == Kind::Cpp && self.runtime.is_some()
    }

    /// `outputs` are the files of its standard output and error.
    pub fn access(&self, run_folder: &Path, outputs: [PathBuf; 2]) -> Result<Access> {
        let mut access = Access::to_the_system();
        access.readable.extend(["/proc".into(), run_folder.into(), self.own_file()?]);
        access.readable.extend(self.installation.iter().cloned());
        access.writable.extend(outputs);
        if !self.kind.is_compiled() {
            access.writable.push(run_folder.into());
        }
        Ok(access)
    }
}
