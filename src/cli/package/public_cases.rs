//! Keeps the same cases public in a task for CMS, which lists them by their indexes.

use anyhow::{Context, Result};

use crate::cases::stored::StoredCase;
use crate::printable::say;
use crate::task_folder::{Settings, TaskFolder, layout, yaml};

/// Gives each public case of the `old` task the index that it has among `cases`.
pub fn follow(settings: &mut Settings, old: &TaskFolder, cases: &[StoredCase]) -> Result<()> {
    // With no `inputN.txt`, the list was written by hand, for the cases as they will be numbered.
    if cases.iter().all(|case| case.index_in_cms.is_none()) {
        return Ok(());
    }
    let file = old.settings_file();
    for (key, value) in settings.all_entries_of("public_testcases") {
        let place = format!("{}: {key}", file.display());
        let list = yaml::scalars(value).join(",");
        // A list with no digit is `all`, or is empty, and needs no change.
        if !list.contains(|it: char| it.is_ascii_digit()) {
            continue;
        }
        let mut new_indexes = Vec::new();
        for word in list.split(',') {
            let index = index_in(word, old).with_context(|| {
                format!("{place}: expected all, or indexes such as \"0, 3\", found {list}")
            })?;
            match cases.iter().position(|case| case.index_in_cms == Some(index)) {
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

/// To CMS, as to Python, -1 is the last case.
fn index_in(word: &str, task: &TaskFolder) -> Option<usize> {
    let index: isize = word.trim().parse().ok()?;
    usize::try_from(index).ok().or_else(|| task.input_count?.checked_add_signed(index))
}
