//! Runs a program on one input, and rules on what it did.

use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use camas::Outcome;
use camas::text::check_output;

use super::process::Runner;
use super::program::{Kind, Program};
use super::usage::{Allowance, FILE_MIB, Finished};
use crate::cases::Arrays;
use crate::files;
use crate::limits::Limits;
use crate::printable::shortened;

const SHOWN_ERROR_LINES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Answered(Outcome),
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    Crashed,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Answered(Outcome::Full) => "full",
            Self::Answered(Outcome::CostOnly) => "cost-only",
            Self::Answered(Outcome::Wrong) => "wrong",
            Self::TimeLimit => "time-limit",
            Self::MemoryLimit => "memory-limit",
            Self::OutputLimit => "output-limit",
            Self::Crashed => "crashed",
        }
    }

    pub fn percent(self) -> u32 {
        if let Self::Answered(outcome) = self { outcome.percent() } else { 0 }
    }

    pub fn is_full(self) -> bool {
        self == Self::Answered(Outcome::Full)
    }

    /// Whether a small input may show it too, which is not so of a limit.
    pub fn is_mistake(self) -> bool {
        matches!(self, Self::Answered(Outcome::Wrong | Outcome::CostOnly) | Self::Crashed)
    }
}

pub struct Ruling {
    pub status: Status,
    pub reason: String,
    /// For a crash, the last lines of standard error, fit to print.
    pub last_errors: Vec<String>,
    pub cpu_seconds: f64,
    pub peak_mib: f64,
}

pub struct Trial<'a> {
    pub runner: &'a Runner,
    pub program: &'a Program,
    pub limits: Limits,
    pub input: &'a Path,
    pub output: &'a Path,
}

impl Trial<'_> {
    /// `input` must hold `arrays`. `patience` cuts the time on the clock short.
    pub fn run(&self, arrays: &Arrays, patience: Option<Duration>) -> Result<Ruling> {
        let Limits { time_limit, memory_limit } = self.limits;
        let clock = Duration::from_secs_f64(2.0 * time_limit + 1.0);
        let allowance = Allowance {
            cpu_seconds: time_limit,
            clock: patience.map_or(clock, |patience| patience.min(clock)),
            // The verdict goes by the memory touched, as a judge's does. A JVM caps its own heap.
            address_mib: (self.program.kind != Kind::Java).then_some(2 * memory_limit + 256),
        };
        let mut command = self.program.command();
        command.stdin(files::open(self.input)?).stdout(files::create(self.output)?);
        let finished =
            self.runner.run(command.stderr(files::create(&self.errors())?), allowance)?;

        let mut last_errors =
            if finished.status.success() { Vec::new() } else { self.last_errors()? };
        let (status, reason) = match self.misbehaviour(&finished, &last_errors)? {
            Some(failure) => failure,
            None => {
                let verdict = check_output(&arrays.instance()?, files::open(self.output)?)?;
                (Status::Answered(verdict.outcome), verdict.reason)
            }
        };
        last_errors.retain(|_| status == Status::Crashed);
        let Finished { cpu_seconds, peak_mib, .. } = finished;
        Ok(Ruling { status, reason, last_errors, cpu_seconds, peak_mib })
    }

    pub fn remove_outputs(&self) -> Result<()> {
        Ok([self.output, &self.errors()].into_iter().try_for_each(std::fs::remove_file)?)
    }

    fn errors(&self) -> PathBuf {
        self.output.with_extension("err")
    }

    fn misbehaviour(&self, run: &Finished, errors: &[String]) -> Result<Option<(Status, String)>> {
        let Limits { time_limit, memory_limit } = self.limits;
        let size = |path: &Path| anyhow::Ok(files::open(path)?.metadata()?.len());
        let was_refused_memory = errors.last().is_some_and(|line| line.ends_with("std::bad_alloc"))
            || errors.iter().any(|line| line.contains("java.lang.OutOfMemoryError"));
        Ok(Some(if size(self.output)?.max(size(&self.errors())?) >= FILE_MIB << 20 {
            (Status::OutputLimit, format!("wrote {FILE_MIB} MiB"))
        } else if run.peak_mib > memory_limit as f64 || was_refused_memory {
            (Status::MemoryLimit, format!("needed more than {memory_limit} MiB"))
        } else if run.out_of_time {
            (Status::TimeLimit, format!("did not finish in {time_limit} s"))
        } else if let Some(stack) =
            run.maybe_out_of_stack_mib.filter(|&mib| mib < memory_limit as f64)
        {
            let cause =
                if run.peak_mib >= stack { "the likely cause is" } else { "the cause may be" };
            let limit = format!("this shell's hard stack limit of {stack} MiB (ulimit -H -s)");
            (
                Status::Crashed,
                format!("{}; {cause} {limit}, where a judge allows {memory_limit}", run.status),
            )
        } else if !run.status.success() {
            (Status::Crashed, run.status.to_string())
        } else {
            return Ok(None);
        }))
    }

    fn last_errors(&self) -> Result<Vec<String>> {
        // Room for the 1,024 frames of a Java stack overflow.
        const TAIL_BYTES: u64 = 256 << 10;
        let (mut file, mut tail) = (files::open(&self.errors())?, Vec::new());
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL_BYTES)))?;
        file.read_to_end(&mut tail)?;
        let tail = String::from_utf8_lossy(&tail);
        let mut lines = Vec::from_iter(tail.lines().filter(|line| !line.trim().is_empty()));
        // Java names the exception first, so keep only its innermost frame.
        lines.dedup_by(|next, kept| next.starts_with("\tat ") && kept.starts_with("\tat "));
        let last = &lines[lines.len().saturating_sub(SHOWN_ERROR_LINES)..];
        Ok(last.iter().map(|line| shortened(line.trim_start_matches('\t'), 160)).collect())
    }
}
