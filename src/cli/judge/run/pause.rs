//! Holds Ctrl-Z back while a process runs. It would pause only the judge, and so leave that process
//! with nothing to limit its memory.

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use signal_hook::consts::SIGTSTP;
use signal_hook::{flag, low_level};

use crate::interruption::is_ignored;

pub struct Pause {
    is_allowed: Arc<AtomicBool>,
    is_wanted: Arc<AtomicBool>,
}

impl Pause {
    pub fn watch() -> io::Result<Self> {
        let pause = Self { is_allowed: Arc::new(true.into()), is_wanted: Arc::default() };
        if !is_ignored(SIGTSTP) {
            flag::register(SIGTSTP, Arc::clone(&pause.is_wanted))?;
            flag::register_conditional_default(SIGTSTP, Arc::clone(&pause.is_allowed))?;
        }
        Ok(pause)
    }

    /// A Ctrl-Z that comes during `work` takes effect after it.
    pub fn put_off<T>(&self, work: impl FnOnce() -> anyhow::Result<T>) -> anyhow::Result<T> {
        self.is_wanted.store(false, SeqCst);
        self.is_allowed.store(false, SeqCst);
        let result = work();
        self.is_allowed.store(true, SeqCst);
        if self.is_wanted.load(SeqCst) {
            low_level::raise(SIGTSTP)?;
        }
        result
    }
}
