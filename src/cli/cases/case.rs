//! An instance with its name and its subtasks.

use anyhow::Result;
use camas::ErrorKind;

use super::arrays::Arrays;

pub struct Case {
    pub name: String,
    pub subtasks: Vec<u32>,
    pub arrays: Arrays,
}

impl Case {
    /// Gives the case the name that OIA would. A case outside the contest's bounds has no subtasks.
    pub fn numbered(arrays: Arrays, number: usize) -> Result<Self> {
        let subtasks = match camas::subtasks(&arrays.instance()?) {
            Ok(subtasks) => subtasks.map(|subtask| subtask.number).collect(),
            Err(error) if error.kind() == ErrorKind::ContestBounds => Vec::new(),
            Err(error) => return Err(error.into()),
        };
        Ok(Self { name: oia_name(&subtasks, number, number), subtasks, arrays })
    }
}

/// Gives `S`, the digits of the subtasks, `E` and `number`, which is as wide as the `last` number.
pub fn oia_name(subtasks: &[u32], number: usize, last: usize) -> String {
    let digits: String = subtasks.iter().map(u32::to_string).collect();
    let width = last.to_string().len().max(2);
    format!("S{digits}E{number:0width$}")
}
