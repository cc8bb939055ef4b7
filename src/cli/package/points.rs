//! The points of each subtask, which a coach may have changed in the task that is revised.

use camas::SUBTASKS;

use super::revision::Revision;
use crate::printable::listed;
use crate::task_folder::{Format, unquoted, yaml};

/// CMS's name for "each subtask gives its points times its lowest outcome".
pub const SCORE_TYPE: &str = "GroupMin";

/// Tells which subtask a group of cases is, from its place in the list and its pattern. Both the
/// place and the subtask count from 0. A pattern that `package` would not write gives none.
pub type SubtaskOf = fn(usize, &str) -> Option<usize>;

/// Gives each subtask's points, as the old task wrote them under `key`, if they can be kept. It tells
/// the coach if they cannot, or if they are not the statement's.
pub fn kept(revision: &mut Revision, key: &str, subtask_of: SubtaskOf) -> Option<Vec<String>> {
    let is_of_our_type = match revision.settings.get("score_type") {
        Some((_, score_type)) => score_type == SCORE_TYPE,
        // Only OIA's importer has it as its default.
        None => revision.settings.format == Format::Oia,
    };
    let groups = revision.settings.text_of(key).and_then(groups_in);
    let kept = groups.as_ref().filter(|_| is_of_our_type).and_then(|it| by_subtask(it, subtask_of));

    if let Some(points) = &kept {
        let is_usual = points
            .iter()
            .zip(SUBTASKS)
            .all(|(text, subtask)| text.parse() == Ok(f64::from(subtask.points)));
        if !is_usual {
            revision.remark(&format!(
                "The points stay at {}, but camas judge still scores by the statement's.",
                listed(points)
            ));
        }
        return kept;
    }
    match groups {
        Some(groups) => {
            let points = Vec::from_iter(groups.iter().map(|group| group[0].as_str()));
            revision.note_as_replaced(format!("{key} (points {})", points.join(", ")));
        }
        None => revision.note_the_value_of(key),
    }
    revision.remark("The subtasks and their points are the statement's.");
    None
}

/// Reads a list such as `[[5, "pattern"], [95, "pattern"]]`. No group that it gives is empty.
fn groups_in(text: &str) -> Option<Vec<Vec<String>>> {
    let parts_of = |group: &String| yaml::items(group).filter(|parts| !parts.is_empty());
    yaml::items(text)?.iter().map(parts_of).collect()
}

/// There is no result unless each subtask has exactly one group.
fn by_subtask(groups: &[Vec<String>], subtask_of: SubtaskOf) -> Option<Vec<String>> {
    let mut by_subtask = vec![None; SUBTASKS.len()];
    for (place, group) in groups.iter().enumerate() {
        let [points, pattern] = &group[..] else { return None };
        points.parse::<f64>().ok()?;
        let slot = by_subtask.get_mut(subtask_of(place, unquoted(pattern))?)?;
        if slot.replace(points.clone()).is_some() {
            return None;
        }
    }
    by_subtask.into_iter().collect()
}
