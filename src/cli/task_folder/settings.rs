//! The settings in a task's `config.json` or `task.yaml`.

use anyhow::{Context, Result, bail};
use serde_json::{Map, Value};

use super::layout::{self, Format};
use super::yaml;
use crate::files::{self, Located};

/// CMS takes the second key of a pair where the first is missing.
const ALIASES: [(&str, &str); 5] = [
    ("name", "nome_breve"),
    ("title", "nome"),
    ("time_limit", "timeout"),
    ("memory_limit", "memlimit"),
    ("public_testcases", "risultati"),
];

/// Each key has the text of its value, in the syntax of the file.
#[derive(Clone)]
pub struct Settings {
    pub format: Format,
    pub entries: Vec<(String, String)>,
}

impl Settings {
    pub fn empty(format: Format) -> Self {
        Self { format, entries: Vec::new() }
    }

    pub fn read(format: Format, folder: &Located) -> Result<Self> {
        let file = folder.join(format.settings_file());
        if format == Format::Cms
            && let Some(way) = layout::settings_outside(&folder.path)
        {
            bail!(
                "{}: cannot read settings outside the task's folder: move the file to {}, as CMS advises",
                folder.shown.join(way).display(),
                file.shown.display()
            );
        }
        let text = files::read_text(&file.path, &file.shown, u64::MAX)?;
        let entries = match format {
            Format::Oia => entries_of_json(&text),
            Format::Cms => yaml::entries(&text),
        };
        let unread = || format!("{}: cannot read its settings", file.shown.display());
        Ok(Self { format, entries: entries.with_context(unread)? })
    }

    /// Gives the key and the value that the importer would take for `key`, without their quotes.
    pub fn get(&self, key: &str) -> Option<(&str, &str)> {
        let (key, value) = &self.entries[self.place_of(key)?];
        Some((unquoted(key), unquoted(value)))
    }

    /// Gives the whole text of that value, which a list needs, since it may end in a quote.
    pub fn text_of(&self, key: &str) -> Option<&str> {
        Some(&self.entries[self.place_of(key)?].1)
    }

    /// Gives the entries under every spelling of `key`, even those that the importer would not take.
    pub fn all_entries_of(&mut self, key: &str) -> impl Iterator<Item = &mut (String, String)> {
        let spellings = Vec::from_iter(self.spellings(key));
        self.entries.iter_mut().filter(move |entry| spellings.contains(&unquoted(&entry.0)))
    }

    pub fn remove(&mut self, key: &str) {
        for key in self.spellings(key) {
            self.entries.retain(|it| unquoted(&it.0) != key);
        }
    }

    /// A key that is there already keeps its place in the file, and a new one goes last.
    pub fn set(&mut self, key: &str, value: impl ToString) {
        let place = self.place_of(key).unwrap_or(usize::MAX);
        self.remove(key);
        self.entries.insert(place.min(self.entries.len()), (key.into(), value.to_string()));
    }

    /// Of two entries with the same key, the importer takes the last.
    fn place_of(&self, key: &str) -> Option<usize> {
        let last = |key| self.entries.iter().rposition(|entry| unquoted(&entry.0) == key);
        self.spellings(key).find_map(last)
    }

    fn spellings<'a>(&self, key: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let alias = ALIASES.iter().find(|pair| pair.0 == key && self.format == Format::Cms);
        [key].into_iter().chain(alias.map(|pair| pair.1))
    }
}

pub fn unquoted(text: &str) -> &str {
    text.trim_matches('"')
}

fn entries_of_json(text: &str) -> Result<Vec<(String, String)>> {
    let values: Map<String, Value> = serde_json::from_str(text)?;
    Ok(values.into_iter().map(|(key, value)| (key, value.to_string())).collect())
}
