//! One task folder, as its importer would read it.

use std::path::PathBuf;

use anyhow::{Result, anyhow};

use super::layout::{Format, LIST_OF_GENERATORS};
use super::settings::Settings;
use crate::files::{self, Located};

pub struct TaskFolder {
    pub format: Format,
    pub folder: Located,
    /// How many cases CMS takes, counting from `input0.txt`. There is none if the task does not say.
    pub input_count: Option<usize>,
    settings: Result<Settings>,
}

impl TaskFolder {
    /// Settings that cannot be read are an error only for whoever asks for them.
    pub fn read(format: Format, folder: Located) -> Self {
        let settings = Settings::read(format, &folder);
        let of_cms = settings.as_ref().ok().filter(|_| format == Format::Cms);
        let input_count = of_cms.and_then(|settings| count_inputs(settings, &folder));
        Self { format, folder, input_count, settings }
    }

    pub fn settings(&self) -> Result<&Settings> {
        self.settings.as_ref().map_err(|error| anyhow!("{error:#}"))
    }

    /// Gives what messages call the file of its settings.
    pub fn settings_file(&self) -> PathBuf {
        self.folder.shown.join(self.format.settings_file())
    }
}

/// CMS goes by `gen/GEN` if there is one, unless the settings give the whole scoring.
fn count_inputs(settings: &Settings, folder: &Located) -> Option<usize> {
    let scoring = ["score_type", "score_type_parameters", "n_input"];
    let list = folder.join(LIST_OF_GENERATORS);
    if scoring.iter().all(|key| settings.get(key).is_some()) || !list.path.is_file() {
        return settings.get("n_input")?.1.parse().ok();
    }
    let makes_a_case = |line: &&str| {
        let (arguments, comment) = line.split_once('#').unwrap_or((line, ""));
        !arguments.trim().is_empty() || comment.trim_start().starts_with("COPY:")
    };
    let text = files::read_text(&list.path, &list.shown, u64::MAX).ok()?;
    // To Python, CR alone ends a line too.
    Some(text.split(['\n', '\r']).filter(makes_a_case).count())
}
