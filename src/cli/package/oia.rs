//! The folder that the OIA online judge imports.

use std::io::Cursor;

use anyhow::{Result, bail};
use camas::SUBTASKS;
use serde_json::{Map, Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::folder::Folder;
use super::revision::Revision;
use super::task::{self, NAME, TITLE, Written};
use crate::cases::case::oia_name;
use crate::cases::source::Source;
use crate::interruption;
use crate::limits::Limits;
use crate::task_folder::layout::ZIP_OF_CASES;
use crate::task_folder::scoring::{SCORE_TYPE, key_of_groups, pattern_for_oia};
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

pub fn revise(revision: &mut Revision, limits: Limits, listing: &Listing) -> Result<()> {
    revision.settings.set("memory_limit", limits.memory_limit);
    revision.replace("name", &json!(NAME).to_string());
    revise_the_listing(revision, listing)?;
    // These keys would make it another type of task, or describe the old subtasks.
    for key in ["task_type", "task_type_parameters", "subtask_scores", "subtask_dependencies"] {
        revision.remove(key);
    }
    // OIA's patterns do not depend on the cases, so the old task's groups stay as they were written.
    let key = key_of_groups(Format::Oia);
    if revision.settings.get(key).is_none() {
        let groups = SUBTASKS.map(|it| json!([it.points, pattern_for_oia(it.number)]));
        revision.settings.set(key, json!(groups));
    }
    revision.replace("score_type", &json!(SCORE_TYPE).to_string());
    // The importer fails on a time such as `1`, and this is written as `1.0`.
    revision.settings.set("time_limit", json!(limits.time_limit));
    if revision.settings.get("title").is_none() {
        revision.settings.set("title", json!(TITLE));
    }
    Ok(())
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
    // The site cannot store a task with no list of tags. So such a task is not on the site yet, and
    // giving it the default multiplier changes nobody's points.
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
    revision.replace("oiaj", &new);
    if new != old && revision.old.is_some() {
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

pub fn write_cases(cases: &Source, folder: &Folder) -> Result<Written> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default();
    let written = task::write_each(cases, |index, case| {
        interruption::check()?;
        let name = oia_name(&case.subtasks, index + 1, cases.len());
        zip.start_file(format!("{name}.in"), options)?;
        case.arrays.write_input(&mut zip)?;
        zip.start_file(format!("{name}.dat"), options)?;
        case.arrays.write_answer(&mut zip)?;
        Ok(name)
    })?;
    folder.write(ZIP_OF_CASES, zip.finish()?.into_inner())?;
    Ok(written)
}

pub fn as_json(settings: &Settings) -> Result<String> {
    let mut config = json!({});
    for (key, value) in &settings.entries {
        config[key] = value.parse()?;
    }
    Ok(in_ascii(&format!("{config:#}\n")))
}

/// The importer reads the file in its shell's encoding, so a tag such as `año:2019` is escaped.
fn in_ascii(json: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(escape).collect()
}
