//! The steps from an answer to its verdict.

use std::fmt::Display;

use super::calls::{Call, check_assignment};
use super::crossing::{Crossing, find_crossing};
use super::verdict::{Outcome, Verdict};
use crate::error::Result;
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

/// Scores a claimed `cost` and its `calls`, each `(patient's town, bed's town)`.
///
/// Every optimal assignment is accepted, in any order. At most one call more than there are
/// patients is taken from `calls`. The time is O(N log N + patients).
///
/// # Errors
/// It fails where [`least_cost`](crate::least_cost) does. A bad answer gets a [`Verdict`], and is
/// never an error.
pub fn check(
    instance: &Instance,
    cost: i64,
    calls: impl IntoIterator<Item = (i32, i32)>,
) -> Result<Verdict> {
    let checker = Checker::new(instance)?;
    if cost != checker.least_cost() {
        return checker.reject_cost(cost);
    }
    let mut kept = checker.room_for_calls()?;
    let mut len = 0;
    for (slot, (from, to)) in kept.iter_mut().zip(calls) {
        *slot = Call { from, to };
        len += 1;
    }
    checker.judge_calls(&kept[..len])
}

/// It scores one answer to an instance, whether the answer comes as numbers or as text.
pub(crate) struct Checker<'a> {
    instance: &'a Instance<'a>,
    tree: Tree,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(instance: &'a Instance) -> Result<Self> {
        Ok(Self { instance, tree: Tree::new(instance)? })
    }

    pub(crate) fn least_cost(&self) -> i64 {
        self.tree.least_cost
    }

    pub(crate) fn reject_cost(&self, cost: i64) -> Result<Verdict> {
        let least = self.least_cost();
        Verdict::new(Outcome::Wrong, least, format_args!("expected the cost {least}, found {cost}"))
    }

    /// One call too many is enough to tell that there are too many.
    pub(crate) fn room_for_calls(&self) -> Result<Buffer<Call>> {
        Buffer::zeroed(self.instance.total_patients + 1)
    }

    /// Judges the calls of an answer whose cost is right.
    pub(crate) fn judge_calls(self, calls: &[Call]) -> Result<Verdict> {
        let least = self.least_cost();
        let mut scratch = Buffer::zeroed(self.instance.towns())?;
        if let Err(flaw) = check_assignment(self.instance, calls, &mut scratch) {
            return cost_only(least, flaw);
        }
        match find_crossing(self.instance, self.tree, calls, &mut scratch)? {
            Some(crossing) => explain_crossing(self.instance, least, calls, crossing),
            None => Verdict::new(Outcome::Full, least, "the cost is right and the calls reach it"),
        }
    }
}

fn cost_only(least_cost: i64, why: impl Display) -> Result<Verdict> {
    Verdict::new(Outcome::CostOnly, least_cost, format_args!("the cost is right, but {why}"))
}

fn explain_crossing(
    instance: &Instance,
    least_cost: i64,
    calls: &[Call],
    crossing: Crossing,
) -> Result<Verdict> {
    let Crossing { excess, road, calls: [first, second] } = crossing;
    let a = instance.a[road - 1];
    let b = instance.b[road - 1];
    let one = calls[first - 1];
    let other = calls[second - 1];
    let why = format_args!(
        "the calls cost {excess} more: road {road} (towns {a} and {b}) is crossed both ways, \
         and calls {first} ({} to {}) and {second} ({} to {}) would be cheaper with their beds swapped",
        one.from, one.to, other.from, other.to
    );
    Ok(Verdict { crossing: Some(crossing), ..cost_only(least_cost, why)? })
}
