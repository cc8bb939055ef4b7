//! What a build that worked tells about a solution. None of it changes a score.

use std::path::Path;

use super::tool::quotes_the_source;

#[derive(Default)]
pub struct Remarks {
    /// The first line of each warning of the compiler.
    pub warnings: Vec<String>,
    /// The names of the headers that are not the system's, which CMS would not have.
    pub own_headers: Vec<String>,
}

/// Reads the messages of GCC, Clang or javac.
pub fn warnings_in(printed: &str) -> Vec<String> {
    let is_warning = |line: &&str| line.contains(": warning: ") && !quotes_the_source(line);
    printed.lines().filter(is_warning).map(String::from).collect()
}

/// Reads the rules for make that `-MMD -MP` writes, where each header has a line `PATH:` to itself.
pub fn headers_in(rules: &[u8]) -> Vec<String> {
    let name = |path: &str| {
        let path = path.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$");
        Path::new(&path).file_name().unwrap_or_default().display().to_string()
    };
    let rules = String::from_utf8_lossy(rules);
    rules.lines().skip(1).filter_map(|line| line.strip_suffix(':')).map(name).collect()
}
