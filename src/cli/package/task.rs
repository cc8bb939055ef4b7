//! The task as any judge needs it, whatever the layout of its folder.

use anyhow::{Result, ensure};
use camas::SUBTASKS;

use crate::cases::case::Case;
use crate::cases::source::Source;

pub const NAME: &str = "camas";
pub const TITLE: &str = "Camas y pacientes";

/// What is known of each case once it is written.
#[derive(Default)]
pub struct Written {
    /// Its name in CMS.
    pub names: Vec<String>,
    pub subtasks: Vec<Vec<u32>>,
}

/// Gives `write` each case with its index, and takes its name from there. It fails if a subtask has
/// no case.
pub fn write_each(
    cases: &Source,
    mut write: impl FnMut(usize, &Case) -> Result<String>,
) -> Result<Written> {
    let mut without_a_case = SUBTASKS.to_vec();
    let mut written = Written::default();
    for index in 0..cases.len() {
        let case = cases.load(index)?;
        without_a_case.retain(|subtask| !case.subtasks.contains(&subtask.number));
        written.names.push(write(index, &case)?);
        written.subtasks.push(case.subtasks);
    }
    let missing: Vec<_> = without_a_case
        .iter()
        .map(|it| format!("\n  subtask {}: {}", it.number, it.condition))
        .collect();
    ensure!(
        missing.is_empty(),
        "CMS cannot score a subtask with no case, and these have none:{}\n\
         To add the built-in suite, package it alone, and name that folder with one last --cases.",
        missing.concat()
    );
    Ok(written)
}
