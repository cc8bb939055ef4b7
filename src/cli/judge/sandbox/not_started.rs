//! What the user is told of a process that could not start.

use std::fmt;

pub const MAY_BE_CONFINEMENT: &str = "Runs are confined, which may be the cause: for code that you would run yourself, add --no-sandbox.";

/// Why a file cannot be run. It is found in the error that says so.
#[derive(Debug)]
pub struct NotStarted(pub &'static str);

impl fmt::Display for NotStarted {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0)
    }
}
