//! A folder under `TMPDIR`, which is removed with all that it holds.

use std::path::Path;

use anyhow::{Context, Result};

use crate::interruption;

pub struct TemporaryFolder(tempfile::TempDir);

impl TemporaryFolder {
    /// From now on, Ctrl-C only makes `interruption::check` fail, so that the folder is still removed.
    pub fn new() -> Result<Self> {
        interruption::watch()?;
        #[cfg_attr(not(unix), allow(unused_mut))]
        let mut builder = tempfile::Builder::new();
        // It may hold a contest's cases, which are not for the machine's other users.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        builder.tempdir().map(Self).context("cannot create a temporary folder (TMPDIR says where)")
    }

    /// The path is absolute.
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// A zip or a script may leave files that their owner cannot read, or folders that it cannot empty.
    pub fn unlock(&self) {
        unlock(self.path());
    }
}

impl Drop for TemporaryFolder {
    fn drop(&mut self) {
        self.unlock();
    }
}

#[cfg(not(unix))]
pub fn unlock(_: &Path) {}

/// Lets the owner read each file at `path`, and empty each folder. It follows no link. Whatever it
/// fails to unlock shows in the error of whoever needs it.
#[cfg(unix)]
pub fn unlock(path: &Path) {
    use std::fs;
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    let Some(found) = path.symlink_metadata().ok().filter(|it| !it.is_symlink()) else { return };
    let needed = if found.is_dir() { 0o700 } else { 0o400 };
    let _ = fs::set_permissions(path, fs::Permissions::from_mode(found.mode() | needed));
    fs::read_dir(path).into_iter().flatten().flatten().for_each(|entry| unlock(&entry.path()));
}
