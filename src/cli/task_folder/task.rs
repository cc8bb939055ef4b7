//! One task folder, as its importer would read it.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};

use super::layout::{Format, LIST_OF_GENERATORS};
use super::public_cases::PublicCases;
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
        let mut task = Self { format, folder, input_count: None, settings };
        task.input_count = task.count_inputs();
        task
    }

    pub fn settings(&self) -> Result<&Settings> {
        self.settings.as_ref().map_err(|error| anyhow!("{error:#}"))
    }

    /// Gives what messages call the file of its settings.
    pub fn settings_file(&self) -> PathBuf {
        self.folder.shown.join(self.format.settings_file())
    }

    /// This is for a task for CMS.
    pub fn public_cases(&self) -> Result<PublicCases> {
        let public = PublicCases::of(self.settings()?, self.input_count);
        public.with_context(files::name(&self.settings_file()))
    }

    /// CMS counts and scores the cases by `gen/GEN` if there is one, unless the settings give the
    /// whole scoring.
    pub fn goes_by_generators(&self) -> bool {
        let has = |key| self.settings.as_ref().is_ok_and(|settings| settings.get(key).is_some());
        self.format == Format::Cms
            && !["score_type", "score_type_parameters", "n_input"].into_iter().all(has)
            && self.folder.path.join(LIST_OF_GENERATORS).is_file()
    }

    fn count_inputs(&self) -> Option<usize> {
        let settings = self.settings.as_ref().ok().filter(|_| self.format == Format::Cms)?;
        if !self.goes_by_generators() {
            return settings.get("n_input")?.1.parse().ok();
        }
        let makes_a_case = |line: &&str| {
            let (arguments, comment) = line.split_once('#').unwrap_or((line, ""));
            !arguments.trim().is_empty() || comment.trim_start().starts_with("COPY:")
        };
        let list = self.folder.join(LIST_OF_GENERATORS);
        let text = files::read_text(&list.path, &list.shown, u64::MAX).ok()?;
        // To Python, CR alone ends a line too.
        Some(text.split(['\n', '\r']).filter(makes_a_case).count())
    }
}
