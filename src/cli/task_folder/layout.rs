//! Where a task keeps its files.
//!
//! | format | settings | cases | attachments |
//! | --- | --- | --- | --- |
//! | OIA | `config.json` | `casos/casos.zip`, or else `casos.zip` | `kits/` |
//! | CMS | `task.yaml` | `input/` | `att/` |

use std::path::{Path, PathBuf};

use crate::files::is_called;
use crate::kit::KITS;

pub const CMS_STATEMENT: &str = "statement/statement.pdf";

#[derive(Clone, Copy, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum Format {
    /// For the importer of the OIA online judge
    Oia,
    /// For the cmsImportTask of an unmodified CMS
    Cms,
}

impl Format {
    pub fn settings_file(self) -> &'static str {
        match self {
            Self::Oia => "config.json",
            Self::Cms => "task.yaml",
        }
    }

    /// The folder of the files that contestants may download.
    pub fn attachments(self) -> &'static str {
        match self {
            Self::Oia => "kits",
            Self::Cms => "att",
        }
    }
}

/// Gives the path, within a task for CMS, of the case that has this index.
pub fn input_in_cms(index: usize) -> String {
    format!("input/input{index}.txt")
}

/// Gives the index of a file with the very name that CMS looks for, so none for `input07.txt`.
pub fn index_in_cms(input: &Path) -> Option<usize> {
    let digits = input.file_name()?.to_str()?.strip_prefix("input")?.strip_suffix(".txt")?;
    digits.parse().ok().filter(|index: &usize| index.to_string() == digits)
}

pub fn is_zip_of_cases(path: &Path) -> bool {
    is_called(path, "casos.zip") && !path.with_file_name("casos/casos.zip").is_file()
}

/// Gives the folders into which OIA's importer may have unpacked a zip of cases.
pub fn copies_of(zip: &Path) -> impl Iterator<Item = PathBuf> {
    let folder = zip.parent().filter(|folder| is_called(folder, "casos"));
    folder.into_iter().chain([zip]).map(|in_the_task| in_the_task.with_file_name("testcases"))
}

/// Whether it is the `gen` of a task for CMS, whose lists of arguments may look like cases.
pub fn holds_generators(folder: &Path) -> bool {
    is_in_a_task(folder, "gen", Format::Cms)
}

/// Whether it holds a task's attachments or its statement, whose examples are not graded.
pub fn is_for_contestants(folder: &Path) -> bool {
    [Format::Oia, Format::Cms].iter().any(|&it| is_in_a_task(folder, it.attachments(), it))
        || ["statement", "testo"].iter().any(|name| is_in_a_task(folder, name, Format::Cms))
}

fn is_in_a_task(folder: &Path, name: &str, format: Format) -> bool {
    is_called(folder, name) && folder.with_file_name(format.settings_file()).is_file()
}

/// Whether `package` writes this file into a folder for contestants.
pub fn is_kit_or_statement(path: &Path) -> bool {
    path.ends_with(CMS_STATEMENT) || KITS.iter().any(|kit| path.ends_with(kit.name))
}

/// Whether `package` writes a file of this name beside its cases.
pub fn is_part(path: &Path) -> bool {
    let settings = [Format::Oia, Format::Cms].map(Format::settings_file);
    let others = ["camas.pdf", "checker", "grader.cpp", "grader.java", "statement.pdf"];
    settings.iter().chain(&others).chain(&KITS.map(|kit| kit.name)).any(|it| is_called(path, it))
}
