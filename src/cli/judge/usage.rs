//! What a process may use, and what it did use.

use std::process::ExitStatus;
use std::time::Duration;

/// The most that a process may write to one file. A right answer takes under 5 MiB.
pub const FILE_MIB: u64 = 64;

/// What a process may use.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub struct Allowance {
    pub cpu_seconds: f64,
    pub clock: Duration,
    /// A cap on the address space that only stops a runaway, or none.
    pub address_mib: Option<u64>,
}

/// How a process ended, and what it used.
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub struct Finished {
    pub status: ExitStatus,
    pub cpu_seconds: f64,
    pub peak_mib: f64,
    pub out_of_time: bool,
    /// The hard limit on its stack, if there is one and it ended as an overflow does.
    pub maybe_out_of_stack_mib: Option<f64>,
}
