//! What a file's name says about it.

use std::ffi::OsStr;
use std::path::Path;

use crate::files::has_ending;

/// The endings of an answer that has its input's name.
pub const ANSWER_ENDINGS: [&str; 3] = ["dat", "ans", "out"];

/// Whether it is `NAME.in` or `inputN.txt`. Such a file is a case whatever it holds.
pub fn is_input(path: &Path) -> bool {
    has_ending(path, &["in"]) || is_numbered(path, "input")
}

/// Whether the name alone makes it an answer. `answers.rs` finds some more by their inputs' names.
pub fn is_answer(path: &Path) -> bool {
    has_ending(path, &ANSWER_ENDINGS)
        || has_ending(path, &["err"])
        || stem(path).to_ascii_lowercase().starts_with("output")
}

/// Whether the name is one that people also give to their own program's output.
pub fn may_be_an_attempt(path: &Path) -> bool {
    has_ending(path, &["out"]) || is_called(path, "output.txt")
}

pub fn is_task_zip(path: &Path) -> bool {
    is_called(path, "casos.zip")
}

/// Whether `package` or `judge --keep` writes a file of this name beside its cases.
pub fn is_ours(path: &Path) -> bool {
    const IN_A_TASK: [&str; 5] =
        ["camas.pdf", "checker", "config.json", "statement.pdf", "task.yaml"];
    const BUILT: [&str; 5] =
        ["camas.java", "compiler.log", "grader.cpp", "grader.java", "solution"];
    let is_kit = stem(path).starts_with("camas-") && has_ending(path, &["zip"]);
    is_kit
        || IN_A_TASK.iter().chain(&BUILT).any(|name| is_called(path, name))
        || has_ending(path, &["class", "err", "out"])
}

/// Whether a file or folder of this name is one that systems and tools leave behind.
pub fn is_clutter(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

/// Whether the last part of the path is `name`, in any letter case.
pub fn is_called(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|found| found.eq_ignore_ascii_case(name))
}

/// Whether the name is `kind`, a number and `.txt`, as in the task folders of CMS.
pub fn is_numbered(path: &Path, kind: &str) -> bool {
    let stem = stem(path).to_ascii_lowercase();
    let number = stem.strip_prefix(kind).unwrap_or_default();
    let is_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    is_number && has_ending(path, &["txt"])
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

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// Gives each folder above a file, followed by a slash.
pub fn folders_above(path: &Path) -> String {
    let folders = path.parent().into_iter().flatten();
    folders.map(|folder| format!("{}/", folder.to_string_lossy())).collect()
}
