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
use crate::printable::escaped;

/// It leaves out `--keep`, whose folder would serve only once. There is no result if the case came
/// through a pipe and was not kept.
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
    command.extend(options.limits.time_limit.map(|seconds| format!("--time-limit {seconds}")));
    command.extend(options.limits.memory_limit.map(|mib| format!("--memory-limit {mib}")));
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

/// Gives a word that is safe to print, and that a shell turns back into the same bytes.
fn quote(argument: impl AsRef<OsStr>) -> String {
    let printable = argument.as_ref().to_str().filter(|&text| escaped(text) == text);
    if let Some(Ok(quoted)) = printable.map(shlex::try_quote) {
        return quoted.into();
    }
    let spell = |&byte: &u8| match byte {
        b'.'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    let spelt = String::from_iter(argument.as_ref().as_encoded_bytes().iter().map(spell));
    format!("\"$(printf '{spelt}')\"")
}
