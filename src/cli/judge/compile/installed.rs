//! Finds an installed program, and the files that it needs in order to run.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::tool;
use crate::judge::sandbox::runner::Runner;

const INSTALLED_PARTS: [&str; 6] = ["bin", "conf", "include", "lib", "lib64", "libexec"];

/// Gives the file that a shell would start for this word, or else the word itself.
pub fn locate(word: &str) -> PathBuf {
    let on_path = (!word.contains('/')).then(|| which::which(word).ok());
    on_path.flatten().unwrap_or(word.into())
}

/// Whether it is a binary or a script. Its mode does not tell, since on some disks every file may
/// be executed.
pub fn is_program(file: &Path) -> bool {
    let mut start = [0; 4];
    let is_read =
        file.is_file() && fs::File::open(file).and_then(|mut it| it.read_exact(&mut start)).is_ok();
    is_read && (start == *b"\x7fELF" || start.starts_with(b"#!"))
}

/// An installation is the nearest folder that has a `bin`, together with the conda environment that
/// it may lie in. It may be the home folder itself, so only its usual parts are given.
pub fn installation_around(file: &Path) -> Vec<PathBuf> {
    let Ok(real) = fs::canonicalize(file) else { return Vec::new() };
    let nearest_with = |sign| real.ancestors().find(|folder| folder.join(sign).is_dir());
    let tops = ["bin", "conda-meta"].into_iter().filter_map(nearest_with);
    // A compiler may bring a system of its own, in a folder such as `x86_64-conda-linux-gnu`.
    let is_usual = |name: &str| INSTALLED_PARTS.contains(&name) || name.contains("-linux-gnu");
    let parts = tops.flat_map(fs::read_dir).flatten().flatten();
    parts.filter(|it| it.file_name().to_str().is_some_and(is_usual)).map(|it| it.path()).collect()
}

/// Asks the loader for a program's shared libraries, as `ldd` does. They may lie outside the
/// program's installation, since Homebrew, for one, gives each package its own.
pub fn libraries_of(runner: &Runner, program: &Path) -> Vec<PathBuf> {
    let mut traced = Command::new(program);
    // A static program runs in spite of the variable, so it gets a harmless argument.
    traced.env("LD_TRACE_LOADED_OBJECTS", "1").arg("--version");
    let listing = tool::run(runner, &mut traced, None).unwrap_or_default();
    // A line is `NAME => PATH (0xADDRESS)`, or `PATH (0xADDRESS)` for the loader itself.
    let libraries = listing.lines().filter_map(|line| Some(line.rsplit_once(" (0x")?.0.trim()));
    libraries.filter_map(|it| it.rsplit(" => ").next()).map(PathBuf::from).collect()
}
