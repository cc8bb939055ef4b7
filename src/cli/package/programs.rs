//! The graders, the checker and the kits. They must fit each other and the settings, so a revision
//! writes them anew too.

use std::io::{Cursor, Write};

use anyhow::Result;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::folder::Folder;
use crate::cases::suite;
use crate::files::{self, Located};
use crate::kit::{GRADERS, KITS, Kit, KitFile};
use crate::printable::{listed, say};
use crate::task_folder::{Format, TaskFolder};

pub struct Programs {
    checker: Vec<u8>,
    /// The zip of each of `KITS`.
    kits: Vec<Vec<u8>>,
}

impl Programs {
    pub fn with_checker(checker: Vec<u8>) -> Result<Self> {
        Ok(Self { checker, kits: KITS.iter().map(zipped).collect::<Result<_>>()? })
    }

    /// Gives each file's path in a task of that format, with its content.
    fn files(&self, format: Format) -> impl Iterator<Item = (String, &[u8])> {
        let graders = GRADERS.map(|grader| (format.grader(grader.name), grader.text.as_bytes()));
        let checker = (format.checker().into(), &self.checker[..]);
        let kits =
            KITS.iter().zip(&self.kits).map(move |(kit, zip)| (format.kit(kit.name), &zip[..]));
        graders.into_iter().chain([checker]).chain(kits)
    }

    pub fn write(&self, format: Format, folder: &Folder) -> Result<()> {
        for (path, content) in self.files(format) {
            folder.write(&path, content)?;
        }
        folder.make_executable(format.checker())
    }

    /// Names those that the `old` task had otherwise, or did not have.
    pub fn name_changes_from(&self, old: &TaskFolder) {
        let (mut different, mut missing) = (Vec::new(), Vec::new());
        for (below, content) in self.files(old.format) {
            let Located { path, shown } = old.folder.join(below);
            if !path.is_file() {
                missing.push(shown.display().to_string());
            } else if !files::read(&path).is_ok_and(|found| found == content) {
                different.push(shown.display().to_string());
            }
        }
        if !different.is_empty() {
            say(format_args!("replaced by package's own, which differs: {}", listed(&different)));
        }
        if !missing.is_empty() {
            say(format_args!("missing from the old task, and written anew: {}", listed(&missing)));
        }
    }
}

fn zipped(kit: &Kit) -> Result<Vec<u8>> {
    let example = suite::example()?.input_text()?;
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for file in kit.files.iter().chain([&KitFile { name: "camas1.in", text: &example }]) {
        zip.start_file(file.name, SimpleFileOptions::default())?;
        zip.write_all(file.text.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}
