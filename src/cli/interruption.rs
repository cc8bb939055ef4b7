//! Turns the signals that would end this process into an error, so that it cleans up first.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use anyhow::{Result, ensure};
use signal_hook::consts::*;

#[cfg(unix)]
const ENDING: &[i32] = &[SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ];
#[cfg(not(unix))]
const ENDING: &[i32] = &[SIGINT, SIGTERM];

/// The number of the last such signal to arrive, or 0.
static ARRIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// A signal that is being ignored, as `nohup` arranges, stays ignored.
pub fn watch() -> Result<()> {
    static IS_WATCHING: AtomicBool = AtomicBool::new(false);
    if IS_WATCHING.swap(true, Ordering::Relaxed) {
        return Ok(());
    }
    let ignored = ignored_signals().unwrap_or(0);
    for &signal in ENDING {
        if ignored & (1 << (signal - 1)) == 0 {
            signal_hook::flag::register_usize(signal, Arc::clone(&ARRIVED), signal as usize)?;
        }
    }
    Ok(())
}

pub fn check() -> Result<()> {
    ensure!(ARRIVED.load(Ordering::Relaxed) == 0, "interrupted");
    Ok(())
}

/// After Ctrl-C, a shell goes on with its loop or script unless the command dies of that signal.
pub fn die_after_ctrl_c() {
    if cfg!(unix) && ARRIVED.load(Ordering::Relaxed) == SIGINT as usize {
        // Linux drops the signal that process 1 sends itself, as in a container.
        if std::process::id() == 1 {
            std::process::exit(128 + SIGINT);
        }
        let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
    }
}

/// Gives a mask in which bit 0 stands for signal 1. Only Linux tells this.
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}
