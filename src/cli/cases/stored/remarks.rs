//! Tells the user which files at a path were skipped, and which cases are not their task's own.

use std::path::{Path, PathBuf};

use super::case::Standing;
use super::search::Found;
use crate::files::{Located, has_ending};
use crate::printable::{listed, say, shell_word};

/// A line names this many files, and counts the rest.
const NAMED_FILES: usize = 8;

pub struct Remarks {
    top: PathBuf,
    skipped: Vec<Located>,
    zips: Vec<Located>,
    strays: Vec<Located>,
}

impl Remarks {
    pub fn on(found: &Found, top: &Path) -> Self {
        let (zips, others): (Vec<_>, Vec<_>) =
            found.skipped.iter().cloned().partition(|file| has_ending(&file.path, &["zip"]));
        let mut skipped = [&found.unexamined[..], &others].concat();
        // A folder stands for many files, so it is named before them.
        skipped.sort_by_cached_key(|entry| (!entry.path.is_dir(), entry.shown.clone()));
        let strays = found.cases.iter().filter(|case| case.standing == Standing::Stray);
        let strays = strays.map(|case| case.input.clone()).collect();
        Self { top: top.into(), skipped, zips, strays }
    }

    /// The files in the folder whose real path is `copied` are not named as skipped.
    pub fn print(&self, copied: Option<&Path>) {
        let is_lost = |file: &&Located| {
            let real_folder = || file.path.parent()?.canonicalize().ok();
            copied.is_none() || real_folder().as_deref() != copied
        };
        self.print_line("skipped as no case", self.skipped.iter().filter(is_lost));
        for zip in &self.zips {
            let way = match zip.is_unzipped() {
                true => "take it out of its zip, and name it with --cases".into(),
                false => format!("add --cases {}", shell_word(&zip.shown)),
            };
            let zip = zip.shown.display();
            say(format_args!("{zip}: not opened. To judge or package it too, {way}"));
        }
        self.print_line(
            "taken as a case, although the task's importer would leave it out",
            self.strays.iter(),
        );
    }

    fn print_line<'a>(&self, remark: &str, mut files: impl Iterator<Item = &'a Located>) {
        let mut names = Vec::from_iter(files.by_ref().take(NAMED_FILES).map(|it| self.name(it)));
        if let more @ 1.. = files.count() {
            names.push(format!("{more} more"));
        }
        if !names.is_empty() {
            say(format_args!("{}: {remark}: {}", self.top.display(), listed(&names)));
        }
    }

    /// Gives the file's path below the top. A file that is the top itself keeps its whole path.
    fn name(&self, file: &Located) -> String {
        let below = file.shown.strip_prefix(&self.top).ok().filter(|_| file.shown != self.top);
        below.unwrap_or(&file.shown).display().to_string()
    }
}
