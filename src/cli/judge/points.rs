//! What each subtask is worth: the points of the task in `--cases`, or else the statement's.

use std::fmt::{self, Display};
use std::iter::Sum;

use camas::{SUBTASKS, Subtask};
use serde_json::Value;

use crate::printable::{escaped, one_line};
use crate::task_folder::TaskFolder;
use crate::task_folder::scoring::Scoring;

/// As in CMS, points are added up before they are rounded.
#[derive(Clone, Copy)]
pub struct Points(f64);

impl Points {
    pub fn times_percent(self, percent: u32) -> Self {
        Self(self.0 * f64::from(percent) / 100.0)
    }

    fn in_hundredths(self) -> f64 {
        (self.0 * 100.0).round() / 100.0
    }

    /// A whole number has no decimal point, so that a program can read it as an integer.
    pub fn to_json(self) -> Value {
        self.to_string().parse().unwrap_or_default()
    }
}

impl Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.in_hundredths().fmt(formatter)
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|points| points.0).sum())
    }
}

/// The points of each subtask, in the statement's order.
#[derive(Clone, Copy)]
pub struct Worth([Points; SUBTASKS.len()]);

impl Default for Worth {
    fn default() -> Self {
        Self(SUBTASKS.map(|subtask| Points(subtask.points.into())))
    }
}

/// Where the points are from.
pub struct Origin {
    /// This is safe to print.
    pub sentence: String,
    /// Whether the task's importer may score it in a way that the judge cannot follow.
    pub is_a_warning: bool,
}

impl Worth {
    /// Settings that cannot be read are no error here, since flags may have given both limits.
    pub fn choose(task: Option<&TaskFolder>) -> (Self, Origin) {
        let mut worth = Self::default();
        let file =
            escaped(&task.map(TaskFolder::settings_file).unwrap_or_default().to_string_lossy());
        let told = |sentence| Origin { sentence, is_a_warning: false };
        let warned = |cause: &str| Origin {
            sentence: format!(
                "The points are the statement's, not the task's ({file}):\n{}.",
                escaped(cause)
            ),
            is_a_warning: true,
        };
        let origin = match task.map_or(Ok(Scoring::Missing), Scoring::of) {
            Ok(Scoring::Groups(groups)) => {
                for group in groups {
                    worth.0[group.subtask as usize - 1] = Points(group.points);
                }
                told(format!("The points are from {file}."))
            }
            Ok(Scoring::Missing) => told("The points are the statement's.".into()),
            Ok(Scoring::Other { cause, .. }) => warned(&cause),
            Err(error) => warned(&one_line(&error)),
        };
        (worth, origin)
    }

    pub fn of(&self, subtask: &Subtask) -> Points {
        self.0[subtask.number as usize - 1]
    }

    pub fn total(&self) -> Points {
        self.0.into_iter().sum()
    }
}
