//! The files that a coach has put beside the kits, for contestants to download.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::folder::Folder;
use crate::files::Located;
use crate::kit::KITS;
use crate::task_folder::TaskFolder;
use crate::walk::{Then, walk};

pub struct Attachments {
    /// The old task's folder for them.
    pub source: Located,
    /// Both tasks give that folder this name.
    name: &'static str,
    /// The path of each file and subfolder within it. A folder comes before what it holds.
    entries: Vec<PathBuf>,
}

impl Attachments {
    pub fn of(old: &TaskFolder) -> Result<Self> {
        let name = old.format.attachments();
        let source = old.folder.join(name);
        let mut entries = Vec::new();
        if source.path.is_dir() {
            walk(&source, |below| {
                if KITS.iter().any(|kit| below == Path::new(kit.name)) {
                    return Ok(Then::StayOut);
                }
                // Opening a pipe would wait for ever.
                let Located { path, shown } = source.join(below);
                ensure!(
                    path.is_file() || path.is_dir(),
                    "{} is not a regular file",
                    shown.display()
                );
                entries.push(below.into());
                Ok(Then::Enter)
            })?;
        }
        Ok(Self { source, name, entries })
    }

    pub fn copy_into(&self, folder: &Folder) -> Result<()> {
        // A folder may be read-only, so it gets its mode only after what it holds is copied.
        for below in self.entries.iter().rev() {
            folder.copy(&self.source.join(below), &Path::new(self.name).join(below))?;
        }
        Ok(())
    }
}
