//! A folder that is written whole or not at all.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::{files, interruption};

pub struct Folder<'a> {
    path: &'a Path,
}

impl<'a> Folder<'a> {
    /// Takes a new or empty folder. If `work` fails or is interrupted, all is left as it was found.
    pub fn fill<T>(path: &'a Path, work: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        interruption::watch()?;
        let created = Vec::from_iter(path.ancestors().take_while(|it| !it.exists()));
        files::claim_folder(path)?;
        work(&Self { path }).inspect_err(|_| {
            // The first error is the one to report.
            for entry in fs::read_dir(path).into_iter().flatten().flatten() {
                let _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path()));
            }
            for empty in created {
                let _ = fs::remove_dir(empty);
            }
        })
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        interruption::check()?;
        files::write(&self.path.join(name), content)
    }

    pub fn write_program(&self, name: &str, content: &[u8]) -> Result<()> {
        self.write(name, content)?;
        #[cfg(unix)]
        fs::set_permissions(
            self.path.join(name),
            std::os::unix::fs::PermissionsExt::from_mode(0o755),
        )?;
        Ok(())
    }
}
