//! `camas validate`.

use std::io::{Read, Write, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use camas::text::write_input;

use crate::cases::stored::{Collection, StoredCase};
use crate::{files, interruption, printable};

#[derive(clap::Args)]
pub struct Validate {
    /// Input files, or folders, zips and task folders that hold them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also demand the exact layout: single spaces, LF after every line, and nothing else
    #[arg(long)]
    strict: bool,
}

/// No case within the contest's bounds is this long in the exact layout.
const STRICT_BYTES: u64 = 16 << 20;
/// How much of a line a message quotes.
const QUOTED_BYTES: usize = 40;

/// What was found in a file that could be read.
enum Finding {
    Valid { summary: String },
    Invalid { fault: String },
}

impl Validate {
    pub fn run(self) -> Result<bool> {
        let mut all_valid = true;
        let mut unread = 0;
        let mut skip = |error| {
            printable::complain(&error);
            unread += 1;
        };
        for found in Collection::at_each_of(&self.paths) {
            interruption::check()?;
            let Ok(collection) = found.map_err(&mut skip) else { continue };
            collection.print_remarks(None);
            for case in &collection.cases {
                interruption::check()?;
                let Ok(finding) = self.examine(case).map_err(&mut skip) else { continue };
                let name = printable::escaped(&case.input.shown.to_string_lossy());
                match finding {
                    Finding::Valid { summary } => writeln!(stdout(), "{name}: valid: {summary}")?,
                    Finding::Invalid { fault } => {
                        writeln!(stdout(), "{name}: invalid: {fault}")?;
                        all_valid = false;
                    }
                }
            }
        }
        ensure!(unread == 0, "{unread} of the files could not be read");
        Ok(all_valid)
    }

    fn examine(&self, case: &StoredCase) -> Result<Finding> {
        let shown = &case.input.shown;
        let mut file = files::open(&case.input.path)?;
        // The file may be a pipe, which can be read only once, so --strict keeps its text.
        let mut text = Vec::new();
        if self.strict {
            (&mut file)
                .take(STRICT_BYTES)
                .read_to_end(&mut text)
                .with_context(files::name(shown))?;
        }
        let (input, subtasks) = match case.read(text.chain(file))? {
            Ok(valid) => valid,
            Err(fault) => return Ok(Finding::Invalid { fault }),
        };
        let instance = input.instance();
        if self.strict {
            let mut exact = Vec::new();
            write_input(&instance, &mut exact)?;
            if let Some(fault) = first_difference(&exact, &text) {
                return Ok(Finding::Invalid { fault });
            }
        }
        files::warn_of_ignored_text(&input, shown);

        let subtasks: Vec<_> = subtasks.iter().map(u32::to_string).collect();
        let summary = format!(
            "towns {}, patients {}, subtasks {}",
            instance.towns(),
            instance.total_patients(),
            subtasks.join(" ")
        );
        Ok(Finding::Valid { summary })
    }
}

fn first_difference(expected: &[u8], found: &[u8]) -> Option<String> {
    let mut expected_lines = expected.split_inclusive(|&byte| byte == b'\n');
    let mut found_lines = found.split_inclusive(|&byte| byte == b'\n');
    for number in 1_usize.. {
        let expected = expected_lines.next();
        let found = found_lines.next();
        if expected != found {
            return Some(format!(
                "line {number}: expected {}, found {}",
                quoted(expected),
                quoted(found)
            ));
        }
        if expected.is_none() {
            break;
        }
    }
    None
}

fn quoted(line: Option<&[u8]>) -> String {
    match line {
        Some(line) if line.len() > QUOTED_BYTES => {
            format!("\"{}...\"", line[..QUOTED_BYTES].escape_ascii())
        }
        Some(line) => format!("\"{}\"", line.escape_ascii()),
        None => "the end of the text".into(),
    }
}
