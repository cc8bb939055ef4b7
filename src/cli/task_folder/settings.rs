//! The settings in a task's `config.json` or `task.yaml`.

use anyhow::{Context, Result};
use serde_json::{Map, Value};

use super::layout::{Format, TaskFolder};
use super::yaml;
use crate::files;

/// CMS takes the second key of a pair where the first is missing.
const ALIASES: [(&str, &str); 4] = [
    ("name", "nome_breve"),
    ("title", "nome"),
    ("time_limit", "timeout"),
    ("memory_limit", "memlimit"),
];

/// Each key has the text of its value, in the syntax of the file.
pub struct Settings {
    format: Format,
    pub entries: Vec<(String, String)>,
}

impl Settings {
    pub fn empty(format: Format) -> Self {
        Self { format, entries: Vec::new() }
    }

    pub fn read(TaskFolder { format, settings: file }: &TaskFolder) -> Result<Self> {
        let text = files::read_text(&file.path, &file.shown, u64::MAX)?;
        let entries = match format {
            Format::Oia => entries_of_json(&text),
            Format::Cms => yaml::entries(&text),
        };
        let unread = || format!("{}: cannot read its settings", file.shown.display());
        Ok(Self { format: *format, entries: entries.with_context(unread)? })
    }

    /// Gives the entry that the importer would take for `key`. Of two alike, that is the last.
    pub fn get(&self, key: &str) -> Option<(&str, &str)> {
        let entries = self.entries.iter().map(|(key, value)| (unquoted(key), unquoted(value)));
        self.spellings(key).find_map(|key| entries.clone().rfind(|entry| entry.0 == key))
    }

    pub fn remove(&mut self, key: &str) {
        for key in self.spellings(key) {
            self.entries.retain(|it| unquoted(&it.0) != key);
        }
    }

    pub fn set(&mut self, key: &str, value: impl ToString) {
        self.remove(key);
        self.entries.push((key.into(), value.to_string()));
    }

    fn spellings<'a>(&self, key: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let alias = ALIASES.iter().find(|pair| pair.0 == key && self.format == Format::Cms);
        [key].into_iter().chain(alias.map(|pair| pair.1))
    }
}

fn unquoted(text: &str) -> &str {
    text.trim_matches('"')
}

fn entries_of_json(text: &str) -> Result<Vec<(String, String)>> {
    let values: Map<String, Value> = serde_json::from_str(text)?;
    Ok(values.into_iter().map(|(key, value)| (key, value.to_string())).collect())
}
