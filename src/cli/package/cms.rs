//! The folder that stock CMS imports, with its `italy_yaml` loader.

use anyhow::Result;
use camas::SUBTASKS;

use super::folder::Folder;
use super::public_cases;
use super::revision::Revision;
use super::task::{self, NAME, TITLE, Written};
use crate::cases::source::Source;
use crate::limits::Limits;
use crate::task_folder::layout::{input_in_cms, name_in_cms};
use crate::task_folder::scoring::{Group, SCORE_TYPE, key_of_groups, pattern_for_cms};
use crate::task_folder::{Format, PUBLIC_KEY, Settings};

const USUAL_SETTINGS: [(&str, &str); 5] = [
    ("title", TITLE),
    ("primary_language", "es"),
    ("token_mode", "disabled"),
    (PUBLIC_KEY, "all"),
    ("score_mode", "max_subtask"),
];

pub fn revise(revision: &mut Revision, cases: &Source, limits: Limits) -> Result<()> {
    let settings = &mut revision.settings;
    let numbered =
        revision.old.as_ref().filter(|old| public_cases::has_numbered_cases(old, cases.stored()));
    if let Some(old) = numbered {
        public_cases::follow(settings, old, cases.stored())?;
    }
    // Settings with a title are those of a whole task, whose author chose to leave out the missing
    // keys. Any other settings get the usual values, unless that would make secret cases public.
    if settings.get("title").is_none() {
        for (key, value) in USUAL_SETTINGS {
            if settings.get(key).is_none() && (key != PUBLIC_KEY || numbered.is_none()) {
                settings.set(key, value);
            }
        }
    }
    revision.replace("name", NAME);
    revision.settings.set("time_limit", limits.time_limit);
    revision.settings.set("memory_limit", limits.memory_limit);
    revision.replace("infile", r#""""#);
    revision.replace("outfile", r#""""#);
    // These keys would make it another type of task.
    for key in ["output_only", "output_only_testcases", "output_optional_testcases"] {
        revision.remove(key);
    }
    Ok(())
}

pub fn write_cases(cases: &Source, folder: &Folder) -> Result<Written> {
    task::write_each(cases, |index, case| {
        let mut answer = Vec::new();
        case.arrays.write_answer(&mut answer)?;
        folder.write(&input_in_cms(index), case.arrays.input_text()?)?;
        folder.write(&format!("output/output{index}.txt"), answer)?;
        Ok(name_in_cms(index))
    })
}

/// Adds the scoring to the settings, and gives their text. Groups that are `kept` stay in their order,
/// in which CMS shows them.
pub fn finish(revision: &mut Revision, kept: Option<&[Group]>, cases: &Written) -> String {
    let line = |subtask: u32, points: &str| {
        let all = cases.names.iter().zip(&cases.subtasks);
        let members = all.filter(|(_, subtasks)| subtasks.contains(&subtask));
        let names = Vec::from_iter(members.map(|(name, _)| name.clone()));
        format!("\n  - [{points}, \"{}\"]", pattern_for_cms(subtask, &names))
    };
    let groups: String = match kept {
        Some(kept) => kept.iter().map(|group| line(group.subtask, &group.written_points)).collect(),
        None => SUBTASKS.iter().map(|it| line(it.number, &it.points.to_string())).collect(),
    };
    revision.settings.set("n_input", cases.names.len());
    revision.replace("score_type", SCORE_TYPE);
    revision.settings.set(key_of_groups(Format::Cms), groups);
    as_yaml(&revision.settings)
}

fn as_yaml(settings: &Settings) -> String {
    let lines = settings.entries.iter().map(|(key, value)| format!("{key}: {value}\n"));
    String::from_iter(lines).replace(" \n", "\n")
}
