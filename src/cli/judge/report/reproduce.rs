//! The command that shows a failing case again, in any POSIX shell. It is always the judge itself,
//! so that the solution never runs without its limits.

use std::ffi::OsStr;
use std::path::Path;

use crate::cases::suite::DEFAULT_SEED;
use crate::judge::options::{Options, file_of};
use crate::judge::run::compile::DEFAULT_STANDARD;
use crate::judge::run::jdk::JAVAC_OPTIONS;
use crate::judge::run::kind::Kind;
use crate::judge::run::program::Program;
use crate::judge::score::ShellCommand;
use crate::limits::{DEFAULT_MIB, DEFAULT_SECONDS};

/// Options that have their default values are left out, and so is `--keep`, whose folder would serve
/// only once. There is no result if the case came through a pipe and was not kept.
pub fn of_case(options: &Options, program: &Program, case: &str) -> Option<ShellCommand> {
    let cases = match &options.cases {
        Some(path) if !can_be_read_again(path) => {
            Some(options.keep.as_ref()?.join(file_of(case, "in")))
        }
        cases => cases.clone(),
    };
    let mut command = Vec::new();
    // They may have been set for one command only, as CXX is for a sanitizer.
    for (kind, name) in [(Kind::Cpp, "CXX"), (Kind::Java, JAVAC_OPTIONS)] {
        if let Some(value) = std::env::var_os(name).filter(|_| program.kind == kind) {
            command.push(format!("{name}={}", quote(value)));
        }
    }
    let this_program = std::env::args_os().next().unwrap_or("camas".into());
    command.extend([quote(this_program), "judge".into(), quote(&program.source)]);
    if options.no_sandbox {
        command.push("--no-sandbox".into());
    }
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
    Some(command)
}

/// The name of a descriptor means something else to the next command.
fn can_be_read_again(path: &Path) -> bool {
    let is_descriptor = ["/dev/stdin", "/dev/fd", "/proc"].iter().any(|it| path.starts_with(it));
    !is_descriptor && (path.is_file() || path.is_dir())
}

fn quote(argument: impl AsRef<OsStr>) -> String {
    let argument = argument.as_ref().to_string_lossy();
    shlex::try_quote(&argument).map_or_else(|_| argument.to_string(), String::from)
}
