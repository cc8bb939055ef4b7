//! The settings that a new task takes from an old one, and the account of those that it replaces.

use std::rc::Rc;

use anyhow::{Result, ensure};

use crate::printable::{listed, shortened};
use crate::task_folder::{Format, Settings, TaskFolder, unquoted};

/// A message shows this much of a value.
const VALUE_WIDTH: usize = 100;

pub struct Revision {
    /// The task that is revised. With none, the settings start empty.
    pub old: Option<Rc<TaskFolder>>,
    pub settings: Settings,
    /// Each old value that the new task does not have, after its key.
    replaced: Vec<String>,
    /// More sentences for the coach.
    remarks: Vec<String>,
}

impl Revision {
    /// `tasks` are those of the cases. Only a single one, of the same format, is revised.
    pub fn of(tasks: &[Rc<TaskFolder>], format: Format) -> Result<Self> {
        let settings = Settings::empty(format);
        let mut new = Self { old: None, settings, replaced: Vec::new(), remarks: Vec::new() };
        match tasks {
            [] => {}
            [task] if task.format == format => {
                new.settings = task.settings()?.clone();
                new.old = Some(task.clone());
                for (key, value) in &new.settings.entries {
                    ensure!(
                        !value.contains('\u{fffd}'),
                        "{}: {key}: save the file as UTF-8",
                        task.settings_file().display()
                    );
                }
            }
            [_] => new.remarks.push("Only the limits carry over to another --format.".into()),
            _ => new.remarks.push("Only the limits carry over from several tasks.".into()),
        }
        Ok(new)
    }

    /// Sets a value, and notes the old one if it was another.
    pub fn replace(&mut self, key: &str, value: &str) {
        if self.settings.get(key).is_some_and(|(_, old)| old != unquoted(value)) {
            self.note_the_value_of(key);
        }
        self.settings.set(key, value);
    }

    /// Removes a value, and notes it.
    pub fn remove(&mut self, key: &str) {
        self.note_the_value_of(key);
        self.settings.remove(key);
    }

    pub fn note_the_value_of(&mut self, key: &str) {
        if let Some((key, value)) = self.settings.get(key) {
            let on_one_line = Vec::from_iter(value.split_whitespace()).join(" ");
            self.note_as_replaced(format!("{key} ({})", shortened(&on_one_line, VALUE_WIDTH)));
        }
    }

    pub fn note_as_replaced(&mut self, what: String) {
        self.replaced.push(what);
    }

    /// Adds a sentence on how the new task differs from the old one, if there is an old one.
    pub fn remark(&mut self, sentence: &str) {
        if self.old.is_some() {
            self.remarks.push(sentence.into());
        }
    }

    /// Gives the sentences that follow the one on the limits.
    pub fn account(&self) -> Vec<String> {
        let kept = self.old.as_ref().map(|task| {
            let exceptions = match &self.replaced[..] {
                [] => String::new(),
                replaced => format!(", except for {}", listed(replaced)),
            };
            format!(
                "The other settings of {} are kept{exceptions}.",
                task.settings_file().display()
            )
        });
        kept.into_iter().chain(self.remarks.iter().cloned()).collect()
    }
}
