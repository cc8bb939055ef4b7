//! A folder that is written whole or not at all.

use std::fs::{self, File};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Context, Result};

use crate::files::{self, Located};
use crate::{interruption, temporary};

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
            // A failure to clean up is ignored, so that the error of `work` is the one reported.
            for entry in fs::read_dir(path).into_iter().flatten().flatten() {
                temporary::unlock(&entry.path());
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

    /// Copies a file, or a folder without what it holds, and gives the copy the same mode.
    pub fn copy(&self, source: &Located, name: &Path) -> Result<()> {
        interruption::check()?;
        let copy = self.path.join(name);
        let failed = || format!("cannot copy {} to {}", source.shown.display(), copy.display());
        let original = source.path.metadata().with_context(failed)?;
        if original.is_dir() {
            files::create_folder(&copy)?;
        } else {
            let mut content = File::open(&source.path).with_context(failed)?;
            io::copy(&mut content, &mut files::create(&copy)?).with_context(failed)?;
        }
        let mode = original.permissions();
        // With the set-user-ID bit, a stranger's program would run as whoever has packaged it.
        #[cfg(unix)]
        let mode = fs::Permissions::from_mode(mode.mode() & 0o777);
        fs::set_permissions(&copy, mode).with_context(failed)
    }

    /// The file gets its name only once it is whole, so that not even a killed run leaves a part of it.
    pub fn write_at_once(&self, name: &str, content: &str) -> Result<()> {
        let draft = format!(".{name}.part");
        self.write(&draft, content)?;
        let path = self.path.join(name);
        let renamed = fs::rename(self.path.join(draft), &path);
        renamed.with_context(|| format!("cannot write {}", path.display()))
    }

    #[cfg_attr(not(unix), allow(unused_variables))]
    pub fn make_executable(&self, name: &str) -> Result<()> {
        #[cfg(unix)]
        fs::set_permissions(self.path.join(name), fs::Permissions::from_mode(0o755))?;
        Ok(())
    }
}
