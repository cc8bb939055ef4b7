//! Finds the headers that a C++ solution includes and CMS would not have.

use std::path::Path;

use super::cxx::Cxx;
use super::messages;
use crate::files;

/// Under `-MP`, a compiler writes a line `PATH:` for each header in the file `rules`. A header that it
/// was not allowed to open shows only in what it `printed`. `copy` is the solution itself.
pub fn own(cxx: &Cxx, rules: &Path, printed: &str, copy: &Path) -> Vec<String> {
    // After some errors, the compiler writes no rules.
    let rules = files::read_text(rules, rules, u64::MAX).unwrap_or_default();
    let unescaped = |path: &str| path.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$");
    let listed = rules.lines().skip(1).filter_map(|line| line.strip_suffix(':')).map(unescaped);
    let messages = messages::split(printed);
    let denied = messages.iter().filter_map(|it| it.words().strip_suffix(": Permission denied"));
    // GCC gives the path alone, and Clang quotes it after a few words.
    let denied = denied.filter_map(|it| it.strip_prefix("error: ")?.rsplit_terminator('\'').next());

    let mut names = Vec::new();
    for path in listed.chain(denied.map(String::from)) {
        let path = Path::new(&path);
        let name = path.file_name().unwrap_or_default().display().to_string();
        if path != copy && !cxx.provides(path) && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}
