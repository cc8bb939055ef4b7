//! What `judge --keep` calls the files that it writes beside its cases. A search for cases may meet
//! them later.

use std::path::Path;

use crate::files::{has_ending, is_called};
use crate::kit::{CPP_GRADER_FILE, JAVA_GRADER_FILE, JAVA_SOLUTION_FILE};

/// The program that is built from C++.
pub const EXECUTABLE: &str = "solution";
/// All that the compiler printed.
pub const LOG: &str = "compiler.log";
/// Each solution of a class gets this file.
pub const REPORT: &str = "report.txt";
/// This file marks a folder that a search must not take for more cases.
pub const NOT_CASES: &str = "NOT_CASES.txt";
/// What a solution printed on a case is saved under the case's name, with these endings.
pub const OUTPUT_ENDING: &str = "out";
pub const ERRORS_ENDING: &str = "err";

pub fn is_kept(path: &Path) -> bool {
    let sources = [CPP_GRADER_FILE, JAVA_GRADER_FILE, JAVA_SOLUTION_FILE];
    sources.iter().chain(&[EXECUTABLE, LOG, NOT_CASES]).any(|name| is_called(path, name))
        || has_ending(path, &["class", OUTPUT_ENDING, ERRORS_ENDING])
}
