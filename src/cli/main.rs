//! The `camas` command. Each subcommand is a module of its name.

mod cases;
mod check;
mod files;
mod generate;
mod interruption;
mod judge;
mod kept_names;
mod kit;
mod limits;
mod package;
mod printable;
mod solve;
mod task_folder;
mod temporary;
mod validate;
mod walk;

use std::io;
use std::process::ExitCode;

use clap::Parser;

const EXIT_CODES: &str = "\
Exit codes:
  0  done: every input is valid, or every answer earned full marks
  1  validate or solve found an input invalid, or check or judge gave less than full marks
  2  it could not be done: bad arguments, a file that cannot be read or written,
     or an invalid input given to check, judge or package";

/// Solves, validates, generates and grades cases of the OIA task "Camas y pacientes".
#[derive(Parser)]
#[command(name = "camas", version, after_help = EXIT_CODES)]
enum Command {
    /// Print the least cost and an assignment, as evaluador does
    #[command(after_help = EXIT_CODES)]
    Solve(solve::Solve),
    /// Check that cases are within the contest's bounds, and list their subtasks
    #[command(after_help = EXIT_CODES)]
    Validate(validate::Validate),
    /// Score one output, and say why
    #[command(after_help = EXIT_CODES)]
    Check(check::Check),
    /// Write the built-in suite, or one case of a chosen shape and size
    #[command(after_help = EXIT_CODES)]
    Generate(generate::Generate),
    /// Run solutions on every case and score each as CMS would
    #[command(after_help = EXIT_CODES)]
    Judge(judge::Options),
    /// Write the task folder that the OIA online judge, or stock CMS, imports
    #[command(after_help = EXIT_CODES)]
    Package(package::Package),
}

fn main() -> ExitCode {
    let passed = match Command::parse() {
        Command::Solve(command) => command.run(),
        Command::Validate(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Generate(command) => command.run().map(|()| true),
        Command::Judge(options) => judge::judge(&options),
        Command::Package(command) => command.run().map(|()| true),
    };
    let code = match passed {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            // A reader that has seen enough, as `head` has, needs no message.
            let cause = error.root_cause().downcast_ref().map(io::Error::kind);
            if cause != Some(io::ErrorKind::BrokenPipe) {
                printable::complain(&error);
            }
            ExitCode::from(2)
        }
    };
    interruption::die_after_ctrl_c();
    code
}
