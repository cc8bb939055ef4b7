//! Reads and scores an answer: the cost, then a pair of towns for each call.

use std::io::Read;

use super::scan::{MayTouch, Scanner};
use crate::check::{Call, Checker, Outcome, Verdict};
use crate::error::{Error, ErrorKind, Result};
use crate::instance::Instance;

/// Reads only the cost of an answer, such as the jury's.
///
/// # Errors
/// It fails if the text does not start with a number, if a read fails, or if memory runs out.
pub fn read_cost(mut answer: impl Read) -> Result<i64> {
    Scanner::new(&mut answer)?.number("the cost", MayTouch::Nothing)
}

/// Scores an answer in text, as [`check`](crate::check()) scores one in numbers. However long the
/// text is, the memory used stays the same.
///
/// # Errors
/// It fails where [`least_cost`](crate::least_cost) does, and if a read fails. Whatever `answer`
/// holds gets a [`Verdict`], and is never an error.
///
/// # Examples
/// ```
/// use camas::text::check_output;
/// use camas::{Instance, Outcome};
///
/// // Town 1 has 2 patients, town 2 has 2 beds, and the road is 7 km long.
/// let instance = Instance::new(&[2, 0], &[0, 2], &[1], &[2], &[7])?;
///
/// let whole = check_output(&instance, "14\n1 2\n1 2\n".as_bytes())?;
/// assert_eq!(whole.outcome, Outcome::Full);
///
/// let a_call_short = check_output(&instance, "14\n1 2\n".as_bytes())?;
/// assert_eq!(a_call_short.outcome, Outcome::CostOnly);
/// # Ok::<(), camas::Error>(())
/// ```
pub fn check_output(instance: &Instance, mut answer: impl Read) -> Result<Verdict> {
    score(instance, Scanner::new(&mut answer)?)
}

fn score(instance: &Instance, mut scanner: Scanner) -> Result<Verdict> {
    let checker = Checker::new(instance)?;
    let least_cost = checker.least_cost();
    // Text that is not a number is the answer's fault, but a failed read is not.
    let malformed = |error: Error, outcome, lead: &str| match error.kind() {
        ErrorKind::Syntax => Verdict::new(outcome, least_cost, format_args!("{lead}{error}")),
        _ => Err(error),
    };
    match scanner.number("the cost", MayTouch::Nothing) {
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
    let towns: &mut [i32] = bytemuck::cast_slice_mut(calls);
    let mut read = 0;
    loop {
        read += scanner.plain_numbers(&mut towns[read..]);
        let whole_calls = read / 2;
        let is_between_calls = read % 2 == 0;
        if read == towns.len() || (is_between_calls && scanner.at_end()?) {
            return Ok(whole_calls);
        }
        let whose = if is_between_calls { "patient" } else { "bed" };
        let expected = format_args!("the {whose}'s town of call {}", whole_calls + 1);
        towns[read] = scanner.number(expected, MayTouch::Nothing)?;
        read += 1;
    }
}
