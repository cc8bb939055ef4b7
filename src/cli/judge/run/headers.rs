//! Finds the headers that a C++ solution includes and CMS would not have.

use std::path::Path;

/// With these flags, a compiler prints the preprocessed source. In the file that is named next, it
/// writes rules for make, with a line `PATH:` for each header that is not the system's.
pub const LISTING_FLAGS: [&str; 5] = ["-E", "-w", "-MMD", "-MP", "-MF"];

/// Gives the headers' names.
pub fn own_among(rules: &str, preprocessed: &str) -> Vec<String> {
    let unescaped = |path: &str| path.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$");
    let outside = rules.lines().skip(1).filter_map(|line| line.strip_suffix(':')).map(unescaped);
    // A header's text starts with a line such as `# 1 "/usr/include/stdio.h" 1 3`.
    let every =
        preprocessed.lines().filter_map(|line| line.strip_prefix("# 1 \"")?.split('"').next());
    // The compiler counts this folder as the system's, but it holds what was installed by hand.
    let installed = every.filter(|path| path.starts_with("/usr/local/include/")).map(String::from);

    let mut names = Vec::new();
    for path in outside.chain(installed) {
        // The standard library may be installed by hand too, or be named by the environment.
        let is_standard = path.starts_with("/usr/") && path.contains("/c++/");
        let name = Path::new(&path).file_name().unwrap_or_default().display().to_string();
        if !is_standard && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}
