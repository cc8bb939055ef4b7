//! What a build that worked tells about a solution. None of it changes a score.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::tool::quotes_the_source;
use crate::files;

/// The compiler counts this folder as the system's, but it holds what was installed by hand.
const INSTALLED: &str = "/usr/local/include";
/// A compiler that was itself installed by hand keeps the standard library here.
const INSTALLED_STANDARD: &str = "/usr/local/include/c++";

#[derive(Default)]
pub struct Remarks {
    /// The first line of each warning of the compiler.
    pub warnings: Vec<String>,
    /// The names of the headers that are not the system's, which CMS would not have.
    pub own_headers: Vec<String>,
    /// Whether it was linked without `-static`, which this compiler cannot do.
    pub is_dynamic: bool,
}

/// Reads the messages of GCC, Clang or javac.
pub fn warnings_in(printed: &str) -> Vec<String> {
    let is_warning = |line: &&str| line.contains(": warning: ") && !quotes_the_source(line);
    printed.lines().filter(is_warning).map(String::from).collect()
}

/// Takes the two lists of a solution's headers, from `-MMD` and from `-M`.
pub fn own_headers(outside_the_system: &Path, every_header: &Path) -> Result<Vec<String>> {
    let own = headers_in(outside_the_system)?;
    let mut headers = headers_in(every_header)?;
    headers.retain(|path| {
        own.contains(path) || (path.starts_with(INSTALLED) && !path.starts_with(INSTALLED_STANDARD))
    });
    Ok(headers
        .iter()
        .flat_map(|path| path.file_name())
        .map(|it| it.display().to_string())
        .collect())
}

/// Reads the rules for make that `-MP` writes, where each header has a line `PATH:` to itself.
fn headers_in(rules: &Path) -> Result<Vec<PathBuf>> {
    let rules = files::read(rules)?;
    let rules = String::from_utf8_lossy(&rules);
    let paths = rules.lines().skip(1).filter_map(|line| line.strip_suffix(':'));
    Ok(paths
        .map(|it| it.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$").into())
        .collect())
}
