//! The folder that the OIA online judge imports.

use std::io::Cursor;

use anyhow::{Result, ensure};
use camas::SUBTASKS;
use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::folder::Folder;
use super::task::{NAME, Places, SCORE_TYPE, TITLE, Task};
use crate::cases::case::oia_name;
use crate::interruption;
use crate::task_folder::{Format, Settings};

/// How the site in front of CMS lists the task.
#[derive(clap::Args)]
pub struct Listing {
    /// A tag under which the OIA judge lists the task, such as certamen:selectivo; may be repeated
    #[arg(long = "tag", value_name = "TAG")]
    tags: Vec<String>,
    /// What the OIA judge multiplies the task's points by in its ranking [default: that of a task
    /// folder in --cases, or else 1]
    #[arg(long, value_parser = multiplier)]
    multiplier: Option<f64>,
}

fn multiplier(text: &str) -> Result<f64, &'static str> {
    let factor = text.parse().ok().filter(|factor| (0.0..=1e6).contains(factor));
    factor.ok_or("expected a number from 0 to 1000000, such as 1.5")
}

impl Listing {
    pub fn is_default(&self) -> bool {
        self.tags.is_empty() && self.multiplier.is_none_or(|factor| factor == 1.0)
    }
}

/// Returns the name that each case has in CMS.
pub fn write(
    task: &Task,
    old: Settings,
    listing: &Listing,
    folder: &Folder,
) -> Result<Vec<String>> {
    let places =
        Places { statement: "camas.pdf", checker: "checker", graders: "graders", kits: "kits" };
    task.write_common_files(folder, places)?;
    let config = revised(old, task, listing)?;
    folder.write(Format::Oia.settings_file(), in_ascii(&format!("{config:#}\n")))?;
    write_zip_of_cases(task, folder)
}

fn revised(mut old: Settings, task: &Task, listing: &Listing) -> Result<Value> {
    // These would make it another type of task, or tell of the old subtasks.
    for key in ["task_type", "task_type_parameters", "subtask_scores", "subtask_dependencies"] {
        old.remove(key);
    }
    let mut config = json!({ "title": TITLE, "oiaj": {} });
    for (key, value) in old.entries {
        config[key] = value.parse()?;
    }
    config["name"] = json!(NAME);
    // The importer fails on a time such as `1`, and this is written as `1.0`.
    config["time_limit"] = json!(task.limits.time_limit);
    config["memory_limit"] = json!(task.limits.memory_limit);
    config["score_type"] = json!(SCORE_TYPE);
    config["score_parameters"] =
        json!(SUBTASKS.map(|it| json!([it.points, format!("S.*{}.*E.*", it.number)])));

    let site = &mut config["oiaj"];
    ensure!(site.is_object(), "the old task's config.json: oiaj: expected an object, found {site}");
    // The site fails to store a task that has no list of tags, but an empty list will do.
    if !listing.tags.is_empty() || site["tags"].is_null() {
        site["tags"] = json!(listing.tags);
    }
    if listing.multiplier.is_some() || site["multiplier"].is_null() {
        site["multiplier"] = json!(listing.multiplier.unwrap_or(1.0));
    }
    Ok(config)
}

fn write_zip_of_cases(task: &Task, folder: &Folder) -> Result<Vec<String>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default();
    let names = task.write_cases(|index, case| {
        interruption::check()?;
        let name = oia_name(&case.subtasks, index + 1, task.cases.len());
        zip.start_file(format!("{name}.in"), options)?;
        case.arrays.write_input(&mut zip)?;
        zip.start_file(format!("{name}.dat"), options)?;
        case.arrays.write_answer(&mut zip)?;
        Ok(name)
    })?;
    folder.write("casos.zip", zip.finish()?.into_inner())?;
    Ok(names)
}

/// The importer reads the file in its shell's encoding, so a tag such as `año:2019` is escaped.
fn in_ascii(json: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(escape).collect()
}
