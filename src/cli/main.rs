//! The `camas` command.

mod files;
mod generate;
mod inspect;
mod judge;
mod limits;
mod package;
mod random_case;
mod report;
#[allow(unsafe_code)]
#[cfg_attr(not(target_os = "linux"), path = "run_unsupported.rs")]
mod run;
mod suite;

use std::process::ExitCode;

use clap::Parser;

/// The plain grader, which solutions are compiled with.
const GRADER: &str = include_str!("../../cpp/grader.cpp");

const EXIT_CODES: &str = "\
Exit codes:
  0  done: every file is valid, or every answer earned full marks
  1  an invalid file (validate), or less than full marks (check, judge)
  2  it could not be done: bad arguments, a file that cannot be read or written, an invalid case";

/// Validates, generates and grades cases of the OIA task "Camas y pacientes".
#[derive(Parser)]
#[command(name = "camas", version, after_help = EXIT_CODES)]
enum Command {
    /// Hold input files to the contest's bounds, and list their subtasks
    #[command(after_help = EXIT_CODES)]
    Validate(inspect::Validate),
    /// Score one output, and say why
    #[command(after_help = EXIT_CODES)]
    Check(inspect::Check),
    /// Write the built-in suite, or one case of a chosen shape and size
    #[command(after_help = EXIT_CODES)]
    Generate(generate::Generate),
    /// Run a solution on every case and score it out of 100. This is not a sandbox
    #[command(after_help = EXIT_CODES)]
    Judge(judge::Judge),
    /// Write the task folder that the OIA online judge imports
    #[command(after_help = EXIT_CODES)]
    Package(package::Package),
}

fn main() -> ExitCode {
    let passed = match Command::parse() {
        Command::Validate(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Generate(command) => command.run().map(|()| true),
        Command::Judge(command) => command.run(),
        Command::Package(command) => command.run().map(|()| true),
    };
    match passed {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            eprintln!("camas: {}", files::one_line(&error));
            ExitCode::from(2)
        }
    }
}
