//! The C++ compiler that `CXX` names, and the files that it may read.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::installed::{installation_around, is_program, libraries_of, locate};
use super::tool::{self, Fault};
use crate::judge::sandbox::access::{Access, SYSTEM_FOLDERS};
use crate::judge::sandbox::runner::Runner;

/// The compiler starts these programs, and may take them from another installation than its own.
const HELPERS: [&str; 3] = ["cc1plus", "as", "ld"];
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
    /// What else those programs and the compiler's helpers need in order to run.
    needed_to_run: Vec<PathBuf>,
    /// A file among the libraries that the compiler links with.
    pub library: PathBuf,
}

impl<'a> Cxx<'a> {
    pub fn find(runner: &'a Runner) -> Result<Self> {
        let words = words_of_cxx()?;
        let paths = words.iter().flat_map(|word| [locate(word), path_within(word)]);
        let named = Vec::from_iter(paths.flat_map(|path| path.canonicalize()));
        // If the compiler were started by its name and Landlock refused it, the next one on PATH would
        // be started in silence.
        let program = locate(&words[0]);
        let arguments = words[1..].to_vec();
        // In `ccache g++` an argument is a program too, but in `g++ -include x.h` none is.
        let mut programs = vec![program.clone()];
        programs.extend(arguments.iter().map(|word| locate(word)).filter(|file| is_program(file)));

        // `CXX` may be a script, so the compiler itself is asked where its files are.
        let ask = |question: &str| -> Result<String> {
            let mut compiler = Command::new(&program);
            let asked = tool::run(runner, compiler.args(&arguments).arg(question), None);
            Ok(tool::unless_refused(asked)?.unwrap_or_default())
        };
        // Clang answers the first question with a file of GCC's, and the second with one of its own.
        let library = path_in(&ask("-print-libgcc-file-name")?);
        let headers = path_in(&ask("-print-file-name=include")?);
        let installed = programs.iter().chain([&library, &headers]);
        let installation = installed.flat_map(|file| installation_around(file)).collect();

        let mut needed_to_run = Vec::new();
        if runner.confines() {
            for name in HELPERS {
                // The answer is a bare name if the compiler looks for that helper on PATH.
                let answer = ask(&format!("-print-prog-name={name}"))?;
                for helper in answer.lines().map(locate).filter(|file| is_program(file)) {
                    needed_to_run.extend(installation_around(&helper));
                    needed_to_run.push(helper.clone());
                    programs.push(helper);
                }
            }
            needed_to_run.extend(programs.iter().flat_map(|file| libraries_of(runner, file)));
        }
        Ok(Self { runner, program, arguments, named, installation, needed_to_run, library })
    }

    pub fn command(&self, standard: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).args(["-DEVAL", &format!("-std={standard}"), "-O2", "-pipe"]);
        command
    }

    /// Runs a command that may write only in `folder`. The working folder stays the user's, because
    /// `CXX` may hold relative paths.
    pub fn run(&self, command: &mut Command, folder: &Path) -> Result<String, Fault> {
        if self.runner.confines() {
            // The user's other variables may hold secrets, or name folders that it may not use.
            let needed = env::vars_os().filter(|it| it.0 == "PATH" || it.0 == "LD_LIBRARY_PATH");
            command.env_clear().envs(needed).env("HOME", folder);
            // The cache of ccache would be thrown away with the folder, and some of its versions
            // fail when they cannot write under /run/user.
            command.env("CCACHE_DISABLE", "1");
        }
        command.env_remove("CPATH").env_remove("CPLUS_INCLUDE_PATH").env("TMPDIR", folder);
        // The compiler may not read /proc, or `#line 1 "/proc/self/environ"` would make it quote its
        // variables.
        let mut access = Access::to_the_system();
        access.readable.extend([&self.named[..], &self.installation, &self.needed_to_run].concat());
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
        let is_installed = lies_in(&SYSTEM_FOLDERS) || lies_in(&self.installation);
        lies_in(&self.named) || (header.is_absolute() && is_installed && !is_extra)
    }
}

/// As for make, `CXX` may hold arguments after the compiler's name. There is at least one word.
fn words_of_cxx() -> Result<Vec<String>> {
    let cxx = env::var_os("CXX").unwrap_or_default();
    let text = cxx.to_str().with_context(|| format!("CXX is not in UTF-8: {}", cxx.display()))?;
    let words = shlex::split(text)
        .with_context(|| format!("CXX has a quote that is not closed, or ends in \\: {text}"))?;
    Ok(if words.is_empty() { vec!["g++".into()] } else { words })
}

/// Picks the absolute path out of a compiler's answer, which may have warnings too.
fn path_in(answer: &str) -> PathBuf {
    answer.lines().rfind(|line| line.starts_with('/')).unwrap_or_default().into()
}

/// Gives the path that a word may name, as do `inc`, `-Iinc` and `--sysroot=inc`.
fn path_within(word: &str) -> PathBuf {
    let joined = FOLDER_FLAGS.iter().find_map(|flag| word.strip_prefix(flag));
    let assigned = word.strip_prefix("--").and_then(|flag| Some(flag.split_once('=')?.1));
    joined.or(assigned).unwrap_or(word).into()
}
