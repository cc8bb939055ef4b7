//! Finds the task that a case belongs to.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::layout::{self, FORMATS, Format};
use super::task::TaskFolder;
use crate::files::{self, Located, is_called};

/// It reads each task once, by however many paths it is reached.
#[derive(Default)]
pub struct TaskFinder {
    by_real_folder: HashMap<(PathBuf, Format), Rc<TaskFolder>>,
}

/// What is known of a case, or a zip of cases, that lies where a task's importer looks.
pub struct Membership {
    pub task: Rc<TaskFolder>,
    /// The task's folder, as the file's own path spells it.
    pub folder: PathBuf,
    /// This is N, if the file is the task's `input/inputN.txt`.
    pub index: Option<usize>,
    /// Whether the importer would take the file.
    pub is_imported: bool,
}

impl TaskFinder {
    pub fn membership_of(&mut self, file: &Located) -> Option<Membership> {
        self.above(file).or_else(|| {
            // The path may lead through a link, or start inside the task.
            let real = file.path.canonicalize().ok().filter(|_| !file.is_unzipped())?;
            self.above(&Located::at(&real))
        })
    }

    /// The settings in a folder that the user names count wherever its cases lie.
    pub fn named_by_the_user(&mut self, folder: &Located) -> Vec<Rc<TaskFolder>> {
        let formats = FORMATS.into_iter().filter(|format| format.describes(&folder.path));
        formats.filter_map(|format| self.at(folder, format)).collect()
    }

    fn above(&mut self, file: &Located) -> Option<Membership> {
        let parent = file.parent()?;
        let one_up = |name| parent.parent().filter(|_| is_called(&parent.path, name));
        if is_called(&file.path, layout::ZIP_OF_CASES) {
            let mut folders =
                [Some(parent.clone()), one_up(layout::FOLDER_OF_THE_ZIP)].into_iter().flatten();
            let (task, folder) = folders.find_map(|it| Some((self.at(&it, Format::Oia)?, it)))?;
            let is_imported = layout::is_zip_of_cases(&file.path);
            return Some(Membership { task, folder: folder.shown, index: None, is_imported });
        }
        let folder = one_up(layout::INPUTS)?;
        let task = self.at(&folder, Format::Cms)?;
        let index = layout::index_in_cms(&file.path);
        let is_imported = index.is_some_and(|it| task.input_count.is_none_or(|count| it < count));
        Some(Membership { task, folder: folder.shown, index, is_imported })
    }

    fn at(&mut self, folder: &Located, format: Format) -> Option<Rc<TaskFolder>> {
        if !format.finds_settings(&folder.path) {
            return None;
        }
        let known = self.by_real_folder.entry((files::real_folder(&folder.path)?, format));
        Some(known.or_insert_with(|| TaskFolder::read(format, folder.clone()).into()).clone())
    }
}
