//! The folder that the OIA online judge imports.

use std::io::Cursor;

use anyhow::{Result, bail};
use camas::SUBTASKS;
use serde_json::{Map, Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::folder::Folder;
use super::points::{self, SCORE_TYPE};
use super::revision::Revision;
use super::task::{NAME, TITLE, Task};
use crate::cases::case::oia_name;
use crate::interruption;
use crate::task_folder::Format;
use crate::task_folder::layout::ZIP_OF_CASES;

const GROUPS: &str = "score_parameters";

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
    revision: &mut Revision,
    listing: &Listing,
    folder: &Folder,
) -> Result<Vec<String>> {
    revise(revision, task, listing)?;
    task.write_common_files(folder, Format::Oia)?;
    let mut config = json!({});
    for (key, value) in &revision.settings.entries {
        config[key] = value.parse()?;
    }
    folder.write(Format::Oia.settings_file(), in_ascii(&format!("{config:#}\n")))?;
    write_zip_of_cases(task, folder)
}

fn revise(revision: &mut Revision, task: &Task, listing: &Listing) -> Result<()> {
    revision.settings.set("memory_limit", task.limits.memory_limit);
    revision.replace("name", &json!(NAME).to_string());
    revise_the_listing(revision, listing)?;
    // These keys would make it another type of task, or describe the old subtasks.
    for key in ["task_type", "task_type_parameters", "subtask_scores", "subtask_dependencies"] {
        revision.remove(key);
    }
    // OIA's patterns do not depend on the cases, so groups that are kept stay as they were written.
    if points::kept(revision, GROUPS, subtask_of_group).is_none() {
        let groups = SUBTASKS.map(|subtask| json!([subtask.points, pattern_of(subtask.number)]));
        revision.settings.set(GROUPS, json!(groups));
    }
    revision.replace("score_type", &json!(SCORE_TYPE).to_string());
    // The importer fails on a time such as `1`, and this is written as `1.0`.
    revision.settings.set("time_limit", json!(task.limits.time_limit));
    if revision.settings.get("title").is_none() {
        revision.settings.set("title", json!(TITLE));
    }
    Ok(())
}

fn pattern_of(subtask: u32) -> String {
    format!("S.*{subtask}.*E.*")
}

fn subtask_of_group(_place: usize, pattern: &str) -> Option<usize> {
    SUBTASKS.iter().position(|subtask| pattern_of(subtask.number) == pattern)
}

/// CMS knows a dataset by the text of `oiaj`, so even `1.0` for `1`, or keys in another order, would
/// make a second dataset, and leave the old cases active.
fn revise_the_listing(revision: &mut Revision, listing: &Listing) -> Result<()> {
    let old = revision.settings.text_of("oiaj").unwrap_or("{}").to_owned();
    let Value::Object(site) = old.parse()? else {
        bail!("the old task's config.json: oiaj: expected an object, found {old}")
    };
    let [tags, multiplier] = ["tags", "multiplier"].map(|key| as_spelt_in(&site, key));
    let mut site = Value::Object(site);
    // The site fails to store a task that has no list of tags, so only such a task is not in use.
    let is_new = site[&tags].is_null();
    let default = (is_new && site[&multiplier].is_null()).then_some(1.0);
    if let Some(factor) = listing.multiplier.or(default)
        && site[&multiplier].as_f64() != Some(factor)
    {
        site[&multiplier] = json!(factor);
    }
    if is_new || !listing.tags.is_empty() {
        site[&tags] = json!(listing.tags);
    }

    let new = site.to_string();
    if new != old {
        revision.replace("oiaj", &new);
        revision.remark(
            "Since oiaj has changed, cmsImportTask -u adds a dataset, which you must make active.",
        );
    }
    Ok(())
}

/// The site reads its keys in any letter case.
fn as_spelt_in(site: &Map<String, Value>, key: &str) -> String {
    site.keys().rfind(|found| found.eq_ignore_ascii_case(key)).map_or(key, String::as_str).into()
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
    folder.write(ZIP_OF_CASES, zip.finish()?.into_inner())?;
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
