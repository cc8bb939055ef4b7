//! The command that shows a failing case again, in any POSIX shell. It is always the judge itself,
//! so that the solution never runs without its limits.

use std::path::Path;

use crate::cases::suite::DEFAULT_SEED;
use crate::judge::compile::compiler::DEFAULT_STANDARD;
use crate::judge::compile::jdk::JAVAC_OPTIONS;
use crate::judge::compile::kind::Kind;
use crate::judge::compile::program::Program;
use crate::judge::kept::file_of;
use crate::judge::options::Options;
use crate::judge::score::ShellCommand;
use crate::limits::Limits;
use crate::printable::shell_word;

/// The command has no `--keep`, since that folder is no longer empty. There is no result if a case came
/// through a pipe and was not kept.
pub fn of_case(
    options: &Options,
    limits: Limits,
    program: &Program,
    case: &str,
) -> Option<ShellCommand> {
    let mut command = Vec::new();
    // These variables may have been set for one command only, as CXX is for a sanitizer.
    for (kind, name) in [(Kind::Cpp, "CXX"), (Kind::Java, JAVAC_OPTIONS)] {
        if let Some(value) = std::env::var_os(name).filter(|_| program.kind == kind) {
            command.push(format!("{name}={}", shell_word(value)));
        }
    }
    let this_program = std::env::args_os().next().unwrap_or("camas".into());
    command.extend([shell_word(this_program), "judge".into(), shell_word(&program.source)]);
    if options.no_sandbox {
        command.push("--no-sandbox".into());
    }
    let mut time_limit = options.limits.time_limit;
    let mut memory_limit = options.limits.memory_limit;
    if options.cases.iter().all(|path| can_be_read_again(path)) {
        command.extend(options.cases.iter().map(|path| format!("--cases {}", shell_word(path))));
        if options.seed != DEFAULT_SEED {
            command.push(format!("--seed {}", options.seed));
        }
        // With the equals sign, a name may start with a dash.
        command.push(format!("--only={}", shell_word(case)));
    } else {
        let kept = options.keep.as_ref()?.join(file_of(case, "in"));
        command.push(format!("--cases {}", shell_word(kept)));
        // The kept copy lies in no task's folder, so the limits have to be given as flags.
        time_limit = Some(limits.time_limit);
        memory_limit = Some(limits.memory_limit);
    }
    command.extend(time_limit.map(|seconds| format!("--time-limit {seconds}")));
    command.extend(memory_limit.map(|mib| format!("--memory-limit {mib}")));
    if options.std != DEFAULT_STANDARD {
        command.push(format!("--std {}", shell_word(&options.std)));
    }
    Some(command)
}

/// A pipe is used up, and a path such as `/dev/fd/63` or `/dev/stdin` is another file in each command.
fn can_be_read_again(path: &Path) -> bool {
    let is_descriptor = ["/dev/stdin", "/dev/fd", "/proc"].iter().any(|it| path.starts_with(it));
    !is_descriptor && (path.is_file() || path.is_dir())
}
