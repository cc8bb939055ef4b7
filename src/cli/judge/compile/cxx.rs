//! The C++ compiler that `CXX` names, and the files that it may read.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::tool::{self, Fault};
use crate::judge::sandbox::access::{Access, installation_around};
use crate::judge::sandbox::runner::Runner;

/// These flags may have a folder joined to them, as in `-Iinclude`.
const FOLDER_FLAGS: [&str; 6] = ["-I", "-L", "-B", "-isystem", "-iquote", "-idirafter"];
/// The compiler counts this folder as the system's, but it holds what was installed by hand.
const INSTALLED_BY_HAND: &str = "/usr/local/include";

pub struct Cxx<'a> {
    runner: &'a Runner,
    program: PathBuf,
    arguments: Vec<String>,
    /// The real paths of the programs, the files and the folders that `CXX` names.
    named: Vec<PathBuf>,
    /// The folders in which the compiler and those programs are installed.
    installation: Vec<PathBuf>,
    /// A file among the libraries that it links with.
    pub library: PathBuf,
}

impl<'a> Cxx<'a> {
    pub fn find(runner: &'a Runner) -> Result<Self> {
        // As for make, CXX may hold arguments after the compiler's name.
        let words = env::var("CXX").ok().and_then(|cxx| shlex::split(&cxx));
        let words = words.filter(|words| !words.is_empty()).unwrap_or(vec!["g++".into()]);
        let paths =
            words.iter().flat_map(|word| on_path(word).into_iter().chain([path_within(word)]));
        let named = Vec::from_iter(paths.flat_map(|path| path.canonicalize()));
        // Were it started by its name, a program that may not run would give way to the next on PATH.
        let program = on_path(&words[0]).unwrap_or(words[0].as_str().into());
        let arguments = words[1..].to_vec();

        // `CXX` may be a script, so the compiler is asked. Clang names a file of GCC's, then its own.
        let ask = |question| -> Result<PathBuf> {
            let asked =
                tool::run(runner, Command::new(&program).args(&arguments).arg(question), None);
            let answer = tool::answer(asked)?.unwrap_or_default();
            Ok(answer.lines().rfind(|line| line.starts_with('/')).unwrap_or_default().into())
        };
        let library = ask("-print-libgcc-file-name")?;
        let headers = ask("-print-file-name=include")?;
        let installed = named.iter().filter(|path| path.is_file()).chain([&library, &headers]);
        let installation = installed.flat_map(|file| installation_around(file)).collect();
        Ok(Self { runner, program, arguments, named, installation, library })
    }

    pub fn command(&self, standard: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).args(["-DEVAL", &format!("-std={standard}"), "-O2", "-pipe"]);
        command
    }

    /// Runs a command that may write only in `folder`. It stays in the user's own folder, from which
    /// `CXX` may name others.
    pub fn run(&self, command: &mut Command, folder: &Path) -> Result<String, Fault> {
        if self.runner.confines() {
            // Others, such as ccache's, would send it to folders that it may not use.
            let needed = env::vars_os().filter(|it| it.0 == "PATH" || it.0 == "LD_LIBRARY_PATH");
            command.env_clear().envs(needed).env("HOME", folder);
        }
        command.env_remove("CPATH").env_remove("CPLUS_INCLUDE_PATH").env("TMPDIR", folder);
        // It gets no /proc, where a `#line` would make it quote its own variables.
        let mut access = Access::to_the_system();
        access.readable.extend(self.named.iter().chain(&self.installation).cloned());
        access.writable.push(folder.into());
        tool::run(self.runner, command, Some(&access))
    }

    /// Whether a header is one that CMS would have too, or that `CXX` says it has.
    pub fn provides(&self, header: &Path) -> bool {
        let Ok(real) = header.canonicalize() else { return false };
        let lies_in = |folders: &[PathBuf]| folders.iter().any(|folder| real.starts_with(folder));
        // The standard library may be installed by hand too.
        let is_extra =
            real.starts_with(INSTALLED_BY_HAND) && !real.iter().any(|part| part == "c++");
        let is_installed =
            lies_in(&Access::to_the_system().readable) || lies_in(&self.installation);
        lies_in(&self.named) || (header.is_absolute() && is_installed && !is_extra)
    }
}

/// Finds the program that a shell would start for this word.
fn on_path(word: &str) -> Option<PathBuf> {
    let folders = env::var_os("PATH").filter(|_| !word.contains('/'))?;
    env::split_paths(&folders).map(|folder| folder.join(word)).find(|path| path.is_file())
}

/// Gives the path that a word may name, as do `inc`, `-Iinc` and `--sysroot=inc`.
fn path_within(word: &str) -> PathBuf {
    let joined = FOLDER_FLAGS.iter().find_map(|flag| word.strip_prefix(flag));
    let assigned = word.strip_prefix("--").and_then(|flag| Some(flag.split_once('=')?.1));
    joined.or(assigned).unwrap_or(word).into()
}
