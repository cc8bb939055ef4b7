//! Finds the lowest common ancestor of two towns in constant time.
//!
//! Towns are known here by their place in a depth-first order, in which each subtree is one run that
//! starts with its top:
//!
//! ```text
//!       0          place     0 1 2 3 4
//!      / \         parent    - 0 1 1 0
//!     1   4
//!    / \           Between places 2 and 3, the least parent is 1.
//!   2   3          Between places 2 and 4, it is 0.
//! ```
//!
//! After one place and up to another, there is a child of their lowest common ancestor, and there is
//! nothing from outside that ancestor's subtree. So the ancestor is the least parent in that range.

use super::range_minima::RangeMinima;
use crate::error::Result;
use crate::memory::Buffer;
use crate::tree::{Step, Subtree};

pub(super) struct Ancestors {
    pub place_of_town: Buffer<u32>,
    /// Its values are the place of each place's parent.
    parents: RangeMinima,
}

impl Ancestors {
    /// It takes the tree's steps, in order to reuse their memory.
    pub(super) fn new(root: usize, steps: Buffer<Step>, subtrees: &[Subtree]) -> Result<Self> {
        let place_of_town = depth_first_places(root, &steps, subtrees)?;
        let parents = parents_by_place(&steps, &place_of_town)?;
        let parents = RangeMinima::new(parents, steps.reuse_as(subtrees.len()))?;
        Ok(Self { place_of_town, parents })
    }

    /// Gives the place of each place's parent. The root's own entry means nothing.
    pub(super) fn parents(&self) -> &[u32] {
        &self.parents.values
    }

    /// Takes two different places, and gives the place of their lowest common ancestor.
    #[inline]
    pub(super) fn lowest_common(&self, one: usize, other: usize) -> usize {
        debug_assert_ne!(one, other);
        self.parents.least(one.min(other) + 1..=one.max(other)) as usize
    }
}

/// Goes from the root down, and cuts each child's run from the end of its parent's. A town's entry is
/// the last place that its run still has. Once every child is served, that is the town's own place.
fn depth_first_places(root: usize, steps: &[Step], subtrees: &[Subtree]) -> Result<Buffer<u32>> {
    let mut buffer = Buffer::zeroed(subtrees.len())?;
    let last_places = &mut *buffer;
    last_places[root] = subtrees[root].size() - 1;
    for step in steps.iter().rev() {
        last_places[step.town as usize] = last_places[step.parent as usize];
        last_places[step.parent as usize] -= subtrees[step.town as usize].size();
    }
    Ok(buffer)
}

fn parents_by_place(steps: &[Step], place_of_town: &[u32]) -> Result<Buffer<u32>> {
    let mut buffer = Buffer::zeroed(place_of_town.len())?;
    let parents = &mut *buffer;
    for step in steps {
        let place = place_of_town[step.town as usize];
        parents[place as usize] = place_of_town[step.parent as usize];
    }
    Ok(buffer)
}
