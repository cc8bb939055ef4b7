//! The folder that stock CMS imports, with its `italy_yaml` loader.

use anyhow::Result;
use camas::SUBTASKS;

use super::folder::Folder;
use super::task::{NAME, Places, SCORE_TYPE, TITLE, Task};

/// Returns the name that each case has in CMS.
pub fn write(task: &Task, folder: &Folder) -> Result<Vec<String>> {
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
    folder.write("task.yaml", settings(task, &subtasks_of_cases))?;
    Ok((0..subtasks_of_cases.len()).map(name_in_cms).collect())
}

fn name_in_cms(index: usize) -> String {
    format!("{index:03}")
}

fn settings(task: &Task, subtasks_of_cases: &[Vec<u32>]) -> String {
    // CMS names a case by its index, so each subtask's pattern has to list its cases.
    let parameters = SUBTASKS.map(|subtask| {
        let cases = subtasks_of_cases.iter().enumerate();
        let members = cases.filter(|(_, subtasks)| subtasks.contains(&subtask.number));
        let names = Vec::from_iter(members.map(|(index, _)| name_in_cms(index)));
        format!("  - [{}, \"({})$\"]\n", subtask.points, names.join("|"))
    });
    format!(
        "\
name: {NAME}
title: {TITLE}
primary_language: es
time_limit: {}
memory_limit: {}
infile: \"\"
outfile: \"\"
token_mode: disabled
public_testcases: all
score_mode: max_subtask
n_input: {}
score_type: {SCORE_TYPE}
score_type_parameters:
{}",
        task.limits.time_limit,
        task.limits.memory_limit,
        subtasks_of_cases.len(),
        parameters.concat()
    )
}
