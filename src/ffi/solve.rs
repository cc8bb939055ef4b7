//! Solving through the C ABI.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use bytemuck::Zeroable;

use super::error::{CAMAS_ERROR_STOPPED, Failure, Fallible, camas_error, guard, require, run};
use crate::instance::check_town_count;
use crate::solve::singles::{self, Calls, Stays};
use crate::solve::{Groups, Plan};
use crate::{Instance, Transfer, least_cost};

const TRANSFERS_IN_A_BATCH: usize = 256;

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
/// town included. A null `asignar` gives the cost alone. camas_instance describes the arrays.
///
/// On failure it returns a negative code and has made no call. It takes O(n + patients) time.
/// The same input always gives the same calls. Where several assignments are optimal, another
/// version of the library may choose another one.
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
    let Some(asignar) = asignar else {
        // SAFETY: the header's contract covers the arrays.
        return unsafe { camas_solve(&instance, None, null_mut(), null_mut()) };
    };
    // SAFETY: the header's contract covers the callback.
    let call = move |from, to| unsafe { asignar(from, to) };
    let make_calls = |plan| {
        if singles::suit(&plan) {
            hand_over_calls(plan, |from, to| {
                from.iter().zip(to).for_each(|(&from, &to)| call(from, to));
                Ok(())
            })
        } else {
            hand_over_groups(plan, |groups| {
                for &Transfer { from, to, count } in groups {
                    (0..count).for_each(|_| call(from, to));
                }
                Ok(())
            })
        }
    };
    // SAFETY: the header's contract covers the arrays, and a null error is allowed.
    unsafe { with_plan(&instance, null_mut(), make_calls) }
}

/// Finds the same cost and assignment as camas, but hands the patients over in groups, and says
/// where an error lies. It takes O(n) time.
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
    let Some(transfer) = transfer else {
        // SAFETY: the header's contract covers the pointers.
        return unsafe { run(error, || Ok(least_cost(&borrow(instance)?)?)) };
    };
    let make_calls = |groups: &[Transfer]| {
        for group in groups {
            // SAFETY: the header's contract covers the callback.
            if unsafe { transfer(context, group.from, group.to, group.count) } != 0 {
                return Err(Failure::Code(CAMAS_ERROR_STOPPED));
            }
        }
        Ok(())
    };
    // SAFETY: the header's contract covers the pointers.
    unsafe { with_plan(instance, error, |plan| hand_over_groups(plan, make_calls)) }
}

/// Does all that can fail, and then runs `hand_over`, which may call a callback. Returns the cost or
/// a code. The pointers must be as `borrow` and `Failure::report` need them.
unsafe fn with_plan(
    instance: *const camas_instance,
    error: *mut camas_error,
    hand_over: impl FnOnce(Plan) -> Fallible<()>,
) -> i64 {
    // SAFETY: the caller vouches for the arrays, which are not used once the plan is made.
    let plan = guard(|| Ok(Plan::new(&unsafe { borrow(instance) }?)?));
    let cost = plan.and_then(|plan| {
        let cost = plan.cost;
        hand_over(plan).map(|()| cost)
    });
    // SAFETY: the caller vouches for `error`.
    cost.unwrap_or_else(|failure| unsafe { failure.report(error) }.into())
}

/// Gives `take` each batch of groups. The walk runs under `guard` and `take` outside it, so `take`
/// may call a callback.
pub(super) fn hand_over_groups(
    plan: Plan,
    mut take: impl FnMut(&[Transfer]) -> Fallible<()>,
) -> Fallible<()> {
    let mut batch = [Transfer::zeroed(); TRANSFERS_IN_A_BATCH];
    let mut groups = Groups::new(plan);
    while let len @ 1.. = guard(|| Ok(groups.fill(&mut batch)))? {
        take(&batch[..len])?;
    }
    Ok(())
}

/// Does the same with single calls: `take` gets the patients' towns and the beds' towns.
pub(super) fn hand_over_calls(
    plan: Plan,
    mut take: impl FnMut(&[c_int], &[c_int]) -> Fallible<()>,
) -> Fallible<()> {
    let mut batch = Calls::EMPTY;
    let mut stays = Stays::new(plan);
    while let len @ 1.. = guard(|| Ok(stays.fill(&mut batch)))? {
        take(&batch.from[..len], &batch.to[..len])?;
    }
    let mut moves = stays.into_moves();
    while let len @ 1.. = guard(|| Ok(moves.fill(&mut batch)))? {
        take(&batch.from[..len], &batch.to[..len])?;
    }
    Ok(())
}

/// Checks an instance from C. It and its arrays must each be null, or stay readable and unchanged
/// during `'a`.
pub(super) unsafe fn borrow<'a>(instance: *const camas_instance) -> Fallible<Instance<'a>> {
    require(instance, "instance")?;
    // SAFETY: the caller vouches for what is not null, and n is checked before it sizes a slice.
    unsafe {
        let camas_instance { n, p, c, a, b, l } = *instance;
        let roads = check_town_count(n as i128)? - 1;
        Ok(Instance::new(
            array(p, n, "p")?,
            array(c, n, "c")?,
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

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use proptest::prelude::*;
    use proptest::test_runner::TestRunner;

    use super::*;

    thread_local!(static CALLS: RefCell<Vec<(i32, i32)>> = const { RefCell::new(Vec::new()) });

    extern "C-unwind" fn record(from: c_int, to: c_int) {
        CALLS.with_borrow_mut(|calls| calls.push((from, to)));
    }

    /// `tests/solve.rs` proves the groups optimal. Returns whether the calls were made as singles.
    fn assert_calls_spell_out_the_groups(instance: &Instance) -> bool {
        let solution = crate::solve(instance).unwrap();
        let [p, c, a, b, l] = instance.slices().map(<[i32]>::as_ptr);
        // SAFETY: the arrays are those of an instance with that many towns.
        let cost = unsafe { camas(instance.towns(), p, c, a, b, l, Some(record)) };
        assert_eq!((cost, CALLS.take()), (solution.cost(), Vec::from_iter(solution.calls())));
        singles::suit(&Plan::new(instance).unwrap())
    }

    /// The sizes here fill several batches, and a small `reach` crowds the patients together.
    #[test]
    fn either_walk_gives_the_groups_spelled_out() {
        let people = prop::collection::vec((0..600_usize, 0..600_usize), 0..1500);
        let cases = (1..600_usize, 1..600_usize, people);
        let by_singles = Cell::new(0);
        let checked = TestRunner::deterministic().run(&cases, |(towns, reach, people)| {
            let mut p = vec![0; towns];
            let mut c = vec![0; towns];
            for (home, bed) in people {
                p[home % reach % towns] += 1;
                c[bed % towns] += 1;
            }
            let b: Vec<i32> = (2..=towns as i32).collect();
            let a: Vec<i32> = b.iter().map(|town| town / 2).collect();
            let instance = Instance::new(&p, &c, &a, &b, &b)?;
            let was_by_singles = assert_calls_spell_out_the_groups(&instance);
            by_singles.set(by_singles.get() + u32::from(was_by_singles));
            Ok(())
        });
        checked.unwrap();
        let all = ProptestConfig::default().cases;
        assert!(
            (all / 8..all * 7 / 8).contains(&by_singles.get()),
            "each walk must be tried often"
        );
    }

    /// One half of a path has all the patients, so all are on the stack before the first gets a bed.
    #[test]
    fn singles_serve_exactly_while_their_stack_fits() {
        const TOWNS: usize = 40;
        // The stack has two places for each town, of which four at each end are spare.
        const MOST_MOVERS: usize = 2 * TOWNS - 8;
        let a = Vec::from_iter(1..TOWNS as i32);
        let b = Vec::from_iter(2..=TOWNS as i32);
        for movers in MOST_MOVERS - 8..=MOST_MOVERS + 8 {
            let mut p = [0; TOWNS];
            let mut c = [0; TOWNS];
            for mover in 0..movers {
                p[mover % (TOWNS / 2)] += 1;
                c[TOWNS / 2 + mover % (TOWNS / 2)] += 1;
            }
            let instance = Instance::new(&p, &c, &a, &b, &b).unwrap();
            let was_by_singles = assert_calls_spell_out_the_groups(&instance);
            assert_eq!(was_by_singles, movers <= MOST_MOVERS, "with {movers} movers");
        }
    }
}
