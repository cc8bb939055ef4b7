//! Reads and scores an answer: the cost, then a pair of towns for each call.

use std::io::Read;

use super::scanner::{Ending, Scanner};
use crate::check::{Call, Checker, Outcome, Verdict};
use crate::error::{Error, ErrorKind, Result};
use crate::instance::Instance;

/// Reads only the cost of an answer, such as the jury's.
///
/// # Errors
/// Text that does not start with a number, a failed read, or no memory.
pub fn read_cost(mut answer: impl Read) -> Result<i64> {
    Scanner::new(&mut answer, false)?.number("the cost", Ending::Nothing)
}

/// As [`check`](crate::check()), for an answer in text. Memory does not grow with the answer.
///
/// # Errors
/// As [`least_cost`](crate::least_cost), or a failed read. No content of `answer` is an error.
pub fn check_output(instance: &Instance, mut answer: impl Read) -> Result<Verdict> {
    score(instance, Scanner::new(&mut answer, false)?)
}

fn score(instance: &Instance, mut scanner: Scanner) -> Result<Verdict> {
    let checker = Checker::new(instance)?;
    let least_cost = checker.least_cost();
    // Text that is not a number is the answer's fault, but a failed read is not.
    let malformed = |error: Error, outcome, lead: &str| match error.kind() {
        ErrorKind::Syntax => Verdict::new(outcome, least_cost, format_args!("{lead}{error}")),
        _ => Err(error),
    };
    match scanner.number("the cost", Ending::Nothing) {
        Ok(cost) if cost == least_cost => {}
        Ok(cost) => return checker.reject_cost(cost),
        Err(error) => return malformed(error, Outcome::Wrong, ""),
    }
    let mut calls = checker.room_for_calls()?;
    match read_calls(&mut scanner, &mut calls) {
        Ok(len) => checker.judge_calls(&calls[..len]),
        Err(error) => malformed(error, Outcome::CostOnly, "the cost is right, but on "),
    }
}

/// Reads until the text ends or `calls` is full, and returns how many were read.
fn read_calls(scanner: &mut Scanner, calls: &mut [Call]) -> Result<usize> {
    let (towns, mut read): (&mut [i32], _) = (bytemuck::cast_slice_mut(calls), 0);
    loop {
        read += scanner.plain_numbers(&mut towns[read..]);
        if read == towns.len() || (read % 2 == 0 && scanner.at_end()?) {
            return Ok(read / 2);
        }
        let (whose, call) = (["patient", "bed"][read % 2], read / 2 + 1);
        towns[read] =
            scanner.number(format_args!("the {whose}'s town of call {call}"), Ending::Nothing)?;
        read += 1;
    }
}
