//! Runs a compiler or a linker, and tells the solution's faults from those of this machine.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Result, anyhow};

use super::messages::{self, Role};
use crate::judge::sandbox::access::Access;
use crate::judge::sandbox::runner::Runner;
use crate::judge::sandbox::usage::{Allowance, Finished};

/// A judge's locale is UTF-8. Java follows it in naming class files, and GCC in quoting names.
pub const LOCALE: &str = "C.UTF-8";

/// These are the limits that CMS puts on compiling, unless it is told otherwise.
const CPU_SECONDS: f64 = 10.0;
const MEMORY_MIB: u64 = 512;
/// This only ends a compiler that waits for ever, so it allows for a busy machine.
const CLOCK: Duration = Duration::from_secs(60);
/// This only keeps a tool that prints without end from filling the judge's memory.
const HEARD_MIB: u64 = 64;

/// How a tool says, in English, that it could not write its files.
const WRITE_FAILURES: [(&str, io::ErrorKind); 4] = [
    ("No space left on device", io::ErrorKind::StorageFull),
    ("Disk quota exceeded", io::ErrorKind::QuotaExceeded),
    ("File size limit exceeded", io::ErrorKind::FileTooLarge),
    ("File too large", io::ErrorKind::FileTooLarge),
];

/// Why a step of a build was not done.
pub enum Fault {
    /// A tool ran and failed. That is the solution's fault, if the kit's empty solution builds.
    Refused(Box<Refusal>),
    /// This is never the solution's fault.
    Machine(anyhow::Error),
}

impl From<anyhow::Error> for Fault {
    fn from(error: anyhow::Error) -> Self {
        Self::Machine(error)
    }
}

#[derive(Default)]
pub struct Refusal {
    pub tool: String,
    pub printed: String,
    /// How the tool ended, if its messages may not say, as when it passed a limit.
    pub ending: Option<String>,
    pub passed_a_limit: bool,
    /// If the linker refused, this is what `nm` lists of the files that it was given.
    pub symbols: String,
    /// The solution needs these headers, which CMS would not have.
    pub own_headers: Vec<String>,
}

/// For a step that may fail harmlessly: gives what the tool printed, or nothing if it refused.
pub fn unless_refused(step: Result<String, Fault>) -> Result<Option<String>> {
    match step {
        Ok(printed) => Ok(Some(printed)),
        Err(Fault::Refused(_)) => Ok(None),
        Err(Fault::Machine(error)) => Err(error),
    }
}

/// Runs `tool`, and gives all that it printed. It is confined only if it is given an `access`.
pub fn run(runner: &Runner, tool: &mut Command, access: Option<&Access>) -> Result<String, Fault> {
    let name = tool.get_program().display().to_string();
    // The messages are searched for their causes, so they must be in English.
    tool.env("LC_ALL", LOCALE).env_remove("LANGUAGE");
    let (finished, bytes) = run_and_listen(runner, tool, access)?;
    let printed = String::from_utf8_lossy(&bytes).into_owned();
    if !finished.status.success()
        && let Some(failure) = write_failure(&printed)
    {
        let error = anyhow!(io::Error::from(failure));
        return Err(error.context(format!("{name} cannot write its files")).into());
    }

    let limit = if finished.cpu_seconds > CPU_SECONDS || finished.out_of_clock_time {
        Some(format!("The compiler ran out of time: CMS gives it {CPU_SECONDS} s."))
    } else if finished.peak_mib > MEMORY_MIB as f64 {
        Some(format!("The compiler ran out of memory: CMS gives it {MEMORY_MIB} MiB."))
    } else {
        None
    };
    if finished.status.success() && limit.is_none() {
        return Ok(printed);
    }

    let passed_a_limit = limit.is_some();
    let ending = if passed_a_limit {
        limit
    } else if bytes.len() as u64 == HEARD_MIB << 20 {
        Some(format!("The judge kept only the first {HEARD_MIB} MiB that the compiler printed."))
    } else if finished.status.code().is_none() || printed.is_empty() {
        Some(format!("The compiler ended with {}.", finished.status))
    } else {
        None
    };
    let refusal = Refusal { tool: name, printed, ending, passed_a_limit, ..Refusal::default() };
    Err(Fault::Refused(refusal.into()))
}

/// The tool's messages come through a pipe, because on a full disk they could not go to a file.
fn run_and_listen(
    runner: &Runner,
    tool: &mut Command,
    access: Option<&Access>,
) -> Result<(Finished, Vec<u8>)> {
    let allowance = Allowance {
        cpu_seconds: CPU_SECONDS,
        clock: CLOCK,
        memory_mib: MEMORY_MIB,
        file_mib: None,
    };

    let (mut reader, writer) = io::pipe()?;
    // A JVM that cannot start says why on standard output.
    tool.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
    let listener = std::thread::spawn(move || {
        let mut printed = Vec::new();
        (&mut reader).take(HEARD_MIB << 20).read_to_end(&mut printed)?;
        io::copy(&mut reader, &mut io::sink())?;
        io::Result::Ok(printed)
    });
    let finished = runner.run_tool(tool, allowance, access)?;
    // The listener reads until these last ends of the pipe are closed.
    tool.stdout(Stdio::null()).stderr(Stdio::null());
    let printed = listener.join().expect("reading a pipe does not panic")?;
    Ok((finished, printed))
}

/// Finds a tool's complaint that it could not write. A message about a line of the source may be the
/// solution's own text, as with `static_assert`. So such a message is ignored, and if one is an
/// error, so are all the others. javac names a line even for a full disk, but then the judge fails to
/// write the log, and reports that.
fn write_failure(printed: &str) -> Option<io::ErrorKind> {
    let (on_a_line, others): (Vec<_>, Vec<_>) =
        messages::split(printed).into_iter().partition(|message| message.place().is_some());
    if on_a_line.iter().any(|message| message.role == Role::Error) {
        return None;
    }
    let is_said = |words| others.iter().any(|message| message.heading.contains(words));
    WRITE_FAILURES.into_iter().find(|&(words, _)| is_said(words)).map(|(_, kind)| kind)
}
