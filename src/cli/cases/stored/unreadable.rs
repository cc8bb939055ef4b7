//! What becomes of a file that cannot be read, in a folder or in a zip.

use std::fmt::Display;
use std::path::Path;

use anyhow::{Result, ensure};

use super::names;
use crate::printable::say;

pub const LEADS_NOWHERE: &str = "it is a link that leads to no file";

/// Warns of the file, unless it is named like a case, which makes it an error.
pub fn skip(shown: &Path, why: impl Display) -> Result<()> {
    ensure!(!names::is_input(shown), "cannot read {}: {why}", shown.display());
    say(format_args!("{}: warning: skipped: {why}", shown.display()));
    Ok(())
}
