//! The rooted tree with its subtrees summed, and the least cost that follows from them.

use super::rooting::{self, Step};
use super::subtree::{Subtree, lower_end};
use crate::error::{Error, ErrorKind, Result};
use crate::instance::Instance;
use crate::memory::{Buffer, LOOKAHEAD, prefetch};

pub(crate) struct Tree {
    /// Every town but the root has a step, which comes after the steps of its children.
    pub steps: Buffer<Step>,
    /// This is indexed by the town at the top of each subtree.
    pub subtrees: Buffer<Subtree>,
    pub least_cost: i64,
}

impl Tree {
    pub(crate) fn new(instance: &Instance) -> Result<Self> {
        let mut scratch = Buffer::zeroed(2 * instance.towns())?;
        let steps = rooting::steps(instance, &mut scratch)?;

        let mut subtrees = scratch.reuse_as(instance.towns());
        sum_subtrees(instance, &steps, &mut subtrees);

        let cost = least_cost(instance, &subtrees);
        let least_cost = i64::try_from(cost).map_err(|_| {
            let message = format_args!("expected a cost of at most {}, found {cost}", i64::MAX);
            Error::new(ErrorKind::CostOverflow, message)
        })?;
        let tree = Self { steps, subtrees, least_cost };
        debug_assert_eq!(tree.subtrees[tree.root()].surplus(), 0);
        debug_assert_eq!(tree.subtrees[tree.root()].size() as usize, instance.towns());
        Ok(tree)
    }

    pub(crate) fn root(&self) -> usize {
        self.steps.last().map_or(0, |step| step.parent as usize)
    }
}

#[inline(never)]
fn sum_subtrees(instance: &Instance, steps: &[Step], subtrees: &mut [Subtree]) {
    for (subtree, surplus) in subtrees.iter_mut().zip(instance.surpluses()) {
        *subtree = Subtree::of_one_town(surplus);
    }
    for (index, step) in steps.iter().enumerate() {
        if let Some(later) = steps.get(index + LOOKAHEAD) {
            prefetch(subtrees, later.town);
            prefetch(subtrees, later.parent);
        }
        let child = subtrees[step.town as usize];
        subtrees[step.parent as usize].add(child);
    }
}

/// A subtree's surplus must cross the road above it, and nobody else has to.
#[inline(never)]
fn least_cost(instance: &Instance, subtrees: &[Subtree]) -> u128 {
    let mut cost = 0;
    for (index, road) in instance.roads().enumerate() {
        instance.prefetch_ends(index + LOOKAHEAD, subtrees);
        let travellers = subtrees[lower_end(subtrees, road)].surplus().unsigned_abs();
        cost += u128::from(road.length * u64::from(travellers));
    }
    cost
}
