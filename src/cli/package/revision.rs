//! The settings that a new task takes from an old one, and the account of those that it replaces.

use std::rc::Rc;

use anyhow::{Result, ensure};

use crate::printable::{listed, shortened};
use crate::task_folder::{Format, Settings, TaskFolder, unquoted};

pub const AS_THE_STATEMENT: &str = "The subtasks and their points are the statement's.";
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
    /// `main` is the task that the user has named first. It is revised only if it has this format.
    pub fn of(main: Option<&Rc<TaskFolder>>, format: Format) -> Result<Self> {
        let settings = Settings::empty(format);
        let mut new = Self { old: None, settings, replaced: Vec::new(), remarks: Vec::new() };
        match main {
            None => {}
            Some(task) if task.format == format => {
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
            Some(_) => {
                new.remark("Only the limits carry over to another --format.");
                new.remark(AS_THE_STATEMENT);
            }
        }
        Ok(new)
    }

    pub fn is_of(&self, task: &Rc<TaskFolder>) -> bool {
        self.old.as_ref().is_some_and(|old| Rc::ptr_eq(old, task))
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

    fn note_the_value_of(&mut self, key: &str) {
        if let Some((key, value)) = self.settings.get(key) {
            self.replaced.push(with_its_value(key, value));
        }
    }

    pub fn note_as_replaced(&mut self, what: &str, value: &str) {
        self.replaced.push(with_its_value(what, value));
    }

    /// Adds a sentence on how the new task differs from the old one.
    pub fn remark(&mut self, sentence: &str) {
        self.remarks.push(sentence.into());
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

fn with_its_value(what: &str, value: &str) -> String {
    let on_one_line = Vec::from_iter(value.split_whitespace()).join(" ");
    format!("{what} ({})", shortened(&on_one_line, VALUE_WIDTH))
}
