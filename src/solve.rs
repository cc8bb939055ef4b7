//! The least cost, and an assignment that reaches it.

use std::{fmt, iter};

use crate::error::Result;
use crate::instance::Instance;
use crate::line::line_up;
use crate::matching::{self, Singles, Transfer};
use crate::memory::Buffer;
use crate::tree::Tree;

/// Up to this many patients for each town, matching them one by one is still O(N).
const FEW_PATIENTS: usize = 4;

/// An optimal assignment and its cost.
pub struct Solution {
    cost: i64,
    // One of these holds the assignment, and the other is empty.
    pub(crate) singles: Singles,
    groups: Buffer<Transfer>,
}

impl Solution {
    /// The least cost.
    pub fn cost(&self) -> i64 {
        self.cost
    }

    /// The assignment in groups: fewer than two for each town, and no pair of towns twice.
    pub fn transfers(&self) -> impl Iterator<Item = Transfer> {
        let mut singles = self.singles.calls().peekable();
        let next_run = move || {
            let (from, to) = singles.next()?;
            let repeats = iter::from_fn(|| singles.next_if_eq(&(from, to))).count();
            Some(Transfer { from, to, count: 1 + repeats as i32 })
        };
        iter::from_fn(next_run).chain(self.groups.iter().copied())
    }

    /// The assignment as the calls to `asignar`: `(patient's town, bed's town)` for each patient.
    pub fn calls(&self) -> impl Iterator<Item = (i32, i32)> {
        self.singles.calls().chain(self.grouped_calls())
    }

    pub(crate) fn grouped_calls(&self) -> impl Iterator<Item = (i32, i32)> {
        self.groups
            .iter()
            .flat_map(|group| iter::repeat_n((group.from, group.to), group.count as usize))
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Solution").field("cost", &self.cost).finish_non_exhaustive()
    }
}

/// The least cost alone, in less time and memory than [`solve`].
///
/// # Errors
/// Roads that are not a tree, a cost past `i64`, or no memory.
pub fn least_cost(instance: &Instance) -> Result<i64> {
    Ok(Tree::new(instance)?.least_cost)
}

/// Finds an optimal assignment in O(N). The same instance gives the same one.
///
/// # Errors
/// As [`least_cost`].
pub fn solve(instance: &Instance) -> Result<Solution> {
    let tree = Tree::new(instance)?;
    let cost = tree.least_cost;
    let mut line = line_up(instance, tree);
    let (singles, groups) = if instance.total_patients <= FEW_PATIENTS * instance.towns() {
        (matching::one_by_one(instance, &line)?, Buffer::EMPTY)
    } else {
        (Singles::EMPTY, matching::in_groups(instance, &mut line)?)
    };
    Ok(Solution { cost, singles, groups })
}
