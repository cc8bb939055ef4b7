//! How a task is scored. `judge` and `package` can follow one `GroupMin` group for each subtask.

use std::collections::HashSet;

use anyhow::{Context, Result, bail, ensure};
use camas::SUBTASKS;

use super::layout::{Format, LIST_OF_GENERATORS};
use super::settings::{Settings, unquoted};
use super::task::TaskFolder;
use super::yaml;

/// CMS's name for "each subtask gives its points times its lowest outcome".
pub const SCORE_TYPE: &str = "GroupMin";

pub enum Scoring {
    /// There is one group for each subtask, in the order of the file.
    Groups(Vec<Group>),
    /// The importer would score it in another way. `keys` are those of the settings that give a
    /// scoring, and there are none if it comes from elsewhere.
    Other { cause: String, keys: Vec<&'static str> },
    /// Nothing gives a scoring.
    Missing,
}

pub struct Group {
    pub subtask: u32,
    pub points: f64,
    /// The points, as the task spells them.
    pub written_points: String,
    pub members: Members,
}

/// Which cases a group's pattern takes, by their names in CMS.
pub enum Members {
    /// Those whose names have the subtask's digit, as `S356E07` has 3.
    WithItsDigit,
    Listed(HashSet<String>),
    /// The coach has written this pattern, after the subtask's name.
    Matching(String),
}

/// The key of the list of groups.
pub fn key_of_groups(format: Format) -> &'static str {
    match format {
        Format::Oia => "score_parameters",
        Format::Cms => "score_type_parameters",
    }
}

pub fn pattern_for_oia(subtask: u32) -> String {
    format!("S.*{subtask}.*E.*")
}

/// CMS names a case by its index, so a subtask's pattern has to list its cases.
pub fn pattern_for_cms(subtask: u32, cases: &[String]) -> String {
    format!("{}({})$", label(subtask), cases.join("|"))
}

/// Python takes this for a comment.
fn label(subtask: u32) -> String {
    format!("(?#subtask {subtask})")
}

impl Scoring {
    /// It fails only if the settings cannot be read.
    pub fn of(task: &TaskFolder) -> Result<Self> {
        let settings = task.settings()?;
        let has = |key| settings.get(key).is_some();
        let groups_key = key_of_groups(task.format);
        // With no list of groups, the importer takes the points from this key.
        let second_key = match task.format {
            Format::Oia => "subtask_scores",
            Format::Cms => "total_value",
        };
        let cause = if task.goes_by_generators() {
            format!(
                "CMS scores by {LIST_OF_GENERATORS}, unless it has score_type, {groups_key} and n_input"
            )
        } else if let Some(list) = settings.text_of(groups_key) {
            match check_the_type(settings).and_then(|()| groups_in(list, task.format)) {
                Ok(groups) => return Ok(Self::Groups(groups)),
                Err(cause) => format!("{cause:#}"),
            }
        } else if has(second_key) {
            format!("it scores by {second_key}")
        } else if task.format == Format::Cms && has("n_input") {
            format!("with no {groups_key}, CMS gives each case the same points")
        } else {
            return Ok(Self::Missing);
        };
        let keys = [groups_key, second_key].into_iter().filter(|key| has(key)).collect();
        Ok(Self::Other { cause, keys })
    }
}

fn check_the_type(settings: &Settings) -> Result<()> {
    match settings.get("score_type") {
        Some((_, SCORE_TYPE)) => Ok(()),
        Some((_, other)) => bail!("score_type: expected {SCORE_TYPE}, found {other}"),
        // Only OIA's importer has it as its default.
        None if settings.format == Format::Oia => Ok(()),
        None => bail!("with no score_type, CMS ignores its groups"),
    }
}

/// Reads a list such as `[[5, "pattern"], [95, "pattern"]]`.
fn groups_in(list: &str, format: Format) -> Result<Vec<Group>> {
    let key = key_of_groups(format);
    let items = yaml::items(list).unwrap_or_default();
    ensure!(
        items.len() == SUBTASKS.len(),
        "{key}: expected a list of {} groups, found {}",
        SUBTASKS.len(),
        items.len()
    );
    let mut groups: Vec<Group> = Vec::new();
    for (item, place) in items.iter().zip(1..) {
        let group =
            Group::read(item, place, format).with_context(|| format!("{key}: group {place}"))?;
        let subtask = group.subtask;
        ensure!(
            groups.iter().all(|earlier| earlier.subtask != subtask),
            "{key}: two groups are for subtask {subtask}"
        );
        groups.push(group);
    }
    Ok(groups)
}

impl Group {
    /// Its `place` in the list counts from 1.
    fn read(item: &str, place: u32, format: Format) -> Result<Self> {
        let Some([written_points, pattern]) =
            yaml::items(item).and_then(|it| <[_; 2]>::try_from(it).ok())
        else {
            bail!("expected [points, \"pattern\"]")
        };
        let points = points_in(&written_points).with_context(|| {
            format!("expected points such as 20 or 12.5, found {written_points}")
        })?;
        let pattern = unquoted(&pattern);
        let mut numbers = SUBTASKS.iter().map(|subtask| subtask.number);
        let known = match format {
            Format::Oia => numbers
                .find(|&number| pattern == pattern_for_oia(number))
                .map(|number| (number, Members::WithItsDigit)),
            // Earlier releases wrote a list with no label, whose place says which subtask it is.
            Format::Cms => numbers
                .find_map(|number| labelled(pattern, number))
                .or_else(|| Some((place, listed_in(pattern)?))),
        };
        let (subtask, members) =
            known.with_context(|| format!("the pattern {pattern} names no subtask"))?;
        Ok(Self { subtask, points, written_points, members })
    }

    /// Whether the group has the case that CMS calls `name`, if that can be told.
    pub fn has(&self, name: &str) -> Option<bool> {
        match &self.members {
            Members::WithItsDigit => {
                let digits = name.strip_prefix('S').and_then(|rest| rest.rsplit_once('E'));
                Some(digits.is_some_and(|(digits, _)| digits.contains(&self.subtask.to_string())))
            }
            Members::Listed(names) => Some(names.contains(name)),
            Members::Matching(_) => None,
        }
    }
}

/// Takes only what JSON and CMS's YAML read alike. To CMS, `020` is 16 and `2e1` is a text.
fn points_in(text: &str) -> Option<f64> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    serde_json::from_str(text).ok().filter(|_| is_plain)
}

fn labelled(pattern: &str, subtask: u32) -> Option<(u32, Members)> {
    let rest = pattern.strip_prefix(&label(subtask))?;
    Some((subtask, listed_in(rest).unwrap_or_else(|| Members::Matching(rest.into()))))
}

/// Reads a pattern such as `(000|007)$`.
fn listed_in(pattern: &str) -> Option<Members> {
    let names = pattern.strip_prefix('(')?.strip_suffix(")$")?.split('|');
    let is_a_list = names.clone().all(|name| name.parse::<usize>().is_ok());
    is_a_list.then(|| Members::Listed(names.map(String::from).collect()))
}
