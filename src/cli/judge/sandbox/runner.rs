//! Runs a process under limits, and leaves none behind.
//!
//! The process stays in the judge's group, so the terminal pauses and resumes them together.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use rustix::process::{self, Pid, Resource, Rlimit, Signal, WaitOptions};

use super::access::Access;
use super::exec::{self, Exec};
use super::landlock::{self, Rules};
use super::not_started::MAY_BE_CONFINEMENT;
use super::process_tree;
use super::seccomp::Filter;
use super::usage::{Allowance, Finished};
use crate::interruption;

pub struct Runner {
    /// Children that a shell left to this process, such as the reader of `> >(tee log)`.
    inherited: Vec<Pid>,
    /// There is none under `--no-sandbox`.
    filter: Option<Arc<Filter>>,
}

impl Runner {
    pub fn new(confines: bool) -> Result<Self> {
        let filter = confines.then(|| landlock::check_the_kernel().and_then(|()| Filter::new()));
        let filter = filter.transpose().map_err(|lack| {
            anyhow!(
                "cannot keep a solution out of your files: {lack}.\n\
                 For code that you would run yourself, add --no-sandbox."
            )
        })?;
        // While SIGCHLD is ignored, as a parent may leave it, children vanish with their status.
        signal_hook::flag::register(libc::SIGCHLD, Arc::default())?;
        // Orphans now come to this process, which can end them.
        process::set_child_subreaper(Some(process::getpid()))?;
        Ok(Self {
            inherited: process_tree::children_of(process::getpid()),
            filter: filter.map(Arc::new),
        })
    }

    pub fn confines(&self) -> bool {
        self.filter.is_some()
    }

    /// Runs a tool, which is looked for on `PATH`. It is confined only if it is given an `access`.
    pub fn run_tool(
        &self,
        command: &mut Command,
        allowance: Allowance,
        access: Option<&Access>,
    ) -> Result<Finished> {
        self.run(command, allowance, access, None)
    }

    /// Runs a solution. If the file is no program, this fails, where `run_tool` would hand it to `sh`.
    pub fn run_solution(
        &self,
        command: &mut Command,
        allowance: Allowance,
        access: &Access,
    ) -> Result<Finished> {
        // The child starts as a copy of this process, so memory that was freed would count in its peak.
        #[cfg(target_env = "gnu")]
        // SAFETY: it gives back only pages that hold no allocation.
        let _ = unsafe { libc::malloc_trim(0) };
        let exec = Exec::of(command)?;
        self.run(command, allowance, Some(access), Some(exec))
    }

    /// Only a solution has an `exec`. A tool needs no seccomp filter, since a source cannot make a
    /// compiler call the kernel.
    fn run(
        &self,
        command: &mut Command,
        allowance: Allowance,
        access: Option<&Access>,
        exec: Option<Exec>,
    ) -> Result<Finished> {
        let is_a_solution = exec.is_some();
        let access = access.filter(|_| self.confines());
        let mut rules = access.map(Rules::of).transpose()?;
        let filter = self.filter.clone().filter(|_| is_a_solution);
        let start = move || {
            restrict(allowance)?;
            rules.take().map_or(Ok(()), Rules::enforce)?;
            filter.as_deref().map_or(Ok(()), Filter::enforce)?;
            exec.as_ref().map_or(Ok(()), Exec::start)
        };
        // SAFETY: every step only makes system calls, which is allowed between fork and exec.
        unsafe { command.pre_exec(start) };
        let child = command.spawn().map_err(|refusal| {
            let cause = exec::explain(&refusal, command.get_program()).filter(|_| is_a_solution);
            let error = with_advice(refusal, access.is_some());
            if let Some(cause) = cause { error.context(cause) } else { error }
        });
        let cannot_run = || format!("cannot run {}", command.get_program().display());
        self.supervise(child.with_context(cannot_run)?, allowance)
    }

    fn supervise(&self, child: Child, allowance: Allowance) -> Result<Finished> {
        let pid = Pid::from_child(&child);
        // Should the machine run out of memory all the same, Linux then ends this process first.
        let _ = std::fs::write(format!("/proc/{}/oom_score_adj", child.id()), "1000");

        let finished = self.wait_for(pid, allowance)?;
        self.end_orphans()?;
        interruption::check()?;
        Ok(finished)
    }

    /// Kills the process once it passes a limit, or the judge is interrupted. The judge has to watch
    /// it, because only root can limit touched memory, and Linux's limit on CPU time may fire early.
    fn wait_for(&self, pid: Pid, allowance: Allowance) -> Result<Finished> {
        // Between two looks that are this far apart, a process can touch only a few MiB.
        const LONGEST_NAP: Duration = Duration::from_millis(2);
        // If more time than this passes between two looks, the judge was paused, as by Ctrl-Z. The
        // excess is not counted on the clock.
        const LONGEST_LAP: Duration = Duration::from_millis(50);
        let mut clock = Duration::ZERO;
        let mut peak_mib: f64 = 0.0;
        let mut stack_mib: f64 = 0.0;
        // The stack is slow to measure, so that is done only at half the limit, and at the limit.
        let mut measure_stack_at_mib = allowance.memory_mib as f64 / 2.0;
        loop {
            let lap = Instant::now();
            let out_of_clock_time = clock > allowance.clock;
            let is_too_large = peak_mib > allowance.memory_mib as f64;
            if peak_mib > measure_stack_at_mib {
                stack_mib = stack_mib.max(process_tree::stack_mib(pid));
                measure_stack_at_mib *= 2.0;
            }
            if out_of_clock_time || is_too_large || interruption::check().is_err() {
                process::kill_process(pid, Signal::KILL)?;
            }
            if let Some(mut finished) = try_reap(pid)? {
                finished.peak_mib = finished.peak_mib.max(peak_mib);
                return Ok(Finished { stack_mib, out_of_clock_time, ..finished });
            }
            // Most runs are over at once, so the first naps are short.
            std::thread::sleep((clock / 16).min(LONGEST_NAP));
            let family = process_tree::with_descendants(self.own_children());
            peak_mib = peak_mib.max(process_tree::held_mib(&family, allowance.memory_mib));
            for member in family {
                if process_tree::cpu_seconds(member) > allowance.cpu_seconds {
                    // It may have ended meanwhile.
                    let _ = process::kill_process(member, Signal::KILL);
                }
            }
            clock += lap.elapsed().min(LONGEST_LAP);
        }
    }

    /// Gives the process that is being run, and the orphans that it has left.
    fn own_children(&self) -> Vec<Pid> {
        let mut children = process_tree::children_of(process::getpid());
        children.retain(|pid| !self.inherited.contains(pid));
        children
    }

    /// Ending an orphan hands its own children to this process, hence the loop.
    fn end_orphans(&self) -> io::Result<()> {
        loop {
            let orphans = self.own_children();
            if orphans.is_empty() {
                return Ok(());
            }
            for pid in orphans {
                process::kill_process(pid, Signal::KILL)?;
                process::waitpid(Some(pid), WaitOptions::empty())?;
            }
        }
    }
}

fn with_advice(refusal: io::Error, is_confined: bool) -> anyhow::Error {
    if is_confined { anyhow!("{refusal}.\n{MAY_BE_CONFINEMENT}") } else { refusal.into() }
}

const UNLIMITED: u64 = u64::MAX;

/// Runs in the child, just before it becomes the program.
fn restrict(allowance: Allowance) -> io::Result<()> {
    // The kernel's limit on CPU time is far above the judge's, so that it only ends a process that the
    // judge has stopped watching.
    let cpu_seconds = (2.0 * allowance.cpu_seconds + 1.0).ceil() as u64;
    let file_bytes = allowance.file_mib.map_or(UNLIMITED, |mib| mib << 20);
    set_limit(Resource::Cpu, cpu_seconds)?;
    set_limit(Resource::As, UNLIMITED)?;
    set_limit(Resource::Stack, UNLIMITED)?;
    set_limit(Resource::Fsize, file_bytes)?;
    set_limit(Resource::Core, 0)?;
    // The child now dies with the judge, however that ends.
    Ok(process::set_parent_process_death_signal(Some(Signal::KILL))?)
}

/// No limit can go above the hard limit that the shell has set.
fn set_limit(resource: Resource, wanted: u64) -> io::Result<()> {
    let limit = Some(wanted.min(process::getrlimit(resource).maximum.unwrap_or(UNLIMITED)));
    Ok(process::setrlimit(resource, Rlimit { current: limit, maximum: limit })?)
}

/// Only `wait4` tells one child's peak memory, and rustix does not offer it.
fn try_reap(pid: Pid) -> io::Result<Option<Finished>> {
    let mut status = 0;
    // SAFETY: a rusage is plain integers, so zeros are a valid one.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to locals of the right types.
    let reaped = unsafe { libc::wait4(pid.as_raw_pid(), &mut status, libc::WNOHANG, &mut usage) };
    match reaped {
        ..0 => Err(io::Error::last_os_error()),
        0 => Ok(None),
        _ => Ok(Some(describe(ExitStatus::from_raw(status), &usage))),
    }
}

fn describe(status: ExitStatus, usage: &libc::rusage) -> Finished {
    let in_micros = |time: libc::timeval| time.tv_sec as f64 * 1e6 + time.tv_usec as f64;
    let millis = (in_micros(usage.ru_utime) + in_micros(usage.ru_stime)) / 1e3;
    let hard_stack_bytes = process::getrlimit(Resource::Stack).maximum;
    Finished {
        status,
        cpu_seconds: millis.ceil() / 1e3,
        peak_mib: usage.ru_maxrss as f64 / 1024.0,
        out_of_clock_time: false,
        had_segfault: status.signal() == Some(libc::SIGSEGV),
        stack_mib: 0.0,
        stack_limit_mib: hard_stack_bytes.map(|bytes| bytes as f64 / f64::from(1 << 20)),
    }
}
