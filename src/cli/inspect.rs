//! `camas validate` and `camas check`.

use std::io::{Read, Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use camas::text::{Input, check_output, write_input};
use camas::{ErrorKind, Outcome};

use crate::{files, report};

#[derive(clap::Args)]
pub struct Validate {
    /// Input files
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Also demand the exact layout: single spaces, LF after every line, and nothing else
    #[arg(long)]
    strict: bool,
}

impl Validate {
    pub fn run(self) -> Result<bool> {
        let (mut all_valid, mut unread) = (true, 0);
        for path in &self.files {
            let line = match self.describe(path) {
                Ok(Ok(description)) => format!("valid: {description}"),
                Ok(Err(fault)) => {
                    all_valid = false;
                    format!("invalid: {fault}")
                }
                Err(error) => {
                    unread += 1;
                    eprintln!("camas: {}", files::one_line(&error));
                    continue;
                }
            };
            writeln!(stdout(), "{}: {line}", path.display())?;
        }
        anyhow::ensure!(unread == 0, "{unread} of {} files could not be read", self.files.len());
        Ok(all_valid)
    }

    /// The inner error is the file's fault; the outer one means that it could not be judged.
    fn describe(&self, path: &Path) -> Result<Result<String, String>> {
        // Kept for --strict, which must work on a pipe too. An exact layout is always shorter.
        let (mut file, mut text) = (files::open(path)?, Vec::new());
        if self.strict {
            (&mut file).take(16 << 20).read_to_end(&mut text).with_context(files::name(path))?;
        }
        let valid = Input::read(text.chain(file))
            .and_then(|input| Ok((files::subtask_numbers(&input)?, input)));
        let (subtasks, input) = match valid {
            Ok(valid) => valid,
            Err(error) if matches!(error.kind(), ErrorKind::Io | ErrorKind::NoMemory) => {
                return Err(error).with_context(files::name(path));
            }
            Err(fault) => return Ok(Err(fault.to_string())),
        };
        let instance = input.instance();
        if self.strict {
            let mut exact = Vec::new();
            write_input(&instance, &mut exact)?;
            if text != exact {
                return Ok(Err(first_difference(&exact, &text)));
            }
        }
        files::warn_of_ignored_text(&input, path);
        let subtasks: Vec<_> = subtasks.iter().map(u32::to_string).collect();
        let (towns, patients) = (instance.towns(), instance.total_patients());
        Ok(Ok(format!("towns {towns}, patients {patients}, subtasks {}", subtasks.join(" "))))
    }
}

fn first_difference(expected: &[u8], found: &[u8]) -> String {
    let [expected, found] =
        [expected, found].map(|text| text.split_inclusive(|&byte| byte == b'\n'));
    let same = expected.clone().zip(found.clone()).take_while(|(one, other)| one == other).count();
    let [expected, found] = [expected, found].map(|mut lines| match lines.nth(same) {
        Some(line) if line.len() > 40 => format!("\"{}...\"", line[..40].escape_ascii()),
        Some(line) => format!("\"{}\"", line.escape_ascii()),
        None => "the end of the text".into(),
    });
    format!("line {}: expected {expected}, found {found}", same + 1)
}

#[derive(clap::Args)]
pub struct Check {
    /// The case
    input: PathBuf,
    /// What the evaluator printed for it: the cost, then the calls
    output: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<bool> {
        let input = files::read_input(&self.input)?;
        let verdict =
            check_output(&input.instance(), files::open(&self.output)?).map_err(|error| {
                let path = if error.kind() == ErrorKind::Io { &self.output } else { &self.input };
                anyhow::Error::new(input.locate(error)).context(files::name(path)())
            })?;
        let (status, percent) =
            (report::Status::Answered(verdict.outcome), verdict.outcome.percent());
        writeln!(stdout(), "{} ({percent}%): {}", status.name(), verdict.reason)?;
        Ok(verdict.outcome == Outcome::Full)
    }
}
