//! The groups of cases that a new task is scored by, and what they take from the old task's.

use anyhow::{Result, bail};
use camas::SUBTASKS;

use super::revision::{AS_THE_STATEMENT, Revision};
use crate::cases::stored::{Standing, StoredCase};
use crate::files;
use crate::printable::{listed, say};
use crate::task_folder::layout::name_in_cms;
use crate::task_folder::scoring::{Group, Members, Scoring};

/// Gives the old task's groups, or none if the new task gets the statement's. It refuses settings
/// that give another scoring, because importing the revision would change a contest's scores.
pub fn kept_groups(revision: &mut Revision) -> Result<Option<Vec<Group>>> {
    let Some(old) = revision.old.clone() else { return Ok(None) };
    match Scoring::of(&old)? {
        Scoring::Groups(groups) => {
            tell_of(&groups, revision);
            return Ok(Some(groups));
        }
        Scoring::Other { cause, keys } if !keys.is_empty() => bail!(
            "{}: a revision cannot keep this scoring: {cause}. To give the task the statement's \
             subtasks and points, remove {} from that file",
            old.settings_file().display(),
            keys.join(" and ")
        ),
        Scoring::Other { cause, .. } => {
            revision.remark(&format!("The old task's scoring is not kept: {cause}."));
        }
        Scoring::Missing => {}
    }
    revision.remark(AS_THE_STATEMENT);
    Ok(None)
}

fn tell_of(groups: &[Group], revision: &mut Revision) {
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_key(|group| group.subtask);
    if groups.iter().zip(SUBTASKS).any(|(group, usual)| group.points != f64::from(usual.points)) {
        let points = Vec::from_iter(groups.iter().map(|group| group.written_points.clone()));
        revision.remark(&format!("The points stay at {}.", listed(&points)));
    }
    for group in groups {
        if let Members::Matching(pattern) = &group.members {
            revision
                .note_as_replaced(&format!("the pattern of subtask {}", group.subtask), pattern);
        }
    }
}

/// Names each case of the old task that its `groups` had in other subtasks than the case's
/// own. `subtasks` has the own ones of each of `cases`.
pub fn name_regrouped_cases(
    revision: &Revision,
    groups: &[Group],
    cases: &[StoredCase],
    subtasks: &[Vec<u32>],
) {
    let is_old = |case: &StoredCase| {
        case.standing == Standing::Imported
            && revision.old.as_ref().is_some_and(|old| case.belongs_to(old))
    };
    for (case, new) in cases.iter().zip(subtasks).filter(|(case, _)| is_old(case)) {
        let name = case.index_in_cms.map_or_else(|| files::stem(&case.input.path), name_in_cms);
        // A pattern that cannot be followed has been named as a whole.
        let had_it = |group: &&Group| group.has(&name).unwrap_or(new.contains(&group.subtask));
        let mut old = Vec::from_iter(groups.iter().filter(had_it).map(|group| group.subtask));
        old.sort();
        if old != *new {
            let (file, old, new) = (case.input.shown.display(), in_words(&old), in_words(new));
            say(format_args!("{file}: its subtasks change from {old} to {new}"));
        }
    }
}

fn in_words(subtasks: &[u32]) -> String {
    if subtasks.is_empty() {
        return "none".into();
    }
    Vec::from_iter(subtasks.iter().map(u32::to_string)).join(" ")
}
