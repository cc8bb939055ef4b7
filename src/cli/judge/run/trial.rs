//! Runs a program on one input, and decides how the run ended.

use std::fs::{self, File};
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use camas::Outcome;
use camas::text::check_output;

use super::kind::Kind;
use super::process::Runner;
use super::program::{JAVA_HEAP_MIB, Program};
use super::record::{Ending, RunRecord};
use super::usage::{Allowance, Finished};
use super::{output, stderr};
use crate::cases::arrays::Arrays;
use crate::files;
use crate::limits::Limits;

/// The most that a solution may write to one file. A right answer takes under 5 MiB.
const OUTPUT_MIB: u64 = 64;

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
        let errors = stderr::read_tail(&self.errors())?;
        let (ending, reason) = self.decide(arrays, &finished, &errors)?;
        if !ending.is_full() && ending != Ending::OutputLimit {
            let output = self.output.display();
            self.check_room().with_context(|| format!("the solution cannot write {output}"))?;
        }
        let is_segfault = ending == Ending::Crashed && finished.had_segfault;
        let gave_the_cost_alone = ending == Ending::Answered(Outcome::CostOnly)
            && files::start_of(self.output)?.split_whitespace().count() == 1;
        Ok(RunRecord {
            ending,
            reason,
            gave_the_cost_alone,
            needs_sanitizers: is_segfault && self.program.kind == Kind::Cpp,
            last_errors: stderr::lines_to_show(&errors, ending, &self.program.source),
            cpu_seconds: finished.cpu_seconds,
            peak_mib: finished.peak_mib,
        })
    }

    /// Gives the verdict and its reason.
    fn decide(&self, arrays: &Arrays, run: &Finished, errors: &str) -> Result<(Ending, String)> {
        Ok(if self.filled_its_output()? {
            (Ending::OutputLimit, format!("wrote {OUTPUT_MIB} MiB"))
        } else if let Some(reason) = self.lack_of_memory(run, errors) {
            (Ending::MemoryLimit, reason)
        } else if run.out_of_cpu_time {
            let seconds = self.limits.time_limit;
            (Ending::TimeLimit, format!("did not finish in {seconds} s{}", note_on_stack(run)))
        } else if run.out_of_clock_time {
            let reason = "met the limit on the clock: it waited, or this machine is busy";
            (Ending::TimeLimit, format!("{reason}{}", note_on_stack(run)))
        } else if !run.status.success() {
            (Ending::Crashed, self.describe_crash(run))
        } else {
            let verdict = check_output(&arrays.instance()?, files::open(self.output)?)?;
            let hint = if verdict.outcome == Outcome::Full { None } else { self.hint(arrays)? };
            let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
            (Ending::Answered(verdict.outcome), verdict.reason + &hint)
        })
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

        // Only `java` is looked for on PATH. The others are files, which may be no programs.
        if self.program.kind == Kind::Java {
            return self.runner.run(&mut command, allowance);
        }
        self.runner.run_file(&mut command, allowance).map_err(|error| {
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
    fn lack_of_memory(&self, finished: &Finished, errors: &str) -> Option<String> {
        let limit = self.limits.memory_limit;
        if finished.peak_mib > limit as f64 {
            Some(format!("needed more than {limit} MiB{}", note_on_stack(finished)))
        } else if finished.status.success() {
            None
        } else if errors.trim_end().ends_with("std::bad_alloc") {
            Some("asked for more memory than this machine would give (std::bad_alloc)".into())
        } else if errors.contains("java.lang.OutOfMemoryError") {
            Some(format!("needed more than the {JAVA_HEAP_MIB} MiB of heap that CMS gives Java"))
        } else {
            None
        }
    }

    fn describe_crash(&self, finished: &Finished) -> String {
        let mut reason = finished.status.to_string();
        if !finished.had_segfault {
            return reason;
        }
        let limit = self.limits.memory_limit;
        if let Some(stack) = finished.stack_limit_mib.filter(|&mib| mib < limit as f64) {
            reason += &format!(
                ", under this shell's hard stack limit of {stack} MiB (ulimit -H -s), \
                 where a judge allows {limit}"
            );
        }
        reason
    }

    /// An executable or a script has no grader of ours, and prints its answer as it likes.
    fn hint(&self, arrays: &Arrays) -> Result<Option<String>> {
        if matches!(self.program.kind, Kind::Executable | Kind::ShellScript) {
            return Ok(None);
        }
        Ok(output::oddity(BufReader::new(files::open(self.output)?), arrays.patients())?)
    }
}

/// A recursion without end meets the limit on memory or the one on time, whichever comes first.
fn note_on_stack(finished: &Finished) -> &'static str {
    let note = "; most of its memory was stack, which holds unfinished calls and their variables";
    if finished.stack_mib > finished.peak_mib / 2.0 { note } else { "" }
}
