//! Runs a process under limits, and leaves none behind. It guards against mistakes, not malice.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::process::{self, Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, WaitOptions};

use super::usage::{Allowance, FILE_MIB, Finished};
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

    pub fn run(&self, command: &mut Command, allowance: Allowance) -> Result<Finished> {
        // SAFETY: `restrict` only makes system calls, which is allowed between fork and exec.
        unsafe { command.pre_exec(move || restrict(allowance)) };
        let program = command.get_program().display().to_string();
        let child =
            command.process_group(0).spawn().with_context(|| format!("cannot run {program}"))?;
        let (pid, start) = (Pid::from_child(&child), Instant::now());

        // A process that sleeps or blocks uses no CPU time.
        let mut overdue = false;
        let (status, usage) = loop {
            if let Some(ended) = try_reap(pid)? {
                break ended;
            }
            overdue = start.elapsed() > allowance.clock;
            if overdue || self.interruption.check().is_err() {
                process::kill_process(pid, Signal::KILL)?;
            }
            std::thread::sleep((start.elapsed() / 16).min(Duration::from_millis(2)));
        };
        // The group is usually gone already.
        let _ = process::kill_process_group(pid, Signal::KILL);
        self.end_orphans()?;
        self.interruption.check()?;

        let in_seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
        let cpu_seconds = in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime);
        let signal = status.signal();
        let hard_stack = process::getrlimit(Resource::Stack).maximum;
        Ok(Finished {
            status,
            cpu_seconds,
            peak_mib: usage.ru_maxrss as f64 / 1024.0,
            out_of_time: overdue
                || cpu_seconds > allowance.cpu_seconds
                || signal == Some(libc::SIGXCPU),
            maybe_out_of_stack_mib: hard_stack
                .filter(|_| signal == Some(libc::SIGSEGV))
                .map(|bytes| bytes as f64 / f64::from(1 << 20)),
        })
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

fn restrict(allowance: Allowance) -> io::Result<()> {
    const UNLIMITED: u64 = u64::MAX;
    let cpu = allowance.cpu_seconds.ceil() as u64;
    let address_space = allowance.address_mib.map_or(UNLIMITED, |mib| mib << 20);
    for (resource, soft, hard) in [
        (Resource::Cpu, cpu, cpu + 1),
        (Resource::As, address_space, address_space),
        (Resource::Stack, UNLIMITED, UNLIMITED),
        (Resource::Fsize, FILE_MIB << 20, FILE_MIB << 20),
        (Resource::Core, 0, 0),
    ] {
        let ceiling = process::getrlimit(resource).maximum.unwrap_or(UNLIMITED);
        let [current, maximum] = [soft, hard].map(|limit| Some(limit.min(ceiling)));
        process::setrlimit(resource, Rlimit { current, maximum })?;
    }
    // The child now dies with the judge, however that ends.
    Ok(process::set_parent_process_death_signal(Some(Signal::KILL))?)
}

/// rustix has no `wait4`, and only it tells one child's peak memory.
fn try_reap(pid: Pid) -> io::Result<Option<(ExitStatus, libc::rusage)>> {
    let mut status = 0;
    // SAFETY: a rusage is plain integers, so zeroes are valid, and both pointers are to locals.
    let (reaped, usage) = unsafe {
        let mut usage = std::mem::zeroed();
        (libc::wait4(pid.as_raw_pid(), &mut status, libc::WNOHANG, &mut usage), usage)
    };
    match reaped {
        ..0 => Err(io::Error::last_os_error()),
        0 => Ok(None),
        _ => Ok(Some((ExitStatus::from_raw(status), usage))),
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
