//! Turns the signals that would end this process into an error, so that it cleans up first.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, ensure};
use signal_hook::consts::*;

#[cfg(unix)]
const ENDING: &[i32] = &[SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ];
#[cfg(not(unix))]
const ENDING: &[i32] = &[SIGINT, SIGTERM];

#[derive(Clone)]
pub struct Interruption(Arc<AtomicBool>);

impl Interruption {
    /// A signal that is being ignored, as `nohup` arranges, stays ignored.
    pub fn watch() -> Result<Self> {
        let (arrived, ignored) = (Arc::default(), ignored_signals().unwrap_or(0));
        for &signal in ENDING.iter().filter(|&signal| ignored >> (signal - 1) & 1 == 0) {
            signal_hook::flag::register(signal, Arc::clone(&arrived))?;
        }
        Ok(Self(arrived))
    }

    pub fn check(&self) -> Result<()> {
        ensure!(!self.0.load(Ordering::Relaxed), "interrupted");
        Ok(())
    }
}

/// A mask with bit 0 for signal 1, where the system tells it.
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}
