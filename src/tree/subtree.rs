//! What is known of a town and all that hangs from it.

use std::hint::select_unpredictable;

use bytemuck::{Pod, Zeroable};

use crate::instance::Road;

/// A subtree's surplus in the high half of a number, and its size in the low half. One addition then
/// sums both. A size never comes near 2^32, so it never carries into the surplus.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Subtree(i64);

impl Subtree {
    pub(super) fn of_one_town(surplus: i32) -> Self {
        Self((i64::from(surplus) << u32::BITS) + 1)
    }

    pub(super) fn add(&mut self, child: Self) {
        self.0 += child.0;
    }

    /// Gives its patients minus its beds.
    pub(crate) fn surplus(self) -> i32 {
        (self.0 >> u32::BITS) as i32
    }

    /// Gives how many towns it has, its top included.
    pub(crate) fn size(self) -> u32 {
        self.0 as u32
    }
}

/// Gives the end of a road that is further from the root, which is the one with the smaller subtree.
pub(crate) fn lower_end(subtrees: &[Subtree], road: Road) -> usize {
    select_unpredictable(subtrees[road.a].size() < subtrees[road.b].size(), road.a, road.b)
}
