//! The folder that stock CMS imports, with its `italy_yaml` loader.

use anyhow::Result;
use camas::SUBTASKS;

use super::folder::Folder;
use super::task::{NAME, Places, SCORE_TYPE, TITLE, Task};
use crate::task_folder::{Format, Settings};

const USUAL_SETTINGS: [(&str, &str); 5] = [
    ("title", TITLE),
    ("primary_language", "es"),
    ("token_mode", "disabled"),
    ("public_testcases", "all"),
    ("score_mode", "max_subtask"),
];

/// Returns the name that each case has in CMS.
pub fn write(task: &Task, old: Settings, folder: &Folder) -> Result<Vec<String>> {
    let places = Places {
        statement: "statement/statement.pdf",
        checker: "check/checker",
        graders: "sol",
        kits: "att",
    };
    task.write_common_files(folder, places)?;

    let subtasks_of_cases = task.write_cases(|index, case| {
        let mut answer = Vec::new();
        case.arrays.write_answer(&mut answer)?;
        folder.write(&format!("input/input{index}.txt"), case.arrays.input_text()?)?;
        folder.write(&format!("output/output{index}.txt"), answer)?;
        Ok(case.subtasks)
    })?;
    folder.write(Format::Cms.settings_file(), revised(old, task, &subtasks_of_cases))?;
    Ok((0..subtasks_of_cases.len()).map(name_in_cms).collect())
}

fn name_in_cms(index: usize) -> String {
    format!("{index:03}")
}

fn revised(mut settings: Settings, task: &Task, subtasks_of_cases: &[Vec<u32>]) -> String {
    // A task that CMS could import has a title, and what it leaves out is a choice too.
    if settings.get("title").is_none() {
        for (key, value) in USUAL_SETTINGS {
            if settings.get(key).is_none() {
                settings.set(key, value);
            }
        }
    }
    // These would make it another type of task.
    for key in ["output_only", "output_only_testcases", "output_optional_testcases"] {
        settings.remove(key);
    }
    // CMS names a case by its index, so each subtask's pattern has to list its cases.
    let parameters = SUBTASKS.map(|subtask| {
        let cases = subtasks_of_cases.iter().enumerate();
        let members = cases.filter(|(_, subtasks)| subtasks.contains(&subtask.number));
        let names = Vec::from_iter(members.map(|(index, _)| name_in_cms(index)));
        format!("\n  - [{}, \"({})$\"]", subtask.points, names.join("|"))
    });
    settings.set("name", NAME);
    settings.set("time_limit", task.limits.time_limit);
    settings.set("memory_limit", task.limits.memory_limit);
    settings.set("infile", r#""""#);
    settings.set("outfile", r#""""#);
    settings.set("n_input", subtasks_of_cases.len());
    settings.set("score_type", SCORE_TYPE);
    settings.set("score_type_parameters", parameters.concat());
    let lines = settings.entries.iter().map(|(key, value)| format!("{key}: {value}\n"));
    String::from_iter(lines).replace(" \n", "\n")
}
