//! Reads and scores an answer: the cost, then a pair of towns for each call.

use std::io::Read;

use super::scanner::{Ending, Scanner};
use crate::check::{Outcome, Verdict};
use crate::error::{Error, ErrorKind, Result};
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

/// Reads only the cost of an answer, such as the jury's.
///
/// # Errors
/// Text that does not start with a number, a failed read, or no memory.
pub fn read_cost(mut answer: impl Read) -> Result<i64> {
    Scanner::new(&mut answer)?.number("the cost", Ending::Nothing)
}

/// As [`check`](crate::check()), for an answer in text. Memory does not grow with the answer.
///
/// # Errors
/// As [`least_cost`](crate::least_cost), or a failed read. No content of `answer` is an error.
pub fn check_output(instance: &Instance, mut answer: impl Read) -> Result<Verdict> {
    score(instance, Scanner::new(&mut answer)?)
}

fn score(instance: &Instance, mut scanner: Scanner) -> Result<Verdict> {
    let tree = Tree::new(instance)?;
    let malformed = |error: Error, outcome, lead: &str| match error.kind() {
        ErrorKind::Syntax => Verdict::new(outcome, &tree, format_args!("{lead}{error}")),
        _ => Err(error),
    };
    match scanner.number("the cost", Ending::Nothing) {
        Ok(cost) if cost == tree.least_cost => {}
        Ok(cost) => return Verdict::of_wrong_cost(&tree, cost),
        Err(error) => return malformed(error, Outcome::Wrong, ""),
    }
    let mut calls = Buffer::zeroed(instance.total_patients + 1)?;
    match read_calls(&mut scanner, &mut calls) {
        Ok(len) => Verdict::of_calls(instance, &tree, &calls[..len]),
        Err(error) => malformed(error, Outcome::CostOnly, "the cost is right, but on "),
    }
}

/// Reads until the text ends or `calls` is full, and returns how many were read.
fn read_calls(scanner: &mut Scanner, calls: &mut [[i32; 2]]) -> Result<usize> {
    let mut len = 0;
    while len < calls.len() {
        scanner.skip_blanks()?;
        let unread = &mut calls[len..];
        len += scanner.plain_lines(unread.len(), |row, call| unread[row] = call);
        if len == calls.len() || scanner.at_end()? {
            break;
        }
        for (town, whose) in calls[len].iter_mut().zip(["patient", "bed"]) {
            let expected = format_args!("the {whose}'s town of call {}", len + 1);
            *town = scanner.number(expected, Ending::Nothing)?;
        }
        len += 1;
    }
    Ok(len)
}
