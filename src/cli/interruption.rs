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
        let arrived = Arc::default();
        for &signal in ENDING {
            if !is_ignored(signal) {
                signal_hook::flag::register(signal, Arc::clone(&arrived))?;
            }
        }
        Ok(Self(arrived))
    }

    pub fn check(&self) -> Result<()> {
        ensure!(!self.0.load(Ordering::Relaxed), "interrupted");
        Ok(())
    }
}

pub fn is_ignored(signal: i32) -> bool {
    ignored_signals().is_some_and(|mask| mask & (1 << (signal - 1)) != 0)
}

/// Gives a mask in which bit 0 stands for signal 1. Only Linux tells this.
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}
