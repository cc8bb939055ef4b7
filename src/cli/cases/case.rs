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
    /// Names the case as OIA does: `S`, the digits of its subtasks, `E` and `number`. A case
    /// outside the contest's bounds has no subtasks.
    pub fn numbered(arrays: Arrays, number: usize) -> Result<Self> {
        let subtasks = match camas::subtasks(&arrays.instance()?) {
            Ok(subtasks) => subtasks.map(|subtask| subtask.number).collect(),
            Err(error) if error.kind() == ErrorKind::ContestBounds => Vec::new(),
            Err(error) => return Err(error.into()),
        };
        let digits: String = subtasks.iter().map(u32::to_string).collect();
        Ok(Self { name: format!("S{digits}E{number:02}"), subtasks, arrays })
    }
}
