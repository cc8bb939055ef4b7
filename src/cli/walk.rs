//! Goes through all that a folder holds, by its links too, and leaves out what is hidden.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use walkdir::{DirEntry, WalkDir};

use crate::files::Located;
use crate::interruption;

/// The most files that may come out of zips.
pub const MOST_UNZIPPED_FILES: usize = 100_000;

/// What the walk does after a folder. After a file, it makes no difference.
#[derive(PartialEq)]
pub enum Then {
    Enter,
    StayOut,
}

/// Gives `visit` the path below `folder` of each file and folder, in the order of their names.
pub fn walk(folder: &Located, mut visit: impl FnMut(&Path) -> Result<Then>) -> Result<()> {
    let is_wanted = |entry: &DirEntry| !is_clutter(entry.file_name());
    let entries = WalkDir::new(&folder.path).min_depth(1).follow_links(true).sort_by_file_name();
    let mut entries = entries.into_iter().filter_entry(is_wanted);
    for step in 1.. {
        let Some(entry) = entries.next() else { break };
        interruption::check()?;
        // A few links to folders can make a tiny zip all but endless.
        ensure!(
            step <= MOST_UNZIPPED_FILES || !folder.is_unzipped(),
            "{}: its links lead to over {MOST_UNZIPPED_FILES} files",
            folder.shown.display()
        );
        match entry {
            Ok(entry) => {
                let then = visit(entry.path().strip_prefix(&folder.path)?)?;
                if then == Then::StayOut && entry.file_type().is_dir() {
                    entries.skip_current_dir();
                }
            }
            Err(error) => refuse_unwalkable(folder, &error)?,
        }
    }
    Ok(())
}

/// Whether a file or folder of this name is one that systems and tools leave behind.
pub fn is_clutter(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

/// What cannot be read would be lost, so it is an error. A loop of folders loses nothing, and
/// neither does clutter.
fn refuse_unwalkable(folder: &Located, error: &walkdir::Error) -> Result<()> {
    let path = error.path().unwrap_or(&folder.path);
    let is_clutter = error.depth() > 0 && path.file_name().is_some_and(is_clutter);
    let Some(cause) = error.io_error().filter(|_| !is_clutter) else { return Ok(()) };
    let is_broken_link = path.is_symlink() && !path.exists();
    let why =
        if is_broken_link { "it is a link that leads to no file" } else { &cause.to_string() };
    let shown = folder.shown.join(path.strip_prefix(&folder.path)?);
    Err(anyhow!("cannot read {}: {why}", shown.display()))
}
