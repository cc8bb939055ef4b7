//! `camas validate`.

use std::io::{Read, Write, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use camas::text::{Input, write_input};

use crate::cases::stored::{Collection, StoredCase};
use crate::{files, printable};

#[derive(clap::Args)]
pub struct Validate {
    /// Input files, or folders, zips and task folders that hold them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also demand the exact layout: single spaces, LF after every line, and nothing else
    #[arg(long)]
    strict: bool,
}

impl Validate {
    pub fn run(self) -> Result<bool> {
        let (mut all_valid, mut unread) = (true, 0);
        let mut skip = |error| {
            printable::complain(&error);
            unread += 1;
        };
        for path in &self.paths {
            let Ok(collection) = Collection::find(path).map_err(&mut skip) else { continue };
            for case in &collection.cases {
                let Ok(finding) = self.describe(case).map_err(&mut skip) else { continue };
                all_valid &= finding.is_ok();
                let word = if finding.is_ok() { "valid" } else { "invalid" };
                let (Ok(finding) | Err(finding)) = finding;
                let name = printable::escaped(&case.input.shown.to_string_lossy());
                writeln!(stdout(), "{name}: {word}: {finding}")?;
            }
        }
        ensure!(unread == 0, "{unread} of the files could not be read");
        Ok(all_valid)
    }

    /// The inner error is the file's fault; the outer one means that it could not be judged.
    fn describe(&self, case: &StoredCase) -> Result<Result<String, String>> {
        let shown = &case.input.shown;
        // Kept for --strict, which must work on a pipe too. An exact layout is always shorter.
        let (mut file, mut text) = (files::open(&case.input.path)?, Vec::new());
        if self.strict {
            (&mut file).take(16 << 20).read_to_end(&mut text).with_context(files::name(shown))?;
        }
        let valid = Input::read(text.chain(file))
            .and_then(|input| Ok((files::subtask_numbers(&input)?, input)));
        let (subtasks, input) = match files::blame(valid, shown)? {
            Ok(valid) => valid,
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
        files::warn_of_ignored_text(&input, shown);
        let subtasks: Vec<_> = subtasks.iter().map(u32::to_string).collect();
        let (towns, patients) = (instance.towns(), instance.total_patients());
        Ok(Ok(format!("towns {towns}, patients {patients}, subtasks {}", subtasks.join(" "))))
    }
}

fn first_difference(expected: &[u8], found: &[u8]) -> String {
    let [mut expected, mut found] =
        [expected, found].map(|text| text.split_inclusive(|&byte| byte == b'\n'));
    let mut pairs = (1..).map(|number: usize| (number, [expected.next(), found.next()]));
    let (number, lines) = pairs.find(|(_, [one, other])| one != other).expect("the texts differ");
    let [expected, found] = lines.map(|line| match line {
        Some(line) if line.len() > 40 => format!("\"{}...\"", line[..40].escape_ascii()),
        Some(line) => format!("\"{}\"", line.escape_ascii()),
        None => "the end of the text".into(),
    });
    format!("line {number}: expected {expected}, found {found}")
}
