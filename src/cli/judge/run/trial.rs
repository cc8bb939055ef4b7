//! Runs a program on one input in a fresh folder, as CMS does, and decides how the run ended.

use std::fs::File;
use std::io::{self, Read, Write};
use std::time::Duration;

use anyhow::{Context, Result};
use camas::Outcome;
use camas::text::check_output;

use super::record::{Advice, Ending, Rank, RunRecord};
use super::{stderr, stray_output};
use crate::cases::arrays::Arrays;
use crate::files;
use crate::judge::compile::jdk;
use crate::judge::compile::kind::Kind;
use crate::judge::compile::program::Program;
use crate::judge::sandbox::not_started::NotStarted;
use crate::judge::sandbox::runner::Runner;
use crate::judge::sandbox::usage::{Allowance, Finished};
use crate::limits::Limits;
use crate::temporary::TemporaryFolder;

/// The most that a solution may write to one file. A right answer takes under 5 MiB.
const OUTPUT_MIB: u64 = 64;

pub struct Trial<'a> {
    pub runner: &'a Runner,
    pub program: &'a Program,
    pub limits: Limits,
}

/// What a run wrote on its standard output and error.
#[derive(Default)]
pub struct Printed {
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

impl Trial<'_> {
    /// A `patience` shortens the time allowed on the clock.
    pub fn run(&self, arrays: &Arrays, patience: Option<Duration>) -> Result<(RunRecord, Printed)> {
        let temporary = TemporaryFolder::new()?;
        let folder = temporary.path().join("run");
        let input = folder.join("input.txt");
        let outputs = [folder.join("output.txt"), temporary.path().join("errors.txt")];
        // The case is written afresh, because the grader would misread a byte-order mark and the
        // like, and the solution would be blamed.
        arrays.save(&input)?;
        let mut command = self.program.command(&folder, self.runner.confines())?;
        command.stdin(files::open(&input)?);
        command.stdout(files::create(&outputs[0])?).stderr(files::create(&outputs[1])?);
        // The judge opens both outputs before the run, because a script may put links in their place.
        let mut output = File::options().read(true).append(true).open(&outputs[0])?;
        let errors = files::open(&outputs[1])?;

        let access = self.program.access(&folder, outputs)?;
        let finished = self.runner.run_solution(&mut command, self.allowance(patience), &access)?;
        let printed = Printed { output: read_all(&output)?, errors: read_all(&errors)? };
        let record = self.record(arrays, &finished, &printed)?;
        if !record.ending.is_full() && record.ending != Ending::OutputLimit {
            // A grader does not notice that the disk is full, so the judge tries the disk itself
            // before it blames the solution.
            output.write_all(&[0; 64 << 10]).context("the solution cannot write its output")?;
        }
        Ok((record, printed))
    }

    fn allowance(&self, patience: Option<Duration>) -> Allowance {
        let Limits { time_limit, memory_limit } = self.limits;
        let clock = Duration::from_secs_f64(2.0 * time_limit + 1.0);
        Allowance {
            cpu_seconds: time_limit,
            clock: patience.map_or(clock, |patience| patience.min(clock)),
            memory_mib: memory_limit,
            file_mib: Some(OUTPUT_MIB),
        }
    }

    /// Gives the record of a file that could not be run.
    pub fn not_started(&self, cause: &NotStarted) -> RunRecord {
        RunRecord { advice: self.advice_on_a_crash(false), ..cause.into() }
    }

    fn advice_on_a_crash(&self, had_segfault: bool) -> Option<Advice> {
        match self.program.kind {
            Kind::Cpp => had_segfault.then_some(Advice::UseSanitizers),
            Kind::Executable | Kind::ShellScript => {
                self.runner.confines().then_some(Advice::MayBeConfinement)
            }
            Kind::Java | Kind::Other(_) => None,
        }
    }

    fn record(&self, arrays: &Arrays, run: &Finished, printed: &Printed) -> Result<RunRecord> {
        let errors = self.program.with_its_own_name(&stderr::tail_of(&printed.errors));
        let seconds = self.limits.time_limit;
        let most_bytes = printed.output.len().max(printed.errors.len());
        let (ending, reason) = if most_bytes as u64 >= OUTPUT_MIB << 20 {
            (Ending::OutputLimit, format!("wrote {OUTPUT_MIB} MiB"))
        } else if let Some(reason) = self.lack_of_memory(run, &errors) {
            (Ending::MemoryLimit, reason)
        } else if run.cpu_seconds > seconds {
            (Ending::TimeLimit, format!("did not finish in {seconds} s{}", note_on_stack(run)))
        } else if run.out_of_clock_time {
            let reason = "met the limit on the clock: it waited, or this machine is busy";
            (Ending::TimeLimit, format!("{reason}{}", note_on_stack(run)))
        } else if !run.status.success() {
            (Ending::Crashed, self.describe_crash(run))
        } else {
            self.score(arrays, &printed.output)?
        };
        let is_one_word = || !printed.output.trim_ascii().iter().any(u8::is_ascii_whitespace);
        let rank = match ending {
            Ending::Answered(Outcome::Full) => Rank::Full,
            Ending::Answered(Outcome::CostOnly) if is_one_word() => Rank::NoCalls,
            Ending::Answered(Outcome::CostOnly) => Rank::WrongCalls,
            _ => Rank::NoPoints,
        };
        Ok(RunRecord {
            ending,
            rank,
            reason,
            advice: self.advice_on_a_crash(run.had_segfault).filter(|_| ending == Ending::Crashed),
            last_errors: stderr::lines_to_show(&errors, ending, &self.program.source),
            cpu_seconds: run.cpu_seconds,
            peak_mib: run.peak_mib,
        })
    }

    /// Gives the verdict on an answer, and its reason.
    fn score(&self, arrays: &Arrays, answer: &[u8]) -> Result<(Ending, String)> {
        let mut verdict = check_output(&arrays.instance()?, answer)?;
        // An executable or a script has no grader of ours, and prints its answer as it likes.
        if verdict.outcome != Outcome::Full
            && self.program.kind.is_compiled()
            && let Some(hint) = stray_output::oddity(answer, arrays.patients())
        {
            verdict.reason += &format!("; {hint}");
        }
        Ok((Ending::Answered(verdict.outcome), verdict.reason))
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
            Some(format!("needed more than the {} MiB of heap that CMS gives Java", jdk::HEAP_MIB))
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
}

fn read_all(mut file: &File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A recursion without end may meet the limit on memory or the one on time, so both get this note.
fn note_on_stack(finished: &Finished) -> &'static str {
    let note = "; most of its memory was stack, which holds unfinished calls and their variables";
    if finished.stack_mib > finished.peak_mib / 2.0 { note } else { "" }
}
