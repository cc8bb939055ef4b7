//! The time and memory that a solution gets: from a flag, or else a task folder, or else by default.

use std::fmt::Display;
use std::rc::Rc;

use anyhow::{Result, anyhow, ensure};

use crate::printable::say;
use crate::task_folder::{Format, TaskFolder};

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
    /// It also gives a sentence that says where each limit is from.
    pub fn choose(&self, tasks: &[Rc<TaskFolder>]) -> Result<(Limits, String)> {
        let (time_limit, time_from) =
            choose("time_limit", self.time_limit, tasks, DEFAULT.time_limit, seconds)?;
        let (memory_limit, memory_from) =
            choose("memory_limit", self.memory_limit, tasks, DEFAULT.memory_limit, mebibytes)?;
        let told =
            format!("Limits: {time_limit} s {time_from}, and {memory_limit} MiB {memory_from}.");
        Ok((Limits { time_limit, memory_limit }, told))
    }
}

/// Gives the limit that tasks keep under `key`, and says where it is from.
fn choose<T: Copy + Display + PartialEq>(
    key: &str,
    given: Option<T>,
    tasks: &[Rc<TaskFolder>],
    default: T,
    parse: fn(&str) -> Parsed<T>,
) -> Result<(T, String)> {
    let flag = format!("--{}", key.replace('_', "-"));
    if let Some(limit) = given {
        return Ok((limit, format!("from {flag}")));
    }
    let of_task = |task: &TaskFolder| -> Result<_> {
        let file = task.settings_file();
        let file = file.display();
        if let Some((key, text)) = task.settings()?.get(key) {
            let limit = parse(text).map_err(|why| anyhow!("{file}: {key}: {why}, found {text}"))?;
            return Ok((limit, format!("from {file}")));
        }
        if task.format == Format::Cms {
            say(format_args!("{file}: warning: with no {key}, CMS sets no limit; using {default}"));
        }
        Ok((default, format!("by default ({file} has no {key})")))
    };

    let Some((first, others)) = tasks.split_first() else {
        return Ok((default, "by default".into()));
    };
    let (limit, from) = of_task(first)?;
    for task in others {
        let (other, other_from) = of_task(task)?;
        ensure!(
            other == limit,
            "two tasks disagree on {key}: {limit} {from}, and {other} {other_from}. Choose with {flag}"
        );
    }
    Ok((limit, from))
}
