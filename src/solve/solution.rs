//! The Rust API for solving.

use std::{fmt, iter};

use super::groups::{Groups, Transfer};
use super::plan::Plan;
use crate::error::Result;
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

/// An optimal assignment and its cost.
pub struct Solution {
    cost: i64,
    transfers: Buffer<Transfer>,
}

impl Solution {
    /// The least cost.
    pub fn cost(&self) -> i64 {
        self.cost
    }

    /// The assignment in groups. There are fewer than two for each town, and no pair of towns comes
    /// twice.
    ///
    /// # Examples
    /// ```
    /// // Town 1 has 3 patients and 1 bed, and town 2 has the other 2 beds.
    /// let instance = camas::Instance::new(&[3, 0], &[1, 2], &[1], &[2], &[7])?;
    /// let solution = camas::solve(&instance)?;
    ///
    /// let mut groups: Vec<_> = solution.transfers().map(|it| (it.from, it.to, it.count)).collect();
    /// groups.sort(); // Their order may change between releases.
    /// assert_eq!(groups, [(1, 1, 1), (1, 2, 2)]);
    /// # Ok::<(), camas::Error>(())
    /// ```
    pub fn transfers(&self) -> impl Iterator<Item = Transfer> {
        self.transfers.iter().copied()
    }

    /// The assignment as the calls to `asignar`: `(patient's town, bed's town)` for each patient.
    pub fn calls(&self) -> impl Iterator<Item = (i32, i32)> {
        self.transfers()
            .flat_map(|group| iter::repeat_n((group.from, group.to), group.count as usize))
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Solution").field("cost", &self.cost).finish_non_exhaustive()
    }
}

/// Finds the least cost alone, in less time and memory than [`solve`].
///
/// # Errors
/// It fails if the roads are not a tree, the cost does not fit in an `i64`, or memory runs out.
pub fn least_cost(instance: &Instance) -> Result<i64> {
    Ok(Tree::new(instance)?.least_cost)
}

/// Finds an optimal assignment in O(N) time. The same instance always gives the same one.
///
/// # Errors
/// It fails where [`least_cost`] does.
pub fn solve(instance: &Instance) -> Result<Solution> {
    let plan = Plan::new(instance)?;
    let cost = plan.cost;
    // A town adds at most one stay, and one move that uses up its patients or its beds.
    let most = (2 * instance.towns()).min(instance.total_patients());
    let mut transfers = Buffer::zeroed(most)?;
    let len = Groups::new(plan).fill(&mut transfers);
    transfers.truncate(len);
    Ok(Solution { cost, transfers })
}
