//! Unpacks zips, so that they can be searched as any folder is.

use std::collections::HashSet;
use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use zip::ZipArchive;

use crate::files;
use crate::walk::MOST_UNZIPPED_FILES;

const MOST_MIB: u64 = 1024;
/// A `casos.zip` inside a zip is unpacked too, and a zip can hold itself, so their number is limited.
const MOST_ZIPS: usize = 20;

/// Its limits hold for all that it unpacks together.
#[derive(Default)]
pub struct Unzipper {
    bytes: u64,
    files: usize,
    zips: usize,
}

impl Unzipper {
    /// The crate refuses a link that leads outside `into`, and a size that is false.
    pub fn unzip(&mut self, zip: &Path, into: &Path) -> Result<()> {
        let archive = ZipArchive::new(BufReader::new(files::open(zip)?));
        let mut archive = archive.context("damaged, or not a zip")?;
        self.zips += 1;
        self.files += archive.len();
        ensure!(self.zips <= MOST_ZIPS, "expected at most {MOST_ZIPS} zips, found more");
        ensure!(
            self.files <= MOST_UNZIPPED_FILES,
            "expected at most {MOST_UNZIPPED_FILES} files, found more"
        );
        ensure!(!archive.has_duplicate_names(), "two of its entries have the same name");
        let mut paths = HashSet::new();
        let mut entries = Vec::new();
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index)?;
            let name = entry.name()?.into_owned();
            let path = entry.enclosed_name().with_context(|| format!("{name} leads outside it"))?;
            entries.push((name, into.join(&path), entry.is_dir()));
            // The crate would let `a\x.in` or `b/../a/x.in` overwrite `a/x.in`.
            ensure!(
                entry.is_dir() || paths.insert(path.clone()),
                "it has {} twice",
                path.display()
            );
            // The crate's own limit refuses any zip that was written as a stream, as by `jar`.
            self.bytes = self.bytes.saturating_add(entry.size());
        }
        let mib = self.bytes.div_ceil(1 << 20);
        ensure!(mib <= MOST_MIB, "expected at most {MOST_MIB} MiB once unpacked, found {mib}");
        archive.extract(into).map_err(|error| {
            // The crate's error names no entry. But the crate unpacks in order, and leaves nothing of
            // the entry that fails, so that is the first one missing.
            let failed = entries.iter().find(|(_, path, is_folder)| {
                into.exists() && !path.symlink_metadata().is_ok_and(|it| it.is_dir() == *is_folder)
            });
            anyhow!("cannot unpack {}: {error}", failed.map_or("it", |(name, ..)| name))
        })
    }
}
