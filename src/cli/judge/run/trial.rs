//! Runs a program on one input, and decides how the run ended.

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use camas::Outcome;
use camas::text::check_output;

use super::hints;
use super::process::Runner;
use super::program::{JAVA_HEAP_MIB, Kind, Program};
use super::record::{Ending, RunRecord};
use super::usage::{Allowance, Finished};
use crate::cases::arrays::Arrays;
use crate::files;
use crate::limits::Limits;
use crate::printable::shortened;

/// The most that a solution may write to one file. A right answer takes under 5 MiB.
const OUTPUT_MIB: u64 = 64;
const SHOWN_ERROR_LINES: usize = 5;
const SHOWN_ERROR_WIDTH: usize = 160;

pub struct Trial<'a> {
    pub runner: &'a Runner,
    pub program: &'a Program,
    pub limits: Limits,
    pub input: &'a Path,
    pub output: &'a Path,
}

impl Trial<'_> {
    /// The file `input` must hold `arrays`. A `patience` shortens the time allowed on the clock.
    pub fn run(&self, arrays: &Arrays, patience: Option<Duration>) -> Result<RunRecord> {
        let finished = self.execute(patience)?;
        let last_errors = if finished.status.success() { Vec::new() } else { self.last_errors()? };
        let record = |ending, reason| RunRecord {
            ending,
            reason,
            last_errors: if ending == Ending::Crashed { last_errors.clone() } else { Vec::new() },
            cpu_seconds: finished.cpu_seconds,
            peak_mib: finished.peak_mib,
        };

        if self.filled_its_output()? {
            return Ok(record(Ending::OutputLimit, format!("wrote {OUTPUT_MIB} MiB")));
        }
        let record = if let Some(reason) = self.lack_of_memory(&finished, &last_errors) {
            record(Ending::MemoryLimit, reason)
        } else if finished.out_of_time {
            record(Ending::TimeLimit, format!("did not finish in {} s", self.limits.time_limit))
        } else if !finished.status.success() {
            record(Ending::Crashed, self.describe_crash(&finished))
        } else {
            let verdict = check_output(&arrays.instance()?, files::open(self.output)?)?;
            let hint = if verdict.outcome == Outcome::Full { None } else { self.hint(arrays)? };
            record(Ending::Answered(verdict.outcome), hint.unwrap_or(verdict.reason))
        };
        if !record.ending.is_full() {
            let output = self.output.display();
            self.check_room().with_context(|| format!("the solution cannot write {output}"))?;
        }
        Ok(record)
    }

    pub fn remove_outputs(&self) -> io::Result<()> {
        fs::remove_file(self.output)?;
        fs::remove_file(self.errors())
    }

    /// Names the file that takes the program's standard error.
    pub fn errors(&self) -> PathBuf {
        self.output.with_extension("err")
    }

    fn execute(&self, patience: Option<Duration>) -> Result<Finished> {
        let Limits { time_limit, memory_limit } = self.limits;
        let clock = Duration::from_secs_f64(2.0 * time_limit + 1.0);
        let allowance = Allowance {
            cpu_seconds: time_limit,
            clock: patience.map_or(clock, |patience| patience.min(clock)),
            memory_mib: memory_limit,
            file_mib: Some(OUTPUT_MIB),
        };
        let mut command = self.program.command();
        command.stdin(files::open(self.input)?);
        command.stdout(files::create(self.output)?);
        command.stderr(files::create(&self.errors())?);

        self.runner.run(command, allowance).map_err(|error| {
            let kind = error.downcast_ref().map(io::Error::kind);
            if self.program.kind == Kind::Cpp && kind == Some(io::ErrorKind::PermissionDenied) {
                return error.context(
                    "programs may not run there: name another folder with TMPDIR or --keep",
                );
            }
            error
        })
    }

    /// A grader does not notice that its output was cut short, and the solution would be blamed.
    /// So this tries to write more to the same file, and then takes it back.
    fn check_room(&self) -> io::Result<()> {
        const TRIED_BYTES: usize = 64 << 10;
        let mut output = File::options().append(true).open(self.output)?;
        let len = output.metadata()?.len();
        let written = output.write_all(&[0; TRIED_BYTES]);
        output.set_len(len)?;
        written
    }

    fn filled_its_output(&self) -> Result<bool> {
        let output_bytes = files::open(self.output)?.metadata()?.len();
        let error_bytes = files::open(&self.errors())?.metadata()?.len();
        Ok(output_bytes.max(error_bytes) >= OUTPUT_MIB << 20)
    }

    /// Names the limit on memory that the program met, if it met one.
    fn lack_of_memory(&self, finished: &Finished, errors: &[String]) -> Option<String> {
        let limit = self.limits.memory_limit;
        if finished.peak_mib > limit as f64 {
            Some(format!("needed more than {limit} MiB"))
        } else if errors.last().is_some_and(|line| line.ends_with("std::bad_alloc")) {
            Some("asked for more memory than this machine would give (std::bad_alloc)".into())
        } else if errors.iter().any(|line| line.contains("java.lang.OutOfMemoryError")) {
            Some(format!("needed more than the {JAVA_HEAP_MIB} MiB of heap that CMS gives Java"))
        } else {
            None
        }
    }

    fn describe_crash(&self, finished: &Finished) -> String {
        let status = finished.status;
        let limit = self.limits.memory_limit;
        let Some(stack) = finished.maybe_out_of_stack_mib.filter(|&mib| mib < limit as f64) else {
            return status.to_string();
        };
        let cause =
            if finished.peak_mib >= stack { "the likely cause is" } else { "the cause may be" };
        format!(
            "{status}; {cause} this shell's hard stack limit of {stack} MiB (ulimit -H -s), \
             where a judge allows {limit}"
        )
    }

    /// An executable has no grader of ours, and prints its answer as it likes.
    fn hint(&self, arrays: &Arrays) -> Result<Option<String>> {
        if self.program.kind == Kind::Executable {
            return Ok(None);
        }
        Ok(hints::of_output(BufReader::new(files::open(self.output)?), arrays.patients())?)
    }

    fn last_errors(&self) -> Result<Vec<String>> {
        // This has room for the 1,024 frames of a Java stack overflow.
        const TAIL_BYTES: u64 = 256 << 10;
        let mut file = files::open(&self.errors())?;
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL_BYTES)))?;
        let mut tail = Vec::new();
        file.read_to_end(&mut tail)?;

        let tail = String::from_utf8_lossy(&tail);
        let mut lines: Vec<_> = tail.lines().filter(|line| !line.trim().is_empty()).collect();
        // Java names the exception before its frames, so only the innermost frame is kept.
        lines.dedup_by(|next, kept| next.starts_with("\tat ") && kept.starts_with("\tat "));
        if let Some(summary) = lines.iter().find_map(|line| hints::sanitizers_summary(line)) {
            lines = vec![summary];
        }
        let last = &lines[lines.len().saturating_sub(SHOWN_ERROR_LINES)..];
        Ok(last
            .iter()
            .map(|line| shortened(line.trim_start_matches('\t'), SHOWN_ERROR_WIDTH))
            .collect())
    }
}
