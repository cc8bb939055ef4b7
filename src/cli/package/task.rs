//! The task as any judge needs it, whatever the layout of its folder.

use std::io::{Cursor, Write};

use anyhow::{Result, ensure};
use camas::SUBTASKS;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::folder::Folder;
use crate::cases::case::Case;
use crate::cases::source::Source;
use crate::cases::suite;
use crate::kit::{GRADERS, KITS, KitFile};
use crate::limits::Limits;
use crate::task_folder::Format;

pub const NAME: &str = "camas";
pub const TITLE: &str = "Camas y pacientes";

pub struct Task {
    pub statement: Vec<u8>,
    pub checker: Vec<u8>,
    pub cases: Source,
    pub limits: Limits,
}

impl Task {
    /// Gives `write` each case with its index, and gathers what it returns. It fails if a subtask
    /// has no case.
    pub fn write_cases<T>(
        &self,
        mut write: impl FnMut(usize, Case) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut without_a_case = SUBTASKS.to_vec();
        let mut written = Vec::new();
        for index in 0..self.cases.len() {
            let case = self.cases.load(index)?;
            without_a_case.retain(|subtask| !case.subtasks.contains(&subtask.number));
            written.push(write(index, case)?);
        }
        let missing: Vec<_> = without_a_case
            .iter()
            .map(|it| format!("\n  subtask {}: {}", it.number, it.condition))
            .collect();
        ensure!(
            missing.is_empty(),
            "CMS cannot score a subtask with no case, and these have none:{}\n\
             To add the built-in suite, package it alone, and name that folder with another --cases.",
            missing.concat()
        );
        Ok(written)
    }

    pub fn write_common_files(&self, folder: &Folder, format: Format) -> Result<()> {
        folder.write(format.statement(), &self.statement)?;
        folder.write_program(format.checker(), &self.checker)?;
        for grader in GRADERS {
            folder.write(&format.grader(grader.name), grader.text)?;
        }
        let example = suite::example()?.input_text()?;
        for kit in KITS {
            let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
            for file in kit.files.iter().chain([&KitFile { name: "camas1.in", text: &example }]) {
                zip.start_file(file.name, SimpleFileOptions::default())?;
                zip.write_all(file.text.as_bytes())?;
            }
            folder.write(&format.kit(kit.name), zip.finish()?.into_inner())?;
        }
        Ok(())
    }
}
