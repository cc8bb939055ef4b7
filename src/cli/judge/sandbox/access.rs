//! The files and the folders that a confined process may use.

use std::fs;
use std::path::{Path, PathBuf};

const SYSTEM_FOLDERS: [&str; 7] = ["/bin", "/etc", "/lib", "/lib64", "/nix/store", "/sys", "/usr"];
const HARMLESS_DEVICES: [&str; 4] = ["/dev/null", "/dev/random", "/dev/urandom", "/dev/zero"];
const INSTALLED_PARTS: [&str; 6] = ["bin", "conf", "include", "lib", "lib64", "libexec"];

/// A path that does not exist is skipped.
pub struct Access {
    pub readable: Vec<PathBuf>,
    pub writable: Vec<PathBuf>,
}

impl Access {
    /// Gives what every process may use.
    pub fn to_the_system() -> Self {
        Self {
            readable: SYSTEM_FOLDERS.map(PathBuf::from).into(),
            writable: HARMLESS_DEVICES.map(PathBuf::from).into(),
        }
    }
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
