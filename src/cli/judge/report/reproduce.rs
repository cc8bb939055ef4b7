//! Shell commands that show a failing case again, in any POSIX shell.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::cases::suite::DEFAULT_SEED;
use crate::judge::options::{Options, file_of};
use crate::judge::run::compile::DEFAULT_STANDARD;
use crate::judge::run::program::Program;
use crate::judge::score::ShellCommand;
use crate::limits::{DEFAULT_MIB, DEFAULT_SECONDS};

/// Gives the commands for the solution at index `solution`, whose `program` failed `case`.
pub fn commands(
    options: &Options,
    solution: usize,
    program: &Program,
    case: &str,
) -> Vec<ShellCommand> {
    let mut commands = Vec::new();
    let case_folder;
    let program_folder;
    if let Some(kept) = &options.keep {
        case_folder = kept.clone();
        program_folder = kept.join(options.folder_of(solution));
    } else {
        // Nothing was kept, so the first command makes the files that the others need.
        case_folder = unused_folder(solution);
        program_folder = case_folder.clone();
        commands.push(judge_again(options, solution, case, &case_folder));
    }
    let input = quote(case_folder.join(file_of(case, "in")));
    let output = quote(program_folder.join(file_of(case, "out")));

    let mut run = vec![r#"(ulimit -s "$(ulimit -H -s)";"#.to_owned()];
    run.extend(program.command_line(&program_folder).iter().map(quote));
    run.push(format!("< {input} > {output})"));
    commands.push(run);
    commands.push(vec![this_program(), "check".into(), input, output]);
    commands
}

/// Each solution of a class gets a different one.
fn unused_folder(solution: usize) -> PathBuf {
    let numbered = (1..).map(|number| PathBuf::from(format!("failing-{number}")));
    numbered.filter(|folder| !folder.exists()).nth(solution).unwrap_or_default()
}

/// Options that have their default values are left out.
fn judge_again(options: &Options, solution: usize, case: &str, keep: &Path) -> ShellCommand {
    let mut command = vec![this_program(), "judge".into(), quote(&options.solutions[solution])];
    if let Some(cases) = &options.cases {
        command.push(format!("--cases {}", quote(cases)));
    }
    if options.seed != DEFAULT_SEED {
        command.push(format!("--seed {}", options.seed));
    }
    // With the equals sign, a name may start with a dash.
    command.push(format!("--only={}", quote(case)));
    command.push(format!("--keep {}", quote(keep)));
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
