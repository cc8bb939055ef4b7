//! Error codes, and the guard that turns every failure into one.

use std::ffi::{CStr, c_char, c_int};
use std::fmt::Display;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::{Error, ErrorKind};

/// A required pointer is null.
pub const CAMAS_ERROR_NULL: c_int = -1;
/// n is 0.
pub const CAMAS_ERROR_NO_TOWNS: c_int = -2;
/// A count or a length is negative.
pub const CAMAS_ERROR_NEGATIVE: c_int = -3;
/// A road ends at a town outside 1 to n.
pub const CAMAS_ERROR_TOWN_OUT_OF_RANGE: c_int = -4;
/// The roads do not form a tree.
pub const CAMAS_ERROR_NOT_A_TREE: c_int = -5;
/// The totals of patients and beds differ.
pub const CAMAS_ERROR_UNEQUAL_TOTALS: c_int = -6;
/// The least cost does not fit in int64_t.
pub const CAMAS_ERROR_COST_OVERFLOW: c_int = -7;
/// There are more than CAMAS_MAX_TOWNS towns or CAMAS_MAX_PATIENTS patients.
pub const CAMAS_ERROR_TOO_LARGE: c_int = -8;
/// Memory could not be allocated.
pub const CAMAS_ERROR_NO_MEMORY: c_int = -9;
/// The callback of camas_solve asked to stop.
pub const CAMAS_ERROR_STOPPED: c_int = -10;
/// The instance is outside the contest's bounds. Only camas_subtasks checks them.
pub const CAMAS_ERROR_CONTEST_BOUNDS: c_int = -11;
/// The text holds something else where a number belongs.
pub const CAMAS_ERROR_SYNTAX: c_int = -12;
/// Reading or writing failed.
pub const CAMAS_ERROR_IO: c_int = -13;
/// A bug in this library was caught.
pub const CAMAS_ERROR_INTERNAL: c_int = -14;
/// A vector has the wrong size. Only C++ code gives this, as the overload does without exceptions.
pub const CAMAS_ERROR_SIZE_MISMATCH: c_int = -15;

/// The size of a message, with its closing NUL.
pub const CAMAS_MESSAGE_SIZE: usize = 256;

/// The cause and the place of a failure.
#[repr(C)]
pub struct camas_error {
    /// The CAMAS_ERROR_* code that the function returned.
    pub code: c_int,
    /// The town at fault, or 0.
    pub town: c_int,
    /// The road at fault, or 0.
    pub road: c_int,
    /// The line of text at fault, or 0.
    pub line: u64,
    /// The cause and the place in words, on one line with no newline.
    pub message: [c_char; CAMAS_MESSAGE_SIZE],
}

/// Returns a fixed description of any return value, and never null. To learn the place of an error
/// too, use a function that fills in a camas_error.
#[unsafe(no_mangle)]
pub extern "C" fn camas_strerror(code: i64) -> *const c_char {
    describe(code).as_ptr()
}

fn describe(code: i64) -> &'static CStr {
    match c_int::try_from(code) {
        _ if code >= 0 => c"no error",
        Ok(CAMAS_ERROR_NULL) => c"a pointer that is needed is null",
        Ok(CAMAS_ERROR_NO_TOWNS) => c"there are no towns",
        Ok(CAMAS_ERROR_NEGATIVE) => c"a count or a length is negative",
        Ok(CAMAS_ERROR_TOWN_OUT_OF_RANGE) => c"a road ends at a town that does not exist",
        Ok(CAMAS_ERROR_NOT_A_TREE) => c"the roads do not form a tree",
        Ok(CAMAS_ERROR_UNEQUAL_TOTALS) => c"the totals of patients and beds differ",
        Ok(CAMAS_ERROR_COST_OVERFLOW) => c"the cost does not fit in 64 bits",
        Ok(CAMAS_ERROR_TOO_LARGE) => c"there are too many towns or patients",
        Ok(CAMAS_ERROR_NO_MEMORY) => c"not enough memory",
        Ok(CAMAS_ERROR_STOPPED) => c"the callback asked to stop",
        Ok(CAMAS_ERROR_CONTEST_BOUNDS) => c"the instance is outside the contest's bounds",
        Ok(CAMAS_ERROR_SYNTAX) => c"the text holds something else where a number belongs",
        Ok(CAMAS_ERROR_IO) => c"reading or writing failed",
        Ok(CAMAS_ERROR_INTERNAL) => c"a bug in the camas library",
        Ok(CAMAS_ERROR_SIZE_MISMATCH) => c"a vector has the wrong size for the number of towns",
        _ => c"unknown error",
    }
}

/// Returns the library's version, as "MAJOR.MINOR.PATCH".
#[unsafe(no_mangle)]
pub extern "C" fn camas_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

pub(super) type Fallible<T> = Result<T, Failure>;

/// An error of the Rust API, or one that only C callers can meet.
pub(super) enum Failure {
    Library(Error),
    Null(&'static str),
    Code(c_int),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl Failure {
    /// Fills in `*out` unless it is null, and returns the code. `out` must be null or writable.
    pub(super) unsafe fn report(self, out: *mut camas_error) -> c_int {
        let placeless = |code, text: &dyn Display| camas_error {
            code,
            town: 0,
            road: 0,
            line: 0,
            message: c_message(text),
        };
        let error = match self {
            Self::Null(name) => placeless(CAMAS_ERROR_NULL, &format_args!("{name} is null")),
            Self::Code(code) => placeless(code, &describe(code.into()).to_string_lossy()),
            Self::Library(error) => camas_error {
                town: error.town().unwrap_or(0) as c_int,
                road: error.road().unwrap_or(0) as c_int,
                line: error.line().unwrap_or(0),
                ..placeless(code_of(error.kind()), &error)
            },
        };
        let code = error.code;
        if !out.is_null() {
            // SAFETY: the caller vouches for a pointer that is not null.
            unsafe { out.write(error) };
        }
        code
    }
}

fn code_of(kind: ErrorKind) -> c_int {
    match kind {
        ErrorKind::NoTowns => CAMAS_ERROR_NO_TOWNS,
        ErrorKind::Negative => CAMAS_ERROR_NEGATIVE,
        ErrorKind::TownOutOfRange => CAMAS_ERROR_TOWN_OUT_OF_RANGE,
        ErrorKind::NotATree => CAMAS_ERROR_NOT_A_TREE,
        ErrorKind::UnequalTotals => CAMAS_ERROR_UNEQUAL_TOTALS,
        ErrorKind::CostOverflow => CAMAS_ERROR_COST_OVERFLOW,
        ErrorKind::TooLarge => CAMAS_ERROR_TOO_LARGE,
        ErrorKind::NoMemory => CAMAS_ERROR_NO_MEMORY,
        ErrorKind::ContestBounds => CAMAS_ERROR_CONTEST_BOUNDS,
        ErrorKind::Syntax => CAMAS_ERROR_SYNTAX,
        ErrorKind::Io => CAMAS_ERROR_IO,
        ErrorKind::SizeMismatch => CAMAS_ERROR_SIZE_MISMATCH,
    }
}

pub(super) fn c_message(text: &dyn Display) -> [c_char; CAMAS_MESSAGE_SIZE] {
    let mut bytes = [0; CAMAS_MESSAGE_SIZE];
    // Too long a message is cut, which is better than none.
    let _ = write!(&mut bytes[..CAMAS_MESSAGE_SIZE - 1], "{text}");
    bytes.map(|byte| byte as c_char)
}

/// Turns a panic into an error. `work` must not call a callback, because a C++ exception cannot pass
/// through this.
pub(super) fn guard<T>(work: impl FnOnce() -> Fallible<T>) -> Fallible<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or(Err(Failure::Code(CAMAS_ERROR_INTERNAL)))
}

/// Runs `work` under `guard`, and gives its result or its code. `error` must be null or writable.
pub(super) unsafe fn run<T: From<c_int>>(
    error: *mut camas_error,
    work: impl FnOnce() -> Fallible<T>,
) -> T {
    // SAFETY: the caller vouches for `error`.
    guard(work).unwrap_or_else(|failure| unsafe { failure.report(error) }.into())
}

/// Refuses a null pointer, by the name that the header gives it.
pub(super) fn require<T>(pointer: *const T, name: &'static str) -> Fallible<()> {
    if pointer.is_null() { Err(Failure::Null(name)) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_code() {
        // SAFETY: a null error is allowed.
        let code: c_int = unsafe { run(std::ptr::null_mut(), || panic!("on purpose")) };
        assert_eq!(code, CAMAS_ERROR_INTERNAL);
    }
}
