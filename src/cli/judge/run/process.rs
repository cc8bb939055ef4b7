//! Runs a process under limits, and leaves none behind. It guards against mistakes, not malice.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::process::{self, Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, WaitOptions};

use super::usage::{Allowance, Finished};
use crate::interruption::Interruption;

pub struct Runner {
    interruption: Interruption,
    /// Children that a shell left to this process, such as the reader of `> >(tee log)`.
    inherited: Vec<Pid>,
}

impl Runner {
    pub fn new() -> Result<Self> {
        // While SIGCHLD is ignored, as a parent may leave it, children vanish with their status.
        signal_hook::flag::register(libc::SIGCHLD, Arc::default())?;
        // Orphans now come to this process, which can end them.
        process::set_child_subreaper(Some(process::getpid()))?;
        Ok(Self { interruption: Interruption::watch()?, inherited: children()? })
    }

    pub fn run(&self, mut command: Command, allowance: Allowance) -> Result<Finished> {
        // SAFETY: `restrict` only makes system calls, which is allowed between fork and exec.
        unsafe { command.pre_exec(move || restrict(allowance)) };
        let program = command.get_program().display().to_string();
        let child =
            command.process_group(0).spawn().with_context(|| format!("cannot run {program}"))?;
        let pid = Pid::from_child(&child);

        let mut finished = self.wait_for(pid, allowance.clock)?;
        finished.out_of_time |= finished.cpu_seconds > allowance.cpu_seconds;
        // The group is usually gone already.
        let _ = process::kill_process_group(pid, Signal::KILL);
        self.end_orphans()?;
        self.interruption.check()?;
        Ok(finished)
    }

    /// Kills the process once `clock` has passed, or the judge is interrupted.
    fn wait_for(&self, pid: Pid, clock: Duration) -> Result<Finished> {
        const LONGEST_NAP: Duration = Duration::from_millis(2);
        let start = Instant::now();
        let mut is_overdue = false;
        loop {
            if let Some(mut finished) = try_reap(pid)? {
                finished.out_of_time |= is_overdue;
                return Ok(finished);
            }
            is_overdue = start.elapsed() > clock;
            if is_overdue || self.interruption.check().is_err() {
                process::kill_process(pid, Signal::KILL)?;
            }
            // Most runs are over at once, so the first naps are short.
            std::thread::sleep((start.elapsed() / 16).min(LONGEST_NAP));
        }
    }

    /// Ending an orphan hands its own children to this process, hence the loop.
    fn end_orphans(&self) -> io::Result<()> {
        loop {
            let mut orphans = children()?;
            orphans.retain(|pid| !self.inherited.contains(pid));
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
    let address_bytes = allowance.memory_mib.map_or(UNLIMITED, |mib| (2 * mib + 256) << 20);
    let file_bytes = allowance.file_mib.map_or(UNLIMITED, |mib| mib << 20);
    // The soft limit sends SIGXCPU, and the hard one kills a process that ignores it.
    set_limit(Resource::Cpu, cpu_seconds, cpu_seconds + 1)?;
    set_limit(Resource::As, address_bytes, address_bytes)?;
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

fn children() -> io::Result<Vec<Pid>> {
    // Usually there are none, and asking that is much quicker than reading /proc.
    let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    if process::waitid(WaitId::All, peek).is_err() {
        return Ok(Vec::new());
    }
    let parent_line = format!("\nPPid:\t{}\n", std::process::id());
    let child = |entry: std::fs::DirEntry| {
        let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let status = std::fs::read(entry.path().join("status")).ok()?;
        String::from_utf8_lossy(&status).contains(&parent_line).then_some(pid)
    };
    Ok(std::fs::read_dir("/proc")?.flatten().filter_map(child).collect())
}
