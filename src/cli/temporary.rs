//! A folder under `TMPDIR`, which is removed with all that it holds.

use std::path::Path;

use anyhow::{Context, Result};

pub struct TemporaryFolder(tempfile::TempDir);

impl TemporaryFolder {
    pub fn new() -> Result<Self> {
        let folder = tempfile::tempdir();
        folder.map(Self).context("cannot create a temporary folder (TMPDIR says where)")
    }

    /// The path is absolute.
    pub fn path(&self) -> &Path {
        self.0.path()
    }
}

/// A zip or a script may leave read-only folders, which cannot be emptied as they are.
#[cfg(unix)]
impl Drop for TemporaryFolder {
    fn drop(&mut self) {
        use std::fs;
        use std::os::unix::fs::PermissionsExt;

        let mut folders = vec![self.path().to_owned()];
        while let Some(folder) = folders.pop() {
            let _ = fs::set_permissions(&folder, fs::Permissions::from_mode(0o700));
            let entries = fs::read_dir(folder).into_iter().flatten().flatten();
            let inner = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
            folders.extend(inner.map(|entry| entry.path()));
        }
    }
}
