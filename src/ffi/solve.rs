//! Solving through the C ABI.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use super::error::{CAMAS_ERROR_STOPPED, Failure, Fallible, camas_error, guard, require, run};
use crate::instance::check_town_count;
use crate::{Instance, least_cost, solve};

/// An instance of the task. With n = 1 the three arrays of roads may be null.
#[repr(C)]
pub struct camas_instance {
    /// The number of towns.
    pub n: usize,
    /// n counts: town i + 1 has p[i] patients.
    pub p: *const c_int,
    /// n counts: town i + 1 has c[i] beds.
    pub c: *const c_int,
    /// n - 1 towns: road i + 1 joins a[i] and b[i].
    pub a: *const c_int,
    /// n - 1 towns: the other end of each road.
    pub b: *const c_int,
    /// n - 1 lengths, each from 0 to INT_MAX.
    pub l: *const c_int,
}

/// Gives one patient of one town a bed in another, or in the same.
pub type camas_asignar_fn =
    Option<unsafe extern "C-unwind" fn(patient_town: c_int, bed_town: c_int)>;

/// Gives `count` patients (at least 1) of town `from` beds in town `to`, which may be the same.
/// Returns 0 to go on, anything else to stop.
pub type camas_transfer_fn = Option<
    unsafe extern "C-unwind" fn(
        context: *mut c_void,
        from: c_int,
        to: c_int,
        count: c_int,
    ) -> c_int,
>;

/// Returns the least cost, and calls `asignar` once for each patient, those who stay in their own
/// town included. A null `asignar` gives the cost alone. The arrays are those of camas_instance.
///
/// On failure it returns a negative code and has made no call. It takes O(n + patients) time. The
/// same input gives the same calls, but which optimal assignment may change between versions.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn camas(
    n: usize,
    p: *const c_int,
    c: *const c_int,
    a: *const c_int,
    b: *const c_int,
    l: *const c_int,
    asignar: camas_asignar_fn,
) -> i64 {
    let instance = camas_instance { n, p, c, a, b, l };
    // SAFETY: the header's contract covers the arrays and the callback.
    unsafe {
        let Some(asignar) = asignar else {
            return camas_solve(&instance, None, null_mut(), null_mut());
        };
        match guard(|| Ok(solve(&borrow(&instance)?)?)) {
            Ok(solution) => {
                solution.calls().for_each(|(from, to)| asignar(from, to));
                solution.cost()
            }
            Err(failure) => failure.report(null_mut()).into(),
        }
    }
}

/// As camas, with the same assignment in groups, and with the place of an error. It takes O(n) time.
///
/// `transfer` gets `context` and is called fewer than 2n times, never twice for one pair of towns.
/// If it asks to stop, the result is CAMAS_ERROR_STOPPED; any other failure comes before any call.
/// A null `transfer` gives the cost alone.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn camas_solve(
    instance: *const camas_instance,
    transfer: camas_transfer_fn,
    context: *mut c_void,
    error: *mut camas_error,
) -> i64 {
    // SAFETY: the header's contract covers the pointers and the callback.
    unsafe {
        let Some(transfer) = transfer else {
            return run(error, || Ok(least_cost(&borrow(instance)?)?));
        };
        let cost = guard(|| Ok(solve(&borrow(instance)?)?)).and_then(|solution| {
            if solution
                .transfers()
                .all(|group| transfer(context, group.from, group.to, group.count) == 0)
            {
                Ok(solution.cost())
            } else {
                Err(Failure::Code(CAMAS_ERROR_STOPPED))
            }
        });
        cost.unwrap_or_else(|failure| failure.report(error).into())
    }
}

/// `instance` and its arrays must be null, or readable and unchanged during `'a`.
pub(super) unsafe fn borrow<'a>(instance: *const camas_instance) -> Fallible<Instance<'a>> {
    require(instance, "instance")?;
    // SAFETY: the caller vouches for what is not null, and n is checked before it sizes a slice.
    unsafe {
        let camas_instance { n, p, c, a, b, l } = *instance;
        let roads = check_town_count(n as i128)? - 1;
        let (p, c) = (array(p, n, "p")?, array(c, n, "c")?);
        Ok(Instance::new(
            p,
            c,
            array(a, roads, "a")?,
            array(b, roads, "b")?,
            array(l, roads, "l")?,
        )?)
    }
}

/// `start` must be null, or point to `len` numbers that stay unchanged during `'a`.
pub(super) unsafe fn array<'a>(
    start: *const c_int,
    len: usize,
    name: &'static str,
) -> Fallible<&'a [i32]> {
    if len == 0 {
        return Ok(&[]);
    }
    require(start, name)?;
    // SAFETY: it is not null, and the caller vouches for the rest.
    Ok(unsafe { std::slice::from_raw_parts(start, len) })
}
