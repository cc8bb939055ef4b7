//! Runs a process under limits, and leaves none behind. It guards against mistakes, not malice.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::process::{self, Pid, Resource, Rlimit, Signal, WaitOptions};

use super::family;
use super::pause::Pause;
use super::usage::{Allowance, Finished};
use crate::interruption::Interruption;

pub struct Runner {
    interruption: Interruption,
    pause: Pause,
    /// Children that a shell left to this process, such as the reader of `> >(tee log)`.
    inherited: Vec<Pid>,
}

impl Runner {
    pub fn new() -> Result<Self> {
        // While SIGCHLD is ignored, as a parent may leave it, children vanish with their status.
        signal_hook::flag::register(libc::SIGCHLD, Arc::default())?;
        // Orphans now come to this process, which can end them.
        process::set_child_subreaper(Some(process::getpid()))?;
        Ok(Self {
            interruption: Interruption::watch()?,
            pause: Pause::watch()?,
            inherited: family::children_of(process::getpid()),
        })
    }

    pub fn run(&self, command: Command, allowance: Allowance) -> Result<Finished> {
        self.pause.put_off(|| self.run_to_its_end(command, allowance))
    }

    fn run_to_its_end(&self, mut command: Command, allowance: Allowance) -> Result<Finished> {
        // SAFETY: `restrict` only makes system calls, which is allowed between fork and exec.
        unsafe { command.pre_exec(move || restrict(allowance)) };
        let program = command.get_program().display().to_string();
        let child =
            command.process_group(0).spawn().with_context(|| format!("cannot run {program}"))?;
        let pid = Pid::from_child(&child);
        // Should the machine run out of memory all the same, Linux then ends this process first.
        let _ = std::fs::write(format!("/proc/{}/oom_score_adj", child.id()), "1000");

        let mut finished = self.wait_for(pid, allowance)?;
        finished.out_of_time |= finished.cpu_seconds > allowance.cpu_seconds;
        // The group is usually gone already.
        let _ = process::kill_process_group(pid, Signal::KILL);
        self.end_orphans()?;
        self.interruption.check()?;
        Ok(finished)
    }

    /// Kills the process once it passes its time on the clock or its memory, or the judge is
    /// interrupted. Linux has no limit of its own on touched memory that any user may set.
    fn wait_for(&self, pid: Pid, allowance: Allowance) -> Result<Finished> {
        // A process can touch only a few MiB in this time.
        const LONGEST_NAP: Duration = Duration::from_millis(2);
        let start = Instant::now();
        let mut is_overdue = false;
        let mut peak_mib: f64 = 0.0;
        loop {
            if let Some(mut finished) = try_reap(pid)? {
                finished.out_of_time |= is_overdue;
                finished.peak_mib = finished.peak_mib.max(peak_mib);
                return Ok(finished);
            }
            let family = family::with_descendants(self.own_children());
            peak_mib = peak_mib.max(family::resident_mib(&family, allowance.memory_mib));
            is_overdue = start.elapsed() > allowance.clock;
            let is_too_large = peak_mib > allowance.memory_mib as f64;
            if is_overdue || is_too_large || self.interruption.check().is_err() {
                process::kill_process(pid, Signal::KILL)?;
            }
            // Most runs are over at once, so the first naps are short.
            std::thread::sleep((start.elapsed() / 16).min(LONGEST_NAP));
        }
    }

    /// Gives the process that is being run, and the orphans that it has left.
    fn own_children(&self) -> Vec<Pid> {
        let mut children = family::children_of(process::getpid());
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

const UNLIMITED: u64 = u64::MAX;

/// Runs in the child, just before it becomes the program.
fn restrict(allowance: Allowance) -> io::Result<()> {
    let cpu_seconds = allowance.cpu_seconds.ceil() as u64;
    let file_bytes = allowance.file_mib.map_or(UNLIMITED, |mib| mib << 20);
    // The soft limit sends SIGXCPU, and the hard one kills a process that ignores it.
    set_limit(Resource::Cpu, cpu_seconds, cpu_seconds + 1)?;
    set_limit(Resource::As, UNLIMITED, UNLIMITED)?;
    set_limit(Resource::Stack, UNLIMITED, UNLIMITED)?;
    set_limit(Resource::Fsize, file_bytes, file_bytes)?;
    set_limit(Resource::Core, 0, 0)?;
    // The child now dies with the judge, however that ends.
    Ok(process::set_parent_process_death_signal(Some(Signal::KILL))?)
}

/// Neither limit can go above the hard limit that the shell has set.
fn set_limit(resource: Resource, soft: u64, hard: u64) -> io::Result<()> {
    let ceiling = process::getrlimit(resource).maximum.unwrap_or(UNLIMITED);
    let limit = Rlimit { current: Some(soft.min(ceiling)), maximum: Some(hard.min(ceiling)) };
    Ok(process::setrlimit(resource, limit)?)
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
    let in_seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let hard_stack_bytes = process::getrlimit(Resource::Stack).maximum;
    Finished {
        status,
        cpu_seconds: in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime),
        peak_mib: usage.ru_maxrss as f64 / 1024.0,
        out_of_time: status.signal() == Some(libc::SIGXCPU),
        maybe_out_of_stack_mib: hard_stack_bytes
            .filter(|_| status.signal() == Some(libc::SIGSEGV))
            .map(|bytes| bytes as f64 / f64::from(1 << 20)),
    }
}
