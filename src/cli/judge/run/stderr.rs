//! Reads a program's standard error, and picks the few lines that tell what went wrong, and where.

use std::path::Path;

use super::record::Ending;
use crate::kit::JAVA_SOLUTION_FILE;
use crate::printable::shortened;

/// This much of standard error is read. It has room for the 1,024 frames of a Java stack overflow.
const TAIL_BYTES: usize = 256 << 10;
const SHOWN_LINES: usize = 5;
const SHOWN_WIDTH: usize = 160;
/// Java prints this before an exception that nothing caught, even in the middle of a line.
const UNCAUGHT: &str = "Exception in thread \"";
const CAUSE: &str = "Caused by: ";
/// The sanitizer of undefined behaviour prints this after the fault's file and line.
const UNDEFINED: &str = ": runtime error: ";
/// Clang then repeats the place in a line that starts like this.
const UNDEFINED_SUMMARY: &str = "SUMMARY: UndefinedBehaviorSanitizer: undefined-behavior ";

pub fn tail_of(errors: &[u8]) -> String {
    let skipped = errors.len().saturating_sub(TAIL_BYTES);
    // What is left of a line that was cut is indented, so that it cannot pass for an exception.
    let indent = if skipped > 0 { "\t" } else { "" };
    format!("{indent}{}", String::from_utf8_lossy(&errors[skipped..]))
}

/// An exception or a sanitizer's finding is shown after any failure, and other text only after a
/// crash. The lines are safe to print.
pub fn lines_to_show(tail: &str, ending: Ending, source: &Path) -> Vec<String> {
    if ending.is_full() {
        return Vec::new();
    }
    let is_telling = |line: &&str| !line.trim().is_empty() && !line.starts_with(UNDEFINED_SUMMARY);
    let lines = Vec::from_iter(tail.lines().filter(is_telling));
    let fatal = of_sanitizer(&lines, source);
    let mut shown = of_java(&lines);
    shown.extend(of_undefined_behaviour(&lines).into_iter().chain(fatal.as_deref()));
    if ending == Ending::Crashed && fatal.is_none() {
        let is_other_text =
            |line: &&&str| !is_frame(line) && !line.contains(UNCAUGHT) && !line.contains(UNDEFINED);
        let last = lines.iter().rev().take(SHOWN_LINES).take_while(is_other_text);
        shown.extend(&lines[lines.len() - last.count()..]);
    }
    shown.iter().map(|line| shortened(line.trim(), SHOWN_WIDTH)).collect()
}

/// Java indents each frame, and writes `... 2 more` for those that it leaves out.
fn is_frame(line: &str) -> bool {
    line.contains("\t... ") || (line.contains("\tat ") && line.ends_with(')'))
}

/// Tells of the first exception, since later ones tend to follow from it. One that the solution
/// caught and printed may be harmless, so the first that it did not catch is told of too.
fn of_java<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let uncaught = lines.iter().position(|line| line.contains(UNCAUGHT));
    let is_above_a_frame = |pair: &[&str]| !pair[0].starts_with('\t') && is_frame(pair[1]);
    let caught = lines[..uncaught.unwrap_or(lines.len())].windows(2).position(is_above_a_frame);
    caught.into_iter().chain(uncaught).flat_map(|start| of_trace(&lines[start..])).collect()
}

/// Gives the innermost cause of the exception on the first line, and its first frame in the solution.
fn of_trace<'a>(lines: &[&'a str]) -> impl Iterator<Item = &'a str> {
    // A message may have several lines, so other text ends a trace only where it follows a frame.
    let is_the_end = |pair: &[&str]| {
        let leaves_the_frames = pair[0].starts_with('\t') && !pair[1].starts_with('\t');
        pair[1].contains(UNCAUGHT) || (leaves_the_frames && !pair[1].starts_with(CAUSE))
    };
    let trace = lines.windows(2).position(is_the_end).map_or(lines, |last| &lines[..=last]);
    let innermost = &trace[trace.iter().rposition(|line| line.starts_with(CAUSE)).unwrap_or(0)..];
    let exception = &innermost[0][innermost[0].find(UNCAUGHT).unwrap_or(0)..];
    // A cause leaves out the frames that it shares with the exception above it.
    let in_solution = format!("({JAVA_SOLUTION_FILE}:");
    let frame = innermost.iter().chain(trace).find(|line| line.contains(&in_solution));
    [exception].into_iter().chain(frame.copied())
}

/// Gives the first line that reports undefined behaviour, without the folders of its file.
fn of_undefined_behaviour<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let (line, end_of_place) = lines.iter().find_map(|it| Some((it, it.find(UNDEFINED)?)))?;
    Some(&line[line[..end_of_place].rfind('/').map_or(0, |slash| slash + 1)..])
}

/// Gives the fault that stopped the program, and the first place in the solution on its stack. If
/// there is no such place, it gives the one in the sanitizer's own summary.
fn of_sanitizer(lines: &[&str], source: &Path) -> Option<String> {
    let summary = lines.iter().find_map(|line| line.strip_prefix("SUMMARY: "))?;
    let (sanitizer, rest) = summary.split_once(": ").filter(|it| it.0.ends_with("Sanitizer"))?;
    // The function's name, which follows the place, may be very long.
    let fault_and_place = rest.split(" in ").next()?;
    let fault = rest.split(' ').next()?;

    // Earlier stacks belong to other faults, and later ones tell where the memory came from.
    let report = lines.iter().map(|line| line.trim()).skip_while(|line| !line.contains(sanitizer));
    let first_stack = report.skip_while(|line| !line.starts_with("#0 "));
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
