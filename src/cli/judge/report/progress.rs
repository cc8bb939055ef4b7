//! One line on a terminal's standard error, rewritten as the work goes on.

use std::fmt::Arguments;
use std::io::{IsTerminal, Write, stderr};

use super::style::WIDTH;
use crate::printable::shortened;

/// Goes back to the start of the line and erases it.
const ERASE_LINE: &str = "\r\x1b[K";

pub struct Progress {
    is_shown: bool,
}

impl Progress {
    pub fn new(is_wanted: bool) -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        Self { is_shown: is_wanted && stderr().is_terminal() && !is_dumb }
    }

    pub fn show(&self, step: Arguments) {
        if self.is_shown {
            // Progress that cannot be shown is no reason to stop.
            let _ = write!(stderr(), "{ERASE_LINE}{}", shortened(&step.to_string(), WIDTH));
        }
    }

    pub fn clear(&self) {
        self.show(format_args!(""));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
