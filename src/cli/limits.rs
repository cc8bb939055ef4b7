//! The time and memory that a solution gets: from a flag, or else a task folder, or else by default.

use std::collections::HashMap;
use std::fmt::Display;

use anyhow::{Context, Result, anyhow, bail};
use serde_json::Value;
use yaml_rust2::{Yaml, YamlLoader};

use crate::cases::source::Source;
use crate::cases::stored::Located;
use crate::files;
use crate::printable::say;

#[derive(Clone, Copy)]
pub struct Limits {
    pub time_limit: f64,
    pub memory_limit: u64,
}

/// The statement sets no limits, so the defaults are those of the OIA judge.
pub const DEFAULT: Limits = Limits { time_limit: 1.0, memory_limit: 512 };

#[derive(clap::Args)]
pub struct LimitFlags {
    /// CPU time for each case [default: that of a task folder in --cases, or else 1]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<f64>,
    /// Memory for each case, stack included [default: that of a task folder in --cases, or else 512]
    #[arg(long, value_name = "MIB", value_parser = mebibytes)]
    pub memory_limit: Option<u64>,
}

type Parsed<T> = Result<T, &'static str>;

fn seconds(text: &str) -> Parsed<f64> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= 86_400.0);
    seconds.ok_or("expected seconds above 0 and up to 86400, such as 1.5")
}

fn mebibytes(text: &str) -> Parsed<u64> {
    let whole = text.strip_suffix(".0").unwrap_or(text);
    let mib = whole.parse().ok().filter(|mib| (1..=1 << 20).contains(mib));
    mib.ok_or("expected a whole number of MiB from 1 to 1048576, such as 512")
}

impl LimitFlags {
    /// For the cases of a task folder, it also gives a sentence that says where each limit is from.
    pub fn choose(&self, cases: &Source) -> Result<(Limits, Option<String>)> {
        let mut limits = Limits {
            time_limit: self.time_limit.unwrap_or(DEFAULT.time_limit),
            memory_limit: self.memory_limit.unwrap_or(DEFAULT.memory_limit),
        };
        let is_decided = self.time_limit.is_some() && self.memory_limit.is_some();
        let task = match cases {
            Source::Stored(stored) if !is_decided => Settings::read(&stored.top)?,
            _ => None,
        };
        let Some(task) = task else { return Ok((limits, None)) };
        let time_from = match self.time_limit {
            Some(_) => "from --time-limit".into(),
            None => task.set(&mut limits.time_limit, ["time_limit", "timeout"], seconds)?,
        };
        let memory_from = match self.memory_limit {
            Some(_) => "from --memory-limit".into(),
            None => task.set(&mut limits.memory_limit, ["memory_limit", "memlimit"], mebibytes)?,
        };
        let Limits { time_limit, memory_limit } = limits;
        let told =
            format!("Limits: {time_limit} s {time_from}, and {memory_limit} MiB {memory_from}.");
        Ok((limits, Some(told)))
    }
}

/// The file in which a task folder keeps its limits.
struct Settings {
    shown: String,
    is_for_cms: bool,
    /// The text of each key's value.
    values: HashMap<String, String>,
}

impl Settings {
    fn read(folder: &Located) -> Result<Option<Self>> {
        let [oia, cms] = ["config.json", "task.yaml"].map(|name| folder.join(name));
        let (file, is_for_cms) = match (oia.path.is_file(), cms.path.is_file()) {
            (false, false) => return Ok(None),
            (true, false) => (oia, false),
            (false, true) => (cms, true),
            (true, true) => bail!(
                "{} has both config.json and task.yaml: give --time-limit and --memory-limit",
                folder.shown.display()
            ),
        };
        let shown = file.shown.display().to_string();
        let text = files::read_text(&file.path, &file.shown, u64::MAX)?;
        let values = if is_for_cms { values_in_yaml(&text) } else { values_in_json(&text) };
        let unread = || format!("{shown}: cannot read time_limit and memory_limit");
        Ok(Some(Self { values: values.with_context(unread)?, shown, is_for_cms }))
    }

    /// Sets `limit` from `key`, or else from its `alias` in CMS, and says where it is from.
    fn set<T: Display>(
        &self,
        limit: &mut T,
        [key, alias]: [&str; 2],
        parse: fn(&str) -> Parsed<T>,
    ) -> Result<String> {
        let Self { shown, is_for_cms, values } = self;
        let by_alias = values.get_key_value(alias).filter(|_| *is_for_cms);
        if let Some((key, text)) = values.get_key_value(key).or(by_alias) {
            *limit = parse(text)
                .map_err(|expected| anyhow!("{shown}: {key}: {expected}, found {text}"))?;
            return Ok(format!("from {shown}"));
        }
        if *is_for_cms {
            say(format_args!("{shown}: warning: with no {key}, CMS sets no limit; using {limit}"));
        }
        Ok(format!("by default ({shown} has no {key})"))
    }
}

fn values_in_json(text: &str) -> Result<HashMap<String, String>> {
    let values: HashMap<String, Value> = serde_json::from_str(text)?;
    Ok(values.into_iter().map(|(key, value)| (key, value.to_string())).collect())
}

fn values_in_yaml(text: &str) -> Result<HashMap<String, String>> {
    let document = YamlLoader::load_from_str(text)?.into_iter().next();
    let values = document.and_then(Yaml::into_hash).context("it has no keys")?;
    let text_of = |value| match value {
        Yaml::Integer(number) => number.to_string(),
        Yaml::Real(text) | Yaml::String(text) => text,
        _ => "no number".into(),
    };
    Ok(values.into_iter().map(|(key, value)| (text_of(key), text_of(value))).collect())
}
