//! Keeps public cases public, and secret ones secret.

use anyhow::{Context, Result, bail};

use super::revision::Revision;
use crate::cases::source::Source;
use crate::cases::stored::StoredCase;
use crate::files;
use crate::printable::say;
use crate::task_folder::{Format, PUBLIC_KEY, PublicCases, Settings, TaskFolder, layout};

/// Whether some case is an `input/inputN.txt` of `task`. If none is, as when the cases lie in `tests/`,
/// the task's list was written by hand, for the cases as they will be numbered.
pub fn has_numbered_cases(task: &TaskFolder, cases: &[StoredCase]) -> bool {
    cases.iter().any(|case| case.belongs_to(task) && case.index_in_cms.is_some())
}

/// Gives each public case of the `old` task the index that it has among `cases`.
pub fn follow(settings: &mut Settings, old: &TaskFolder, cases: &[StoredCase]) -> Result<()> {
    for (key, value) in settings.all_entries_of(PUBLIC_KEY) {
        let place = format!("{}: {key}", old.settings_file().display());
        let indexes = match PublicCases::read(value, old.input_count).context(place.clone())? {
            PublicCases::Listed(indexes) if !indexes.is_empty() => indexes,
            _ => continue,
        };
        let mut new_indexes = Vec::new();
        for index in indexes {
            let is_it =
                |case: &StoredCase| case.belongs_to(old) && case.index_in_cms == Some(index);
            match cases.iter().position(is_it) {
                Some(new_index) => new_indexes.push(new_index.to_string()),
                None => say(format_args!(
                    "{place}: {} is not among the cases, so it leaves the list",
                    layout::input_in_cms(index)
                )),
            }
        }
        // CMS fails on a bare number.
        *value = format!("\"{}\"", new_indexes.join(", "));
    }
    Ok(())
}

/// Fails if the new task would make public a case that is secret in its own. If the user has asked
/// for OIA's format, where every case is public, this only says so.
pub fn guard_secrets(revision: &mut Revision, cases: &Source, asks_for_oia: bool) -> Result<()> {
    let Some(main) = cases.main_task() else { return Ok(()) };
    let (public, other_way) = match revision.settings.format {
        Format::Oia => (PublicCases::All, "add --format oia"),
        Format::Cms => (
            PublicCases::of(&revision.settings, Some(cases.len()))
                .with_context(files::name(&main.settings_file()))?,
            "list it in that file's public_testcases",
        ),
    };
    for task in cases.tasks().iter().filter(|task| task.format == Format::Cms) {
        // A list that was written by hand is about the new task already.
        if revision.is_of(task) && !has_numbered_cases(task, cases.stored()) {
            continue;
        }
        let numbered = cases.stored().iter().enumerate();
        let is_shown = |&(index, case): &(usize, &StoredCase)| {
            case.belongs_to(task) && public.include(Some(index))
        };
        let shown = Vec::from_iter(numbered.filter(is_shown).map(|(_, case)| case));
        if shown.is_empty() {
            continue;
        }
        let secret = task
            .public_cases()
            .map(|own| shown.into_iter().find(|case| !own.include(case.index_in_cms)));
        let file = task.settings_file();
        let file = file.display();
        if asks_for_oia {
            if !matches!(secret, Ok(None)) {
                revision.remark(&format!(
                    "OIA's importer makes every case public, even those that are secret in {file}."
                ));
            }
        } else if let Some(case) = secret? {
            bail!(
                "{} is secret in {file}, and the new task would make it public. To keep it secret, \
                 name that task first: give its folder to the first --cases. To make it public, \
                 {other_way}",
                case.input.shown.display()
            );
        }
    }
    Ok(())
}
