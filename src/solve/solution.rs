//! The Rust API for solving.

use std::{fmt, iter};

use super::batch::{Batch, Calls, Transfer};
use super::walk::Walk;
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

    /// Gives `take` the patients' towns and the beds' towns of each batch of calls.
    pub(crate) fn hand_over_calls(
        &self,
        mut take: impl FnMut(&[i32], &[i32]) -> Result<()>,
    ) -> Result<()> {
        let mut batch = Calls::EMPTY;
        let mut len = 0;
        for mut group in self.transfers() {
            while group.count > 0 {
                if !batch.has_room_at(len) {
                    take(&batch.from[..len], &batch.to[..len])?;
                    len = 0;
                }
                let count = group.count.min(Calls::MOST_PATIENTS);
                len += batch.put(len, Transfer { count, ..group });
                group.count -= count;
            }
        }
        take(&batch.from[..len], &batch.to[..len])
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
    let mut walk = Walk::new(instance)?;
    // A town adds at most one stay, and one move that uses up its patients or its beds. The last
    // slot is for the walk to write in what it does not count.
    let most = (2 * instance.towns()).min(instance.total_patients());
    let mut transfers = Buffer::zeroed(most + 1)?;
    let len = walk.next_transfers(&mut transfers);
    transfers.truncate(len);
    Ok(Solution { cost: walk.cost(), transfers })
}
