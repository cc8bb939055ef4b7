//! What a file's name says about it.

use std::path::Path;

use crate::files::{has_ending, is_called, stem};
use crate::kept_names::{ERRORS_ENDING, REPORT};

/// The endings of an answer that has its input's name.
pub const ANSWER_ENDINGS: [&str; 3] = ["dat", "ans", "out"];

/// Whether it is `NAME.in` or `inputN.txt`. Such a file is a case whatever it holds.
pub fn is_input(path: &Path) -> bool {
    has_ending(path, &["in"]) || is_numbered(path, "input")
}

/// Whether the name alone makes it an answer. Some more are found by their inputs' names.
pub fn is_answer(path: &Path) -> bool {
    has_ending(path, &ANSWER_ENDINGS)
        || has_ending(path, &[ERRORS_ENDING])
        || stem(path).to_ascii_lowercase().starts_with("output")
}

/// Whether the name is one that people also give to their own program's output.
pub fn may_be_an_attempt(path: &Path) -> bool {
    has_ending(path, &["out"]) || is_called(path, "output.txt")
}

/// Whether it is a report in a folder such as `1-ana`. A report starts with a case's name, which may
/// be numbers, so its content could pass for a case.
pub fn is_report(path: &Path) -> bool {
    let folder = stem(path.parent().unwrap_or(path));
    is_called(path, REPORT) && folder.split_once('-').is_some_and(|(number, _)| is_number(number))
}

/// Whether the name is `kind`, a number and `.txt`, as in the task folders of CMS.
pub fn is_numbered(path: &Path, kind: &str) -> bool {
    let stem = stem(path).to_ascii_lowercase();
    stem.strip_prefix(kind).is_some_and(is_number) && has_ending(path, &["txt"])
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// If a case has one of OIA's names, such as `old/S456E01`, this gives its folder and its number.
pub fn without_subtasks(case: &str) -> Option<String> {
    let (folder, name) = case.split_at(case.rfind('/').map_or(0, |slash| slash + 1));
    let (subtasks, number) = name.strip_prefix('S')?.trim_end_matches('+').split_once('E')?;
    (is_number(subtasks) && is_number(number)).then(|| format!("{folder}{number}"))
}

/// Names the case in a file. The ending goes, unless it is what tells the cases apart, as it does
/// in `input.007` and `input.large`.
pub fn case_name(path: &Path) -> String {
    let ending = path.extension().unwrap_or_default().as_encoded_bytes();
    let follows_input =
        stem(path).eq_ignore_ascii_case("input") && !has_ending(path, &["in", "txt"]);
    if follows_input || ending.iter().any(u8::is_ascii_digit) {
        return path.file_name().unwrap_or_default().to_string_lossy().into();
    }
    stem(path)
}

/// Gives each folder above a file, followed by a slash.
pub fn folders_above(path: &Path) -> String {
    let folders = path.parent().into_iter().flatten();
    folders.map(|folder| format!("{}/", folder.to_string_lossy())).collect()
}
