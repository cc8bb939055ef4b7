//! The folder that stock CMS imports, with its `italy_yaml` loader.

use anyhow::Result;
use camas::SUBTASKS;

use super::folder::Folder;
use super::points::{self, SCORE_TYPE};
use super::public_cases;
use super::revision::Revision;
use super::task::{NAME, TITLE, Task};
use crate::task_folder::layout::{input_in_cms, name_in_cms};
use crate::task_folder::{Format, Settings};

const USUAL_SETTINGS: [(&str, &str); 5] = [
    ("title", TITLE),
    ("primary_language", "es"),
    ("token_mode", "disabled"),
    ("public_testcases", "all"),
    ("score_mode", "max_subtask"),
];
const GROUPS: &str = "score_type_parameters";

/// Returns the name that each case has in CMS.
pub fn write(task: &Task, revision: &mut Revision, folder: &Folder) -> Result<Vec<String>> {
    revise(revision, task)?;
    task.write_common_files(folder, Format::Cms)?;

    let subtasks_of_cases = task.write_cases(|index, case| {
        let mut answer = Vec::new();
        case.arrays.write_answer(&mut answer)?;
        folder.write(&input_in_cms(index), case.arrays.input_text()?)?;
        folder.write(&format!("output/output{index}.txt"), answer)?;
        Ok(case.subtasks)
    })?;
    set_the_scoring(revision, &subtasks_of_cases);
    folder.write(Format::Cms.settings_file(), as_yaml(&revision.settings))?;
    Ok((0..subtasks_of_cases.len()).map(name_in_cms).collect())
}

fn revise(revision: &mut Revision, task: &Task) -> Result<()> {
    let settings = &mut revision.settings;
    if let Some(old) = &revision.old {
        public_cases::follow(settings, old, task.cases.stored())?;
    }
    // Settings with a title are those of a whole task, whose author chose to leave out the missing
    // keys. Any other settings get the usual values.
    if settings.get("title").is_none() {
        for (key, value) in USUAL_SETTINGS {
            if settings.get(key).is_none() {
                settings.set(key, value);
            }
        }
    }
    revision.replace("name", NAME);
    revision.settings.set("time_limit", task.limits.time_limit);
    revision.settings.set("memory_limit", task.limits.memory_limit);
    revision.replace("infile", r#""""#);
    revision.replace("outfile", r#""""#);
    // These keys would make it another type of task.
    for key in ["output_only", "output_only_testcases", "output_optional_testcases"] {
        revision.remove(key);
    }
    Ok(())
}

fn set_the_scoring(revision: &mut Revision, subtasks_of_cases: &[Vec<u32>]) {
    let points = points::kept(revision, GROUPS, subtask_of_group)
        .unwrap_or_else(|| SUBTASKS.map(|subtask| subtask.points.to_string()).into());
    // CMS names a case by its index, so each subtask's pattern has to list its cases.
    let groups = SUBTASKS.iter().zip(points).map(|(subtask, points)| {
        let cases = subtasks_of_cases.iter().enumerate();
        let members = cases.filter(|(_, subtasks)| subtasks.contains(&subtask.number));
        let names = Vec::from_iter(members.map(|(index, _)| name_in_cms(index)));
        format!("\n  - [{points}, \"({})$\"]", names.join("|"))
    });
    revision.settings.set("n_input", subtasks_of_cases.len());
    revision.replace("score_type", SCORE_TYPE);
    revision.settings.set(GROUPS, String::from_iter(groups));
}

/// A pattern such as `(000|007)$` does not name its subtask, so its place does.
fn subtask_of_group(place: usize, pattern: &str) -> Option<usize> {
    let mut names = pattern.strip_prefix('(')?.strip_suffix(")$")?.split('|');
    names.all(|name| name.parse::<usize>().is_ok()).then_some(place)
}

fn as_yaml(settings: &Settings) -> String {
    let lines = settings.entries.iter().map(|(key, value)| format!("{key}: {value}\n"));
    String::from_iter(lines).replace(" \n", "\n")
}
