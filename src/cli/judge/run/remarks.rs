//! What a build that worked tells about a solution. None of it changes a score.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::messages::{self, Role};
use crate::files;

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
    let warnings = messages::split(printed).into_iter().filter(|it| it.role == Role::Warning);
    warnings.map(|warning| warning.heading.into()).collect()
}

/// Takes the two lists of a solution's headers, from `-MMD` and from `-M`.
pub fn own_headers(outside_the_system: &Path, every_header: &Path) -> Result<Vec<String>> {
    let outside = headers_in(outside_the_system)?;
    let mut names = Vec::new();
    for path in headers_in(every_header)? {
        // The compiler counts this folder as the system's, but it holds what was installed by hand.
        let is_added = outside.contains(&path) || path.starts_with("/usr/local/include");
        // The standard library may be installed by hand too, or be named by the environment.
        let is_standard = path.starts_with("/usr") && path.iter().any(|folder| folder == "c++");
        if is_added && !is_standard {
            names.push(path.file_name().unwrap_or_default().display().to_string());
        }
    }
    Ok(names)
}

/// Reads the rules for make that `-MP` writes, where each header has a line `PATH:` to itself.
fn headers_in(rules: &Path) -> Result<Vec<PathBuf>> {
    let unescaped = |path: &str| path.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$");
    let rules = String::from_utf8_lossy(&files::read(rules)?).into_owned();
    let paths = rules.lines().skip(1).filter_map(|line| line.strip_suffix(':'));
    Ok(paths.map(unescaped).map(PathBuf::from).collect())
}
