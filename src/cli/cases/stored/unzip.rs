//! Unpacks the files of a zip that may be cases or answers: never outside a folder, and never past
//! a size.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use zip::ZipArchive;

use super::case::Located;
use super::{content, names};
use crate::files;
use crate::printable::{one_line, say};

const MOST_MIB: u64 = 1024;
const MOST_ENTRIES: usize = 100_000;
/// Each zip of a task folder may stand in another, and a zip can hold itself.
const MOST_ZIPS: usize = 20;
/// A longer chain of links is taken for a loop.
const MOST_LINKS: usize = 8;
const MOST_LINK_BYTES: u64 = 4096;

/// Its limits hold for all that it unpacks together.
#[derive(Default)]
pub struct Unzipper {
    bytes: u64,
    entries: usize,
    zips: usize,
}

impl Unzipper {
    pub fn unzip(&mut self, file: &Located, into: &Path) -> Result<()> {
        let archive = ZipArchive::new(BufReader::new(files::open(&file.path)?));
        let archive = archive.context("damaged, or not a zip")?;
        self.zips += 1;
        self.entries += archive.len();
        ensure!(self.zips <= MOST_ZIPS, "expected at most {MOST_ZIPS} zips, found more");
        ensure!(self.entries <= MOST_ENTRIES, "expected at most {MOST_ENTRIES} files, found more");

        let mut zip = Zip::new(archive)?;
        let chosen = zip.choose(&file.shown)?;
        for entry in &chosen {
            self.bytes = self.bytes.saturating_add(entry.size);
        }
        let mib = self.bytes.div_ceil(1 << 20);
        ensure!(mib <= MOST_MIB, "expected at most {MOST_MIB} MiB once unpacked, found {mib}");

        files::create_folder(into)?;
        for entry in &chosen {
            let unpacked = zip.unpack(entry, into);
            unpacked.with_context(|| format!("cannot unpack {}", entry.path.display()))?;
        }
        Ok(())
    }
}

/// A file or a link in a zip.
#[derive(Clone)]
struct Entry {
    path: PathBuf,
    /// Where the archive has its content.
    index: usize,
    size: u64,
    is_link: bool,
}

struct Zip {
    archive: ZipArchive<BufReader<File>>,
    entries: Vec<Entry>,
    by_path: HashMap<PathBuf, Entry>,
}

impl Zip {
    fn new(mut archive: ZipArchive<BufReader<File>>) -> Result<Self> {
        let mut entries = Vec::new();
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index).context("damaged")?;
            let name = entry.name()?;
            let path =
                inside(&name).with_context(|| format!("{name} would land outside the zip"))?;
            if !entry.is_dir() {
                entries.push(Entry {
                    path,
                    index,
                    size: entry.size(),
                    is_link: entry.is_symlink(),
                });
            }
        }
        let by_path = entries.iter().map(|entry| (entry.path.clone(), entry.clone())).collect();
        Ok(Self { archive, entries, by_path })
    }

    /// Gives the entries to unpack. Messages call the zip `shown`.
    fn choose(&mut self, shown: &Path) -> Result<Vec<Entry>> {
        let mut chosen = Vec::new();
        for entry in self.entries.clone() {
            let path = entry.path.clone();
            if path.iter().any(names::is_clutter) {
                continue;
            }
            match self.if_wanted(entry).with_context(|| format!("cannot unpack {}", path.display()))
            {
                Ok(wanted) => chosen.extend(wanted),
                Err(error) if names::is_input(&path) => return Err(error),
                Err(error) => {
                    say(format_args!("{}: warning: {}", shown.display(), one_line(&error)))
                }
            }
        }
        Ok(chosen)
    }

    fn if_wanted(&mut self, entry: Entry) -> Result<Option<Entry>> {
        let entry = self.follow_links(entry)?;
        let path = &entry.path;
        let is_wanted = names::is_input(path)
            || names::is_answer(path)
            || names::is_task_zip(path)
            || (entry.size <= content::MOST_BYTES
                && content::starts_with_a_number(self.archive.by_index(entry.index)?)?);
        Ok(is_wanted.then_some(entry))
    }

    /// A link becomes a copy of the file that it leads to, under the link's own name.
    fn follow_links(&mut self, link: Entry) -> Result<Entry> {
        let mut reached = link.clone();
        for _ in 0..=MOST_LINKS {
            if !reached.is_link {
                return Ok(Entry { path: link.path, ..reached });
            }
            let mut way = String::new();
            self.archive.by_index(reached.index)?.take(MOST_LINK_BYTES).read_to_string(&mut way)?;
            let target = end_of_link(&reached.path, &way).and_then(|path| self.by_path.get(&path));
            let nowhere = || format!("it is a link to {way}, which is not a file in the zip");
            reached = target.with_context(nowhere)?.clone();
        }
        bail!("it is a link in a loop")
    }

    fn unpack(&mut self, entry: &Entry, into: &Path) -> Result<()> {
        let target = into.join(&entry.path);
        ensure!(!target.exists(), "the zip has that name twice");
        let size = entry.size;
        let mut content = self.archive.by_index(entry.index)?.take(size + 1);
        let found = io::copy(&mut content, &mut files::create(&target)?)?;
        ensure!(found == size, "damaged: its size is not the {size} bytes declared");
        Ok(())
    }
}

/// Turns a name into a path, if it leads only downwards. Some Windows tools write backslashes.
fn inside(name: &str) -> Option<PathBuf> {
    let parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."));
    let is_plain = |part: &Path| part.components().all(|it| matches!(it, Component::Normal(_)));
    parts.map(Path::new).map(|part| is_plain(part).then_some(part)).collect()
}

/// Follows `way` from the folder that holds `link`, unless that leaves the zip.
fn end_of_link(link: &Path, way: &str) -> Option<PathBuf> {
    let mut path = link.parent()?.to_owned();
    for step in Path::new(way).components() {
        match step {
            Component::Normal(name) => path.push(name),
            Component::CurDir => {}
            Component::ParentDir => path = path.parent()?.to_owned(),
            Component::RootDir | Component::Prefix(_) => return None,
        }
    }
    Some(path)
}
