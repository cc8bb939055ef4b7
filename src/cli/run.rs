//! Runs a process under limits, and leaves none behind. It guards against mistakes, not malice.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use crate::limits::{FILE_MIB, Finished, Limits};

pub struct Runner {
    interrupted: Arc<AtomicBool>,
    /// Children that a shell left to this process, such as the reader of `> >(tee log)`.
    inherited: Vec<i32>,
}

impl Runner {
    pub fn new() -> Result<Self> {
        let interrupted = Arc::default();
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT] {
            signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
        }
        // SAFETY: it takes no pointer. Orphans now come to this process, which can end them.
        succeeded(unsafe { libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1) })?;
        Ok(Self { interrupted, inherited: children()? })
    }

    pub fn run(&self, command: &mut Command, limits: Limits) -> Result<Finished> {
        // SAFETY: `restrict` only makes system calls, which is allowed between fork and exec.
        unsafe { command.pre_exec(move || restrict(limits)) };
        let program = command.get_program().display().to_string();
        let child =
            command.process_group(0).spawn().with_context(|| format!("cannot run {program}"))?;
        let pid = child.id() as i32;

        // A process that sleeps or blocks uses no CPU time.
        let deadline = Instant::now() + Duration::from_secs_f64(2.0 * limits.time_limit + 1.0);
        let mut overdue = false;
        let (status, usage) = loop {
            if let Some(ended) = reap(pid, libc::WNOHANG)? {
                break ended;
            }
            overdue = Instant::now() > deadline;
            if overdue || self.interrupted.load(Ordering::Relaxed) {
                kill(pid);
            }
            std::thread::sleep(Duration::from_millis(2));
        };
        kill(-pid);
        self.end_orphans()?;
        ensure!(!self.interrupted.load(Ordering::Relaxed), "interrupted");

        let in_seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
        let cpu_seconds = in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime);
        let out_of_time =
            overdue || cpu_seconds > limits.time_limit || status.signal() == Some(libc::SIGXCPU);
        Ok(Finished { status, cpu_seconds, peak_mib: usage.ru_maxrss as f64 / 1024.0, out_of_time })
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
                kill(pid);
                reap(pid, 0)?;
            }
        }
    }
}

fn restrict(limits: Limits) -> io::Result<()> {
    let cpu = limits.time_limit.ceil() as u64;
    // The verdict goes by the memory touched, as a judge's does. This cap only stops a runaway.
    let address_space = (2 * limits.memory_limit + 256) << 20;
    for (resource, soft, hard) in [
        (libc::RLIMIT_CPU, cpu, cpu + 1),
        (libc::RLIMIT_AS, address_space, address_space),
        (libc::RLIMIT_STACK, libc::RLIM_INFINITY, libc::RLIM_INFINITY),
        (libc::RLIMIT_FSIZE, FILE_MIB << 20, FILE_MIB << 20),
        (libc::RLIMIT_CORE, 0, 0),
    ] {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: both calls get a pointer to a live rlimit.
        unsafe {
            succeeded(libc::getrlimit(resource, &mut limit))?;
            limit = libc::rlimit {
                rlim_cur: soft.min(limit.rlim_max),
                rlim_max: hard.min(limit.rlim_max),
            };
            succeeded(libc::setrlimit(resource, &limit))?;
        }
    }
    // SAFETY: it takes no pointer. The child now dies with the judge, however that ends.
    succeeded(unsafe { libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL) })
}

fn reap(pid: i32, options: i32) -> io::Result<Option<(ExitStatus, libc::rusage)>> {
    let mut status = 0;
    // SAFETY: a rusage is plain integers, so zeroes are valid, and both pointers are to locals.
    let (reaped, usage) = unsafe {
        let mut usage = std::mem::zeroed();
        (libc::wait4(pid, &mut status, options, &mut usage), usage)
    };
    succeeded(reaped)?;
    Ok((reaped == pid).then(|| (ExitStatus::from_raw(status), usage)))
}

/// A negative `pid` is a process group. One that is already gone is no error.
fn kill(pid: i32) {
    // SAFETY: it takes no pointer.
    unsafe { libc::kill(pid, libc::SIGKILL) };
}

fn children() -> io::Result<Vec<i32>> {
    let parent_line = format!("\nPPid:\t{}\n", std::process::id());
    let child = |entry: std::fs::DirEntry| {
        let pid = entry.file_name().to_str()?.parse().ok()?;
        let status = std::fs::read(entry.path().join("status")).ok()?;
        String::from_utf8_lossy(&status).contains(&parent_line).then_some(pid)
    };
    Ok(std::fs::read_dir("/proc")?.flatten().filter_map(child).collect())
}

fn succeeded(result: i32) -> io::Result<()> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
