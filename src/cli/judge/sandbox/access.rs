//! The files and the folders that a confined process may use.

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

const HARMLESS_DEVICES: [&str; 4] = ["/dev/null", "/dev/random", "/dev/urandom", "/dev/zero"];

/// Every process may read these.
pub static SYSTEM_FOLDERS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    // Landlock can only allow, so to leave out one part of /usr it is given the others. Docker's
    // images put the user's project in /usr/src. A link, such as /usr/tmp, may lead to the user's files.
    let in_usr = fs::read_dir("/usr").into_iter().flatten().flatten().map(|entry| entry.path());
    let in_usr = in_usr.filter(|part| !part.ends_with("src") && !part.is_symlink());
    let others = ["/bin", "/etc", "/lib", "/lib64", "/nix/store", "/sys"].map(PathBuf::from);
    in_usr.chain(others).collect()
});

/// A path that does not exist is skipped.
pub struct Access {
    pub readable: Vec<PathBuf>,
    pub writable: Vec<PathBuf>,
}

impl Access {
    /// Gives what every process may use.
    pub fn to_the_system() -> Self {
        Self {
            readable: SYSTEM_FOLDERS.clone(),
            writable: HARMLESS_DEVICES.map(PathBuf::from).into(),
        }
    }
}
