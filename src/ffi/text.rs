//! Reading and writing text through the C ABI.

use std::ffi::c_int;
use std::fs::File;
use std::mem::ManuallyDrop;

use super::error::{Failure, Fallible, camas_error, require, run};
use super::grade::camas_verdict;
use super::solve::{camas_instance, hand_over_calls, hand_over_groups};
use crate::solve::{Plan, singles};
use crate::text::{Input, Writer, check_output, read_cost};
use crate::{Error, ErrorKind};

/// An instance read from text. It owns its arrays, and knows the line of each number.
pub struct camas_input {
    text: Input,
    view: camas_instance,
}

/// Reads an instance in the evaluator's input format. Returns 0 and sets `*input`, to be released
/// with camas_input_free; or returns a negative code and sets it to null.
///
/// It returns once the last number has arrived, and may have taken bytes past it. That the roads
/// form a tree is checked by the functions that use the instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_read_input(
    fd: c_int,
    input: *mut *mut camas_input,
    error: *mut camas_error,
) -> c_int {
    // SAFETY: the header's contract covers the arguments, and a null `input` is refused before use.
    unsafe {
        run(error, || {
            require(input, "input")?;
            input.write(std::ptr::null_mut());
            let text = Input::read(&*file(fd)?)?;
            let [p, c, a, b, l] = text.instance().slices().map(<[i32]>::as_ptr);
            let view = camas_instance { n: text.instance().towns(), p, c, a, b, l };
            // `Box::new` would abort if memory ran out, so the box is made from a vector.
            let mut boxed = Vec::new();
            boxed.try_reserve_exact(1).map_err(|_| Error::NO_MEMORY)?;
            boxed.push(camas_input { text, view });
            input.write(Box::into_raw(boxed.into_boxed_slice()).cast());
            Ok(0)
        })
    }
}

/// Returns the instance that `input` holds, which is valid until camas_input_free. Returns null if
/// `input` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_input_instance(input: *const camas_input) -> *const camas_instance {
    // SAFETY: by the header's contract it is null or live.
    unsafe { input.as_ref() }.map_or(std::ptr::null(), |input| &input.view)
}

/// Returns the line where text after the last number starts, so that you can warn of it. Returns 0
/// if no such text had arrived when that number was read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_input_ignored_line(input: *const camas_input) -> u64 {
    // SAFETY: by the header's contract it is null or live.
    unsafe { input.as_ref() }.and_then(|input| input.text.ignored_line()).unwrap_or(0)
}

/// Releases what camas_read_input made. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_input_free(input: *mut camas_input) {
    if !input.is_null() {
        // SAFETY: it came from a boxed slice of one item, which has the layout of that item.
        drop(unsafe { Box::from_raw(input) });
    }
}

/// Solves `input`, and writes the cost and the calls of camas in the evaluator's output format.
/// Returns the cost or a negative code. After any failure but CAMAS_ERROR_IO, it has written nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_write_answer(
    input: *const camas_input,
    fd: c_int,
    error: *mut camas_error,
) -> i64 {
    // SAFETY: the header's contract covers the arguments.
    unsafe {
        run(error, || {
            let input = &input.as_ref().ok_or(Failure::Null("input"))?.text;
            let plan = Plan::new(&input.instance()).map_err(|error| input.locate(error))?;
            let cost = plan.cost;
            let mut file = file(fd)?;
            let mut writer = Writer::new(&mut *file, cost)?;
            if singles::suit(&plan) {
                hand_over_calls(plan, |from, to| Ok(writer.pairs(from, to)?))?;
            } else {
                hand_over_groups(plan, |groups| Ok(writer.groups(groups.iter().copied())?))?;
            }
            writer.finish()?;
            Ok(cost)
        })
    }
}

/// Reads an answer in the evaluator's output format, and scores it as camas_check does. Whatever the
/// answer holds gets a verdict, and is never an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_check_output(
    input: *const camas_input,
    fd: c_int,
    verdict: *mut camas_verdict,
    error: *mut camas_error,
) -> c_int {
    // SAFETY: the header's contract covers the arguments, and null ones are refused before use.
    unsafe {
        run(error, || {
            require(verdict, "verdict")?;
            let input = &input.as_ref().ok_or(Failure::Null("input"))?.text;
            let judged = check_output(&input.instance(), &*file(fd)?);
            verdict.write(judged.map_err(|error| input.locate(error))?.into());
            Ok(0)
        })
    }
}

/// Reads only the cost of an answer, such as the jury's. Returns 0 and sets `*cost`, or a negative
/// code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn camas_read_cost(
    fd: c_int,
    cost: *mut i64,
    error: *mut camas_error,
) -> c_int {
    // SAFETY: the header's contract covers the arguments, and a null `cost` is refused before use.
    unsafe {
        run(error, || {
            require(cost, "cost")?;
            cost.write(read_cost(&*file(fd)?)?);
            Ok(0)
        })
    }
}

/// Borrows a descriptor as a file. It must stay open while the result is in use.
unsafe fn file(fd: c_int) -> Fallible<ManuallyDrop<File>> {
    // SAFETY: the caller keeps it open, and ManuallyDrop never closes it.
    let file = if fd < 0 { None } else { unsafe { adopt(fd) } };
    let not_open = || Error::new(ErrorKind::Io, format_args!("{fd} is not a file descriptor"));
    Ok(file.map(ManuallyDrop::new).ok_or_else(not_open)?)
}

#[cfg(unix)]
unsafe fn adopt(fd: c_int) -> Option<File> {
    // SAFETY: the caller keeps it open, and never lets the file close it.
    Some(unsafe { std::os::fd::FromRawFd::from_raw_fd(fd) })
}

#[cfg(windows)]
unsafe fn adopt(fd: c_int) -> Option<File> {
    unsafe extern "C" {
        safe fn _get_osfhandle(fd: c_int) -> isize;
    }
    let handle = _get_osfhandle(fd);
    // SAFETY: a handle that is not negative is open. The caller keeps it so, and never lets the file
    // close it.
    (handle >= 0)
        .then(|| unsafe { std::os::windows::io::FromRawHandle::from_raw_handle(handle as _) })
}
