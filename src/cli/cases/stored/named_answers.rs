//! Finds the jury's answers to an input, by their names.
//!
//! | input | answers |
//! | --- | --- |
//! | `x.in`, `x.txt`, `x` | `x.dat`, `x.ans`, `x.out` |
//! | `x`, with no ending | also `x.a` |
//! | `input…` | also `output…` |
//! | `in/x`, `input/x` | also any of those, or `x` itself, in `out/` or `output/` |

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use super::names::{self, ANSWER_ENDINGS};
use crate::files::{Located, is_called};

/// A file's name, with the parts whose letter case does not matter in lower case. It is kept as
/// bytes, because a name need not be UTF-8.
type Key = Vec<u8>;

/// It remembers each folder that it has listed, since a folder may hold thousands of cases.
#[derive(Default)]
pub struct AnswerFinder {
    /// The key is a folder's real path, since each `N/..` is another spelling of the same one.
    listings: HashMap<PathBuf, HashMap<Key, Vec<OsString>>>,
}

impl AnswerFinder {
    pub fn answers_to(&mut self, input: &Located) -> Vec<Located> {
        // The dot gives a folder to a path that is only a name.
        let folder = Path::new(".").join(&input.path).with_file_name("");
        let own_name = input.path.file_name().unwrap_or_default();
        let mut keys = answer_keys(own_name.as_ref());

        let beside = self.entries(&folder, &keys).into_iter().map(PathBuf::from);
        let mut found: Vec<_> =
            beside.filter(|name| name != own_name && !names::is_input(name)).collect();

        if is_for_inputs(&folder) || names::is_numbered(&input.path, "input") {
            keys.push(key_of(own_name));
            for sibling in self.entries(&folder.join(".."), &[b"out".into(), b"output".into()]) {
                let way = Path::new("..").join(sibling);
                let names = self.entries(&folder.join(&way), &keys);
                found.extend(names.into_iter().map(|name| way.join(name)));
            }
        }

        let locate = |way: PathBuf| Located {
            path: input.path.with_file_name(&way),
            shown: input.shown.with_file_name(&way),
        };
        found.into_iter().map(locate).filter(|answer| answer.path.is_file()).collect()
    }

    /// Gives the names in `folder` that have one of `keys`.
    fn entries(&mut self, folder: &Path, keys: &[Key]) -> Vec<OsString> {
        let Ok(real) = folder.canonicalize() else { return Vec::new() };
        let listing = self.listings.entry(real).or_insert_with(|| list(folder));
        keys.iter().filter_map(|key| listing.get(key)).flatten().cloned().collect()
    }
}

/// Answers are optional, so a folder that cannot be listed counts as an empty one.
fn list(folder: &Path) -> HashMap<Key, Vec<OsString>> {
    let mut listing: HashMap<_, Vec<_>> = HashMap::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        listing.entry(key_of(&entry.file_name())).or_default().push(entry.file_name());
    }
    listing
}

fn is_for_inputs(folder: &Path) -> bool {
    // The folder may have been given as ".", or through a link.
    let real = folder.canonicalize().unwrap_or_default();
    [folder, &real].iter().any(|path| is_called(path, "in") || is_called(path, "input"))
}

fn answer_keys(input: &Path) -> Vec<Key> {
    let stem = input.file_stem().unwrap_or_default();
    let with_ending = |ending: &str| {
        let mut name = stem.to_owned();
        name.push(format!(".{ending}"));
        key_of(&name)
    };
    let mut keys: Vec<Key> = ANSWER_ENDINGS.into_iter().map(with_ending).collect();
    if input.extension().is_none() {
        keys.push(with_ending("a"));
    }
    if let Some(rest) = key_of(input.as_os_str()).strip_prefix(b"input") {
        keys.push([b"output", rest].concat());
    }
    keys
}

/// Only the ending, and a leading `input`, `output` or `out`, are put in lower case, because `a.in`
/// and `A.in` may be two cases.
fn key_of(name: &OsStr) -> Key {
    let mut key = name.as_encoded_bytes().to_vec();
    if let Some(dot) = key.iter().rposition(|&byte| byte == b'.') {
        key[dot..].make_ascii_lowercase();
    }
    for start in ["input", "output", "out"] {
        if key.to_ascii_lowercase().starts_with(start.as_bytes()) {
            key[..start.len()].make_ascii_lowercase();
        }
    }
    key
}
