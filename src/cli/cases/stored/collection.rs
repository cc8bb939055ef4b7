//! The cases at several paths, in order and with distinct names.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Result, bail};

use super::case::{Standing, StoredCase};
use super::names;
use super::remarks::Remarks;
use super::search::{Finders, search};
use crate::task_folder::TaskFolder;
use crate::temporary::TemporaryFolder;

#[derive(Default)]
pub struct Collection {
    pub cases: Vec<StoredCase>,
    /// The tasks that the cases belong to, each of them once. Those that a path gives whole come first.
    pub tasks: Vec<Rc<TaskFolder>>,
    remarks: Vec<Remarks>,
    /// The zips' cases lie in these folders, which go when the collection does.
    unzipped: Vec<TemporaryFolder>,
}

impl Collection {
    /// To find no case at one of the paths is an error.
    pub fn find(paths: &[PathBuf]) -> Result<Self> {
        Self::find_with(paths, &mut Finders::default())
    }

    /// Gives a collection for each path, so that a fault at one does not hide the others.
    pub fn at_each_of(paths: &[PathBuf]) -> impl Iterator<Item = Result<Self>> {
        let mut finders = Finders::default();
        paths.chunks(1).map(move |path| Self::find_with(path, &mut finders))
    }

    fn find_with(paths: &[PathBuf], finders: &mut Finders) -> Result<Self> {
        let named = HashSet::from_iter(paths.iter().flat_map(|path| path.canonicalize()));
        let mut all = Self::default();
        let mut marks = HashMap::new();
        let mut other_tasks = Vec::new();
        for path in paths {
            let mut found = search(path, &named, finders)?;
            make_names_distinct(&mut found.cases, &mut marks);
            found.cases = in_order(found.cases);
            let remarks = Remarks::on(&found, path);
            if found.cases.is_empty() {
                remarks.print(None);
                bail!(
                    "found no case in {}: a case is named NAME.in or inputN.txt, or else starts \
                     with numbers and is no answer",
                    path.display()
                );
            }
            all.remarks.push(remarks);
            all.cases.extend(found.cases);
            all.tasks.extend(found.whole_tasks);
            other_tasks.extend(found.other_tasks);
            all.unzipped.extend(found.unzipped);
        }
        all.tasks.extend(other_tasks);
        let mut seen = HashSet::new();
        all.tasks.retain(|task| seen.insert(Rc::as_ptr(task)));
        Ok(all)
    }

    /// Names the strays, and the skipped files but for those in the folder that is `copied`.
    pub fn print_remarks(&self, copied: Option<&Path>) {
        let real = copied.and_then(|folder| folder.canonicalize().ok());
        self.remarks.iter().for_each(|remarks| remarks.print(real.as_deref()));
    }
}

/// Adds `+` to a name until it is free. `marks` has each name that is taken, with the number of `+`
/// that its last namesake got, so that thousands of namesakes do not each count from one.
fn make_names_distinct(cases: &mut [StoredCase], marks: &mut HashMap<String, usize>) {
    // A task's own cases choose first, and then the files that are named like cases. So no file
    // that is dropped beside them can change their names.
    cases.sort_by_key(|it| (it.standing != Standing::Imported, !names::is_input(&it.input.path)));
    for case in cases {
        let wanted = case.name.clone();
        case.name += &"+".repeat(marks.get(&wanted).copied().unwrap_or(0));
        while marks.contains_key(&case.name) {
            case.name.push('+');
        }
        marks.insert(case.name.clone(), 0);
        let added = case.name.len() - wanted.len();
        marks.insert(wanted, added);
    }
}

/// Within a standing, the cases that a judge has numbered come first, so that `package` gives them
/// the same numbers.
fn in_order(cases: Vec<StoredCase>) -> Vec<StoredCase> {
    let with_its_key = |case: StoredCase| {
        let numbered = names::without_subtasks(&case.name);
        let rank = (case.standing, numbered.is_none() && case.index_in_cms.is_none());
        (rank, numbered.unwrap_or_else(|| case.name.clone()), case)
    };
    let mut keyed = Vec::from_iter(cases.into_iter().map(with_its_key));
    keyed.sort_by(|(rank, name, _), (other_rank, other_name, _)| {
        rank.cmp(other_rank).then_with(|| alphanumeric_sort::compare_str(name, other_name))
    });
    keyed.into_iter().map(|(_, _, case)| case).collect()
}
