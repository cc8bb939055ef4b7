//! The command that shows a failing case again, in any POSIX shell. It is always the judge itself,
//! so that the solution never runs without its limits.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::cases::suite::DEFAULT_SEED;
use crate::judge::options::{Options, file_of};
use crate::judge::run::compile::DEFAULT_STANDARD;
use crate::judge::run::program::Kind;
use crate::judge::score::{Reproduction, ShellCommand};
use crate::limits::{DEFAULT_MIB, DEFAULT_SECONDS};

/// The solution at index `solution` is of that `kind`, and has failed `case`. There is no result if
/// the case came through a pipe and was not kept.
pub fn of_case(options: &Options, solution: usize, kind: Kind, case: &str) -> Option<Reproduction> {
    let cases = match &options.cases {
        Some(path) if !can_be_read_again(path) => {
            Some(options.keep.as_ref()?.join(file_of(case, "in")))
        }
        cases => cases.clone(),
    };
    let mut command = judge_again(options, solution, kind, cases, case);
    let case_folder;
    let program_folder;
    if let Some(kept) = &options.keep {
        case_folder = kept.clone();
        program_folder = kept.join(options.folder_of(solution));
    } else {
        // Nothing was kept, so the command makes the files.
        case_folder = unused_folder(solution);
        program_folder = case_folder.clone();
        command.push(format!("--keep {}", quote(&case_folder)));
    }
    Some(Reproduction {
        command,
        input: case_folder.join(file_of(case, "in")),
        output: program_folder.join(file_of(case, "out")),
        errors: program_folder.join(file_of(case, "err")),
    })
}

/// The name of a descriptor means something else to the next command.
fn can_be_read_again(path: &Path) -> bool {
    let is_descriptor = ["/dev/stdin", "/dev/fd", "/proc"].iter().any(|it| path.starts_with(it));
    !is_descriptor && (path.is_file() || path.is_dir())
}

/// Each solution of a class gets a different one.
fn unused_folder(solution: usize) -> PathBuf {
    let numbered = (1..).map(|number| PathBuf::from(format!("failing-{number}")));
    numbered.filter(|folder| !folder.exists()).nth(solution).unwrap_or_default()
}

/// Options that have their default values are left out.
fn judge_again(
    options: &Options,
    solution: usize,
    kind: Kind,
    cases: Option<PathBuf>,
    case: &str,
) -> ShellCommand {
    let mut command = Vec::new();
    // It may have been set for one command only, as it is for a sanitizer.
    if let Some(cxx) = std::env::var_os("CXX").filter(|_| kind == Kind::Cpp) {
        command.push(format!("CXX={}", quote(cxx)));
    }
    command.extend([this_program(), "judge".into(), quote(&options.solutions[solution])]);
    if let Some(cases) = cases {
        command.push(format!("--cases {}", quote(cases)));
    }
    if options.seed != DEFAULT_SEED {
        command.push(format!("--seed {}", options.seed));
    }
    // With the equals sign, a name may start with a dash.
    command.push(format!("--only={}", quote(case)));
    if options.limits.time_limit != DEFAULT_SECONDS {
        command.push(format!("--time-limit {}", options.limits.time_limit));
    }
    if options.limits.memory_limit != DEFAULT_MIB {
        command.push(format!("--memory-limit {}", options.limits.memory_limit));
    }
    if options.std != DEFAULT_STANDARD {
        command.push(format!("--std {}", quote(&options.std)));
    }
    command
}

fn this_program() -> String {
    quote(std::env::args_os().next().unwrap_or("camas".into()))
}

fn quote(argument: impl AsRef<OsStr>) -> String {
    let argument = argument.as_ref().to_string_lossy();
    shlex::try_quote(&argument).map_or_else(|_| argument.to_string(), String::from)
}
