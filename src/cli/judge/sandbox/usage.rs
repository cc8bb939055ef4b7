//! What a process may use, and what it did use.

use std::process::ExitStatus;
use std::time::Duration;

/// What a process may use.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub struct Allowance {
    pub cpu_seconds: f64,
    /// This ends a process that sleeps or blocks, and so uses no CPU time. A pause does not count.
    pub clock: Duration,
    /// This counts the memory that the process and its descendants have touched.
    pub memory_mib: u64,
    /// This is the most that it may write to one file.
    pub file_mib: Option<u64>,
}

/// How a process ended, and what it used.
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub struct Finished {
    pub status: ExitStatus,
    /// This is in whole milliseconds, as the report shows it.
    pub cpu_seconds: f64,
    pub peak_mib: f64,
    pub out_of_clock_time: bool,
    pub had_segfault: bool,
    /// It touched at least this much stack.
    pub stack_mib: f64,
    /// This is the shell's hard limit on its stack, if there is one.
    pub stack_limit_mib: Option<f64>,
}
