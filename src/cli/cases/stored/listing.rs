//! The names in a zip, with its links followed as they would be in a folder.

use std::path::{Component, Path, PathBuf};

use anyhow::{Result, ensure};

use super::names;

pub const LEADS_NOWHERE: &str = "it is a link that leads to no file";
pub const MOST_ENTRIES: usize = 100_000;
/// A longer chain of links is taken for a loop.
const MOST_LINKS: usize = 8;

pub struct Entry {
    pub path: PathBuf,
    pub kind: Kind,
}

pub enum Kind {
    File(Stored),
    Folder,
    Link { way: String },
}

/// Where the archive has a file's content, and how long it says that is.
#[derive(Clone, Copy)]
pub struct Stored {
    pub index: usize,
    pub size: u64,
}

/// A name, with the content that it stands for or the reason why it has none.
pub type Found = (PathBuf, Result<Stored, &'static str>);

/// Gives every file that a walk would meet if the zip were unpacked, but for clutter.
pub fn files_among(mut entries: Vec<Entry>) -> Result<Vec<Found>> {
    entries.sort_by(|one, other| one.path.cmp(&other.path));
    let mut walk = Walk { entries: &entries, steps: 0, found: Vec::new() };
    walk.enter("".as_ref(), "".as_ref(), &[], 0)?;
    Ok(walk.found)
}

struct Walk<'a> {
    /// They are sorted, so those in one folder lie together.
    entries: &'a [Entry],
    steps: usize,
    found: Vec<Found>,
}

/// What an entry leads to.
enum End {
    File(Stored),
    Folder(PathBuf),
    Broken(&'static str),
}

impl<'a> Walk<'a> {
    /// Adds the files of `folder` as if it were at `called`. The way there has gone through the
    /// folders `above`, and through that many `links`.
    fn enter(&mut self, folder: &Path, called: &Path, above: &[&Path], links: usize) -> Result<()> {
        ensure!(links <= MOST_LINKS, "expected at most {MOST_LINKS} links in a path, found more");
        for entry in self.at_or_under(folder) {
            self.steps += 1;
            ensure!(self.steps <= MOST_ENTRIES, "its links lead to over {MOST_ENTRIES} files");
            let path = called.join(entry.path.strip_prefix(folder)?);
            if matches!(entry.kind, Kind::Folder) || path.iter().any(names::is_clutter) {
                continue;
            }
            match self.end_of(entry) {
                End::File(stored) => self.found.push((path, Ok(stored))),
                End::Broken(why) => self.found.push((path, Err(why))),
                End::Folder(target) => {
                    let inside = entry.path.ancestors().take_while(|it| it.starts_with(folder));
                    let above: Vec<_> = above.iter().copied().chain(inside).collect();
                    if !above.contains(&target.as_path()) {
                        self.enter(&target, &path, &above, links + 1)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Takes the entry's path a step at a time, and puts the steps of each link in that link's place.
    fn end_of(&self, entry: &'a Entry) -> End {
        if let Kind::File(stored) = entry.kind {
            return End::File(stored);
        }
        let mut steps_left: Vec<_> = entry.path.components().rev().collect();
        let mut reached = PathBuf::new();
        let mut links = 0;
        while let Some(step) = steps_left.pop() {
            match step {
                Component::Normal(name) => reached.push(name),
                Component::CurDir => {}
                Component::ParentDir if reached.pop() => {}
                _ => return End::Broken("it is a link that leads out of the zip"),
            }
            if let Some(Kind::Link { way }) = self.kind_at(&reached) {
                links += 1;
                if links > MOST_LINKS {
                    return End::Broken(LEADS_NOWHERE);
                }
                reached.pop();
                steps_left.extend(Path::new(way).components().rev());
            }
        }
        match self.kind_at(&reached) {
            Some(Kind::File(stored)) => End::File(*stored),
            Some(_) => End::Folder(reached),
            None => End::Broken(LEADS_NOWHERE),
        }
    }

    fn kind_at(&self, path: &Path) -> Option<&'a Kind> {
        let first = self.at_or_under(path).first()?;
        // A zip need not have an entry for each of its folders.
        Some(if first.path == path { &first.kind } else { &Kind::Folder })
    }

    fn at_or_under(&self, path: &Path) -> &'a [Entry] {
        let later =
            &self.entries[self.entries.partition_point(|entry| entry.path.as_path() < path)..];
        &later[..later.partition_point(|entry| entry.path.starts_with(path))]
    }
}
