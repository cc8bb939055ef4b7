//! Unpacks a zip, so that it can be searched as any folder is: never outside that folder, and never
//! past a size.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use super::listing::{self, Entry, Kind, MOST_ENTRIES, Stored};
use super::{content, names};
use crate::files;
use crate::printable::one_line;

const MOST_MIB: u64 = 1024;
/// Each zip of a task folder may stand in another, and a zip can hold itself.
const MOST_ZIPS: usize = 20;
const MOST_LINK_BYTES: u64 = 4096;
/// This much of any other file is enough for the search to see what it is.
const GLIMPSE_BYTES: u64 = 4096;

type Archive = ZipArchive<BufReader<File>>;

/// Its limits hold for all that it unpacks together.
#[derive(Default)]
pub struct Unzipper {
    bytes: u64,
    entries: usize,
    zips: usize,
}

impl Unzipper {
    /// Gives the name of each file that could not be read, with the reason.
    pub fn unzip(&mut self, zip: &Path, into: &Path) -> Result<Vec<(PathBuf, String)>> {
        let archive = ZipArchive::new(BufReader::new(files::open(zip)?));
        let archive = &mut archive.context("damaged, or not a zip")?;
        self.zips += 1;
        self.entries += archive.len();
        ensure!(self.zips <= MOST_ZIPS, "expected at most {MOST_ZIPS} zips, found more");
        ensure!(self.entries <= MOST_ENTRIES, "expected at most {MOST_ENTRIES} files, found more");

        let mut readable = Vec::new();
        let mut unread = Vec::new();
        for (path, stored) in listing::files_among(entries_of(archive)?)? {
            let examined = stored
                .map_err(anyhow::Error::msg)
                .and_then(|stored| Ok((stored, needed_bytes(archive, &path, stored)?)));
            match examined {
                Ok((stored, needed)) => {
                    self.bytes = self.bytes.saturating_add(needed.unwrap_or(0));
                    readable.push((path, stored, needed));
                }
                Err(error) => unread.push((path, one_line(&error))),
            }
        }
        let mib = self.bytes.div_ceil(1 << 20);
        ensure!(mib <= MOST_MIB, "expected at most {MOST_MIB} MiB once unpacked, found {mib}");

        files::create_folder(into)?;
        // No file is left out, since its name alone may call for a warning.
        for (path, stored, needed) in readable {
            match unpack(archive, stored, needed.unwrap_or(GLIMPSE_BYTES), &into.join(&path)) {
                Err(error) if needed.is_none() => unread.push((path, one_line(&error))),
                unpacked => {
                    unpacked.with_context(|| format!("cannot unpack {}", path.display()))?
                }
            }
        }
        Ok(unread)
    }
}

fn entries_of(archive: &mut Archive) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).context("damaged")?;
        let name = entry.name()?.to_string();
        let path = inside(&name).with_context(|| format!("{name} would land outside the zip"))?;
        let kind = if entry.is_dir() {
            Kind::Folder
        } else if entry.is_symlink() {
            drop(entry);
            let mut way = Vec::new();
            archive.by_index(index)?.take(MOST_LINK_BYTES).read_to_end(&mut way)?;
            Kind::Link { way: String::from_utf8_lossy(&way).into() }
        } else {
            Kind::File(Stored { index, size: entry.size() })
        };
        entries.push(Entry { path, kind });
    }
    Ok(entries)
}

/// Says how much the search may read of a file, if it could be a case, an answer or a task's zip.
fn needed_bytes(archive: &mut Archive, path: &Path, stored: Stored) -> Result<Option<u64>> {
    if names::is_input(path) || names::is_answer(path) || names::is_task_zip(path) {
        return Ok(Some(stored.size));
    }
    let could_be_one = content::starts_with_a_number(archive.by_index(stored.index)?)?;
    Ok(could_be_one.then_some(stored.size.min(content::MOST_BYTES)))
}

/// Writes the first `bytes` of a file, or all of a shorter one.
fn unpack(archive: &mut Archive, stored: Stored, bytes: u64, target: &Path) -> Result<()> {
    ensure!(!target.exists(), "the zip has that name twice");
    let Stored { index, size } = stored;
    // Only a read past the end checks the sum, and finds a file that is longer than declared.
    let asked = if bytes < size { bytes } else { size + 1 };
    let found = io::copy(&mut archive.by_index(index)?.take(asked), &mut files::create(target)?)?;
    ensure!(found == asked.min(size), "damaged: its size is not the {size} bytes declared");
    Ok(())
}

/// Turns a name into a path, if it leads only downwards. Some Windows tools write backslashes.
fn inside(name: &str) -> Option<PathBuf> {
    let parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."));
    let is_plain = |part: &Path| part.components().all(|it| matches!(it, Component::Normal(_)));
    parts.map(Path::new).map(|part| is_plain(part).then_some(part)).collect()
}
