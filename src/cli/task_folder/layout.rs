//! Where a task keeps its settings and its cases.
//!
//! | format | settings | cases |
//! | --- | --- | --- |
//! | OIA | `config.json` | `casos/casos.zip`, or else `casos.zip` |
//! | CMS | `task.yaml` | `input/` |

use std::path::{Path, PathBuf};

use crate::files::{self, Located, is_called};
use crate::kit::KITS;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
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
}

pub struct TaskFolder {
    pub format: Format,
    pub settings: Located,
}

impl TaskFolder {
    /// Finds the task whose importer would take this case, or this zip of cases.
    pub fn of(file: &Located) -> Option<Self> {
        Self::above(file).or_else(|| {
            // The path may lead through a link, or start inside the task.
            let real = file.path.canonicalize().ok().filter(|_| !file.is_unzipped())?;
            Self::above(&Located::at(&real))
        })
    }

    /// The settings in a folder that the user names count wherever its cases lie. Many tools have a
    /// `config.json`, so that one must speak of a limit.
    pub fn named_by_the_user(folder: &Located) -> impl Iterator<Item = Self> {
        let oia = Self::at(folder, Format::Oia).filter(|Self { settings, .. }| {
            let text = files::read_text(&settings.path, &settings.shown, u64::MAX);
            text.is_ok_and(|text| text.contains("time_limit") || text.contains("memory_limit"))
        });
        oia.into_iter().chain(Self::at(folder, Format::Cms))
    }

    fn above(file: &Located) -> Option<Self> {
        let folder = file.parent()?;
        let one_up = |name| folder.parent().filter(|_| is_called(&folder.path, name));
        if is_called(&file.path, "casos.zip") {
            Self::at(&folder, Format::Oia).or_else(|| Self::at(&one_up("casos")?, Format::Oia))
        } else {
            Self::at(&one_up("input")?, Format::Cms)
        }
    }

    fn at(folder: &Located, format: Format) -> Option<Self> {
        let settings = folder.join(format.settings_file());
        settings.path.is_file().then_some(Self { format, settings })
    }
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
    is_called(folder, "gen")
        && folder.is_dir()
        && folder.with_file_name(Format::Cms.settings_file()).is_file()
}

/// Whether `package` writes a file of this name beside its cases.
pub fn is_part(path: &Path) -> bool {
    let settings = [Format::Oia, Format::Cms].map(Format::settings_file);
    let others = ["camas.pdf", "checker", "grader.cpp", "grader.java", "statement.pdf"];
    settings.iter().chain(&others).chain(&KITS.map(|kit| kit.name)).any(|it| is_called(path, it))
}
