//! Unpacks zips, so that they can be searched as any folder is.

use std::collections::HashSet;
use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use zip::ZipArchive;

use crate::files;

const MOST_MIB: u64 = 1024;
pub const MOST_FILES: usize = 100_000;
/// Each zip of a task folder may stand in another, and a zip can hold itself.
const MOST_ZIPS: usize = 20;

/// Its limits hold for all that it unpacks together.
#[derive(Default)]
pub struct Unzipper {
    bytes: u64,
    files: usize,
    zips: usize,
}

impl Unzipper {
    /// The crate refuses a name or a link that leads outside `into`, and a size that is false.
    pub fn unzip(&mut self, zip: &Path, into: &Path) -> Result<()> {
        let archive = ZipArchive::new(BufReader::new(files::open(zip)?));
        let mut archive = archive.context("damaged, or not a zip")?;
        self.zips += 1;
        self.files += archive.len();
        ensure!(self.zips <= MOST_ZIPS, "expected at most {MOST_ZIPS} zips, found more");
        ensure!(self.files <= MOST_FILES, "expected at most {MOST_FILES} files, found more");
        let mut paths = HashSet::new();
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index)?;
            // The crate would let `a\x.in` overwrite `a/x.in`.
            let path = entry.mangled_name()?;
            ensure!(entry.is_dir() || paths.insert(path), "it has {} twice", entry.name()?);
            // The crate's own limit refuses any zip that was written as a stream, as by `jar`.
            self.bytes = self.bytes.saturating_add(entry.size());
        }
        let mib = self.bytes.div_ceil(1 << 20);
        ensure!(mib <= MOST_MIB, "expected at most {MOST_MIB} MiB once unpacked, found {mib}");
        archive.extract(into).map_err(|error| anyhow!("cannot unpack: {error}"))
    }
}
