//! Picks from a program's standard error the few lines that tell what went wrong, and where.

use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::Result;

use crate::files;
use crate::printable::shortened;

/// This has room for the 1,024 frames of a Java stack overflow.
const TAIL_BYTES: u64 = 256 << 10;
const SHOWN_LINES: usize = 5;
const SHOWN_WIDTH: usize = 160;

/// The file `errors` is the standard error of the solution `source`. The lines are safe to print.
pub fn last_errors(errors: &Path, source: &Path) -> Result<Vec<String>> {
    let mut file = files::open(errors)?;
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL_BYTES)))?;
    let mut tail = Vec::new();
    file.read_to_end(&mut tail)?;

    let tail = String::from_utf8_lossy(&tail);
    let lines = Vec::from_iter(tail.lines().map(str::trim).filter(|line| !line.is_empty()));
    if let Some(fault) = of_sanitizer(&lines, source) {
        return Ok(vec![shortened(&fault, SHOWN_WIDTH)]);
    }
    let last = lines[lines.len().saturating_sub(SHOWN_LINES)..].to_vec();
    Ok(of_java(&lines).unwrap_or(last).iter().map(|line| shortened(line, SHOWN_WIDTH)).collect())
}

/// Gives the innermost exception, and its first frame in the solution.
fn of_java<'a>(lines: &[&'a str]) -> Option<Vec<&'a str>> {
    let is_exception =
        |line: &&str| line.starts_with("Exception in thread \"") || line.starts_with("Caused by: ");
    let (exception, below) = lines[lines.iter().rposition(is_exception)?..].split_first()?;
    let frame = below.iter().find(|line| line.contains("(camas.java:"));
    Some([exception].into_iter().chain(frame).copied().collect())
}

/// Gives the fault, and the first place in the solution on the stack that led to it. If there is no
/// such place, it gives the one in the sanitizer's own summary.
fn of_sanitizer(lines: &[&str], source: &Path) -> Option<String> {
    let summary = lines.iter().find_map(|line| line.strip_prefix("SUMMARY: "))?;
    let (sanitizer, rest) = summary.split_once(": ").filter(|it| it.0.ends_with("Sanitizer"))?;
    // The function's name, which follows the place, may be very long.
    let fault_and_place = rest.split(" in ").next()?;
    let fault = rest.split(' ').next()?;

    // Later stacks tell where the memory came from.
    let first_stack = lines.iter().skip_while(|line| !line.starts_with("#0 "));
    let file = source.file_name()?.display();
    let own_line = first_stack.take_while(|line| line.starts_with('#')).find_map(|frame| {
        let (before, line) = frame.rsplit_once(&format!("{file}:"))?;
        before.ends_with([' ', '/']).then_some(line)
    });
    Some(match own_line {
        Some(line) => format!("{sanitizer}: {fault} {file}:{line}"),
        None => format!("{sanitizer}: {fault_and_place}"),
    })
}
