//! The folder that the OIA online judge imports.

use std::io::Cursor;

use anyhow::Result;
use camas::SUBTASKS;
use serde_json::json;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::folder::Folder;
use super::task::{NAME, Places, SCORE_TYPE, TITLE, Task};

pub fn write(task: &Task, folder: &Folder) -> Result<()> {
    let places =
        Places { statement: "camas.pdf", checker: "checker", graders: "graders", kits: "kits" };
    task.write_common_files(folder, places)?;

    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default();
    for case in task.cases() {
        folder.interruption.check()?;
        let case = case?;
        zip.start_file(format!("{}.in", case.name), options)?;
        case.arrays.write_input(&mut zip)?;
        zip.start_file(format!("{}.dat", case.name), options)?;
        case.arrays.write_answer(&mut zip)?;
    }
    folder.write("casos.zip", zip.finish()?.into_inner())?;

    let config = json!({
        "name": NAME,
        "title": TITLE,
        "time_limit": task.limits.time_limit,
        "memory_limit": task.limits.memory_limit,
        "score_type": SCORE_TYPE,
        "score_parameters": SUBTASKS.map(|it| json!([it.points, format!("S.*{}.*E.*", it.number)])),
    });
    folder.write("config.json", format!("{config:#}\n"))
}
