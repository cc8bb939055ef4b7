//! Unpacks chosen files of a zip into a folder: never outside it, and never past a size.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use crate::files;

const MOST_MIB: u64 = 1024;
const MOST_ENTRIES: usize = 100_000;
/// Each zip of a task folder may stand in another, and a zip can hold itself.
const MOST_ZIPS: usize = 20;

/// Its limits hold for all that it unpacks together.
#[derive(Default)]
pub struct Unzipper {
    bytes: u64,
    entries: usize,
    zips: usize,
}

impl Unzipper {
    pub fn unzip(&mut self, zip: File, into: &Path, wanted: impl Fn(&Path) -> bool) -> Result<()> {
        let mut zip = ZipArchive::new(BufReader::new(zip)).context("damaged, or not a zip")?;
        (self.zips, self.entries) = (self.zips + 1, self.entries + zip.len());
        ensure!(self.zips <= MOST_ZIPS, "expected at most {MOST_ZIPS} zips, found more");
        ensure!(self.entries <= MOST_ENTRIES, "expected at most {MOST_ENTRIES} files, found more");

        let mut chosen = Vec::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).context("damaged")?;
            let name = entry.name()?;
            let path =
                inside(&name).with_context(|| format!("{name} would land outside the zip"))?;
            if !entry.is_dir() && wanted(&path) {
                self.bytes = self.bytes.saturating_add(entry.size());
                chosen.push((index, path));
            }
        }
        let mib = self.bytes.div_ceil(1 << 20);
        ensure!(mib <= MOST_MIB, "expected at most {MOST_MIB} MiB once unpacked, found {mib}");

        files::create_folder(into)?;
        for (index, path) in chosen {
            let mut unpack = || {
                let (entry, target) = (zip.by_index(index)?, into.join(&path));
                ensure!(!target.exists(), "the zip has that name twice");
                let size = entry.size();
                let found = io::copy(&mut entry.take(size + 1), &mut files::create(&target)?)?;
                ensure!(found == size, "damaged: its size is not the {size} bytes declared");
                Ok(())
            };
            unpack().with_context(|| format!("cannot unpack {}", path.display()))?;
        }
        Ok(())
    }
}

/// A name as a path that leads only downwards. Some Windows tools write backslashes.
fn inside(name: &str) -> Option<PathBuf> {
    let parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."));
    let is_plain = |part: &Path| part.components().all(|it| matches!(it, Component::Normal(_)));
    parts.map(Path::new).map(|part| is_plain(part).then_some(part)).collect()
}
