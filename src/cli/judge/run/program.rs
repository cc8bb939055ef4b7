//! A solution in its folder, with the command that runs it and the files that a run may use.

use std::env;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use anyhow::{Context, Result, bail};

use super::jdk;
use super::kind::Kind;
use super::record::NotStarted;
use super::usage::Access;
use crate::files;

/// The name of what is built from C++, within a program's folder.
pub const EXECUTABLE: &str = "solution";

const SYSTEM_FOLDERS: [&str; 7] = ["/bin", "/etc", "/lib", "/lib64", "/proc", "/sys", "/usr"];
const HARMLESS_DEVICES: [&str; 4] = ["/dev/null", "/dev/random", "/dev/urandom", "/dev/zero"];

pub struct Program {
    pub kind: Kind,
    /// The program is built in this folder.
    pub folder: PathBuf,
    /// This is the solution's path, as it was given.
    pub source: PathBuf,
    /// The JDK's home, or a file of the compiler whose shared libraries the program loads. It is
    /// known once the program is built, and a static program has none.
    pub runtime: Option<PathBuf>,
}

impl Program {
    pub fn new(solution: &Path, kind: Kind, folder: PathBuf) -> Result<Self> {
        files::create_folder(&folder)?;
        Ok(Self { kind, folder, source: solution.into(), runtime: None })
    }

    /// Gives the command for one run, in that run's own folder.
    pub fn command(&self, run_folder: &Path) -> Result<Command> {
        let mut command = match self.kind {
            Kind::Cpp => Command::new(self.folder.join(EXECUTABLE)),
            Kind::Java => {
                let home = self.runtime.as_ref().context("the solution was not built")?;
                jdk::command(home, &self.folder, run_folder)?
            }
            Kind::Executable => Command::new(absolute(&self.source)?),
            Kind::ShellScript => Command::new("/bin/sh"),
            Kind::Other(cause) => bail!(NotStarted(cause)),
        };
        if self.kind == Kind::ShellScript {
            command.arg(absolute(&self.source)?);
        }
        command.current_dir(run_folder).envs(env::vars_os().filter(|(name, _)| self.sees(name)));
        if !self.kind.is_compiled() {
            command.env("TMPDIR", run_folder);
        }
        if self.kind != Kind::Java {
            // Memory that is never freed is no mistake in a contest. The user's options come last.
            let own_options = env::var("ASAN_OPTIONS").unwrap_or_default();
            command.env("ASAN_OPTIONS", format!("detect_leaks=0:{own_options}"));
        }
        Ok(command)
    }

    /// Whether a run gets the user's variable of this name.
    fn sees(&self, variable: &OsStr) -> bool {
        let name = variable.to_string_lossy();
        // With these a program finds its shared libraries, and Clang's sanitizers name its lines.
        let finds_files = matches!(&*name, "LD_LIBRARY_PATH" | "PATH" | "ASAN_SYMBOLIZER_PATH");
        match self.kind {
            Kind::Cpp => name.ends_with("SAN_OPTIONS") || (finds_files && self.runtime.is_some()),
            Kind::Java => false,
            _ => true,
        }
    }

    /// `outputs` are the files of its standard output and error.
    pub fn access(&self, run_folder: &Path, outputs: [PathBuf; 2]) -> Access {
        let mut writable = Vec::from(outputs);
        writable.extend(HARMLESS_DEVICES.map(PathBuf::from));
        if !self.kind.is_compiled() {
            // A script needs its interpreter and its modules, which may be anywhere.
            writable.push(run_folder.into());
            return Access { readable: vec!["/".into()], writable };
        }
        let mut readable = vec![run_folder.into(), self.folder.join(EXECUTABLE)];
        readable.extend(SYSTEM_FOLDERS.map(PathBuf::from));
        readable.extend(self.runtime.as_deref().map(installation_around).unwrap_or_default());
        Access { readable, writable }
    }
}

/// An installation is the nearest folder that has a `bin`, together with the conda environment that
/// it may lie in. It may be the home folder itself, so only its usual parts are given.
fn installation_around(runtime: &Path) -> Vec<PathBuf> {
    let real = fs::canonicalize(runtime).unwrap_or_default();
    let nearest_with = |sign| real.ancestors().find(|folder| folder.join(sign).is_dir());
    let tops = ["bin", "conda-meta"].into_iter().filter_map(nearest_with);
    tops.flat_map(|top| ["bin", "conf", "lib", "lib64"].map(|part| top.join(part))).collect()
}
