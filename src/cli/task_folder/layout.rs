//! Where a task keeps its files.
//!
//! | format | settings | cases | attachments |
//! | --- | --- | --- | --- |
//! | OIA | `config.json` | `casos/casos.zip`, or else `casos.zip` | `kits/` |
//! | CMS | `task.yaml` | `input/` | `att/` |

use std::path::{Path, PathBuf};

use crate::files::{self, is_called};
use crate::kit::{GRADERS, KITS};

pub const ZIP_OF_CASES: &str = "casos.zip";
/// OIA's importer looks for the zip in this folder first.
pub const FOLDER_OF_THE_ZIP: &str = "casos";
/// OIA's importer unpacks the zip into this folder.
pub const UNPACKED_CASES: &str = "testcases";
pub const INPUTS: &str = "input";
/// CMS can take a task's count of cases and its scoring from this file.
pub const LIST_OF_GENERATORS: &str = "gen/GEN";

pub const FORMATS: [Format; 2] = [Format::Oia, Format::Cms];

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

    pub fn statement(self) -> &'static str {
        match self {
            Self::Oia => "camas.pdf",
            Self::Cms => "statement/statement.pdf",
        }
    }

    pub fn checker(self) -> &'static str {
        match self {
            Self::Oia => "checker",
            Self::Cms => "check/checker",
        }
    }

    pub fn grader(self, name: &str) -> String {
        match self {
            Self::Oia => format!("graders/{name}"),
            Self::Cms => format!("sol/{name}"),
        }
    }

    /// The folder of the files that contestants may download.
    pub fn attachments(self) -> &'static str {
        match self {
            Self::Oia => "kits",
            Self::Cms => "att",
        }
    }

    pub fn kit(self, name: &str) -> String {
        format!("{}/{name}", self.attachments())
    }

    /// Gives the path of each file that `package` writes beside the cases.
    fn parts(self) -> impl Iterator<Item = PathBuf> {
        let single = [self.settings_file(), self.statement(), self.checker()].map(String::from);
        let graders = GRADERS.map(|grader| self.grader(grader.name));
        let kits = KITS.map(|kit| self.kit(kit.name));
        single.into_iter().chain(graders).chain(kits).map(PathBuf::from)
    }

    /// Whether the importer would find a file of settings for the folder.
    pub fn finds_settings(self, folder: &Path) -> bool {
        folder.join(self.settings_file()).is_file()
            || (self == Self::Cms && settings_outside(folder).is_some())
    }

    /// Whether the folder has settings, and also what the importer takes the cases from.
    pub fn finds_cases(self, folder: &Path) -> bool {
        let has_the_zip = |below| folder.join(below).join(ZIP_OF_CASES).is_file();
        self.finds_settings(folder)
            && match self {
                Self::Oia => has_the_zip("") || has_the_zip(FOLDER_OF_THE_ZIP),
                Self::Cms => folder.join(INPUTS).is_dir(),
            }
    }

    /// Whether the folder has the settings of a task, wherever its cases lie. Many tools have a
    /// `config.json`, so one with no zip of cases must speak of a limit.
    pub fn describes(self, folder: &Path) -> bool {
        let file = folder.join(self.settings_file());
        let speaks_of_a_limit = || {
            files::read_text(&file, &file, u64::MAX)
                .is_ok_and(|text| text.contains("time_limit") || text.contains("memory_limit"))
        };
        self.finds_settings(folder)
            && (self == Self::Cms || self.finds_cases(folder) || speaks_of_a_limit())
    }
}

/// Whether the folder has the settings of a task, in either format.
pub fn is_a_task(folder: &Path) -> bool {
    FORMATS.iter().any(|format| format.describes(folder))
}

/// For a folder `NAME` with no `task.yaml`, CMS reads `../NAME.yaml`. This gives the way from
/// the folder to that file, if it is there and the folder has inputs.
pub fn settings_outside(folder: &Path) -> Option<PathBuf> {
    if !folder.join(INPUTS).is_dir() || folder.join(Format::Cms.settings_file()).is_file() {
        return None;
    }
    // A folder has a second name if it is reached through a link, and none if it is given as ".".
    let real = files::real_folder(folder)?;
    [folder, &real].into_iter().filter_map(Path::file_name).find_map(|name| {
        let mut below = name.to_owned();
        below.push(".yaml");
        Some(Path::new("..").join(below)).filter(|way| folder.join(way).is_file())
    })
}

/// Gives the path, within a task for CMS, of the case that has this index.
pub fn input_in_cms(index: usize) -> String {
    format!("{INPUTS}/input{index}.txt")
}

/// Gives the name that CMS has for the case of this index.
pub fn name_in_cms(index: usize) -> String {
    format!("{index:03}")
}

/// Gives the index of a file with the very name that CMS looks for, so none for `input07.txt`.
pub fn index_in_cms(input: &Path) -> Option<usize> {
    let digits = input.file_name()?.to_str()?.strip_prefix("input")?.strip_suffix(".txt")?;
    digits.parse().ok().filter(|index: &usize| index.to_string() == digits)
}

pub fn is_zip_of_cases(path: &Path) -> bool {
    is_called(path, ZIP_OF_CASES)
        && !path.with_file_name(FOLDER_OF_THE_ZIP).join(ZIP_OF_CASES).is_file()
}

/// Gives the folders into which OIA's importer may have unpacked a zip of cases.
pub fn copies_of(zip: &Path) -> impl Iterator<Item = PathBuf> {
    let folder = zip.parent().filter(|folder| is_called(folder, FOLDER_OF_THE_ZIP));
    folder.into_iter().chain([zip]).map(|in_the_task| in_the_task.with_file_name(UNPACKED_CASES))
}

/// Whether it is the `gen` of a task for CMS, whose lists of arguments may look like cases.
pub fn holds_generators(folder: &Path) -> bool {
    is_beside_settings(folder, "gen", Format::Cms)
}

/// Whether it holds a task's attachments or its statement, whose examples are not graded.
pub fn is_for_contestants(folder: &Path) -> bool {
    FORMATS.iter().any(|&format| is_beside_settings(folder, format.attachments(), format))
        || ["statement", "testo"].iter().any(|name| is_beside_settings(folder, name, Format::Cms))
}

fn is_beside_settings(folder: &Path, name: &str, format: Format) -> bool {
    is_called(folder, name) && folder.parent().is_some_and(|task| format.finds_settings(task))
}

/// Whether the file lies at the very place of a task where `package` writes one.
pub fn is_part(file: &Path) -> bool {
    FORMATS.iter().any(|format| {
        let mut parts = format.parts().filter(|part| file.ends_with(part));
        let task = parts.next().and_then(|part| file.ancestors().nth(part.iter().count()));
        task.is_some_and(|task| format.describes(task))
    })
}

/// Whether `package` writes a file of this name, in any folder.
pub fn is_named_as_a_part(file: &Path) -> bool {
    let mut parts = FORMATS.into_iter().flat_map(Format::parts);
    parts.any(|part| is_called(file, part.file_name().unwrap_or_default()))
}
