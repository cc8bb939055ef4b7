//! Puts the towns in an order in which one stack matches them optimally.
//!
//! Each subtree takes one run of places. First come the runs of its children that have patients to
//! spare, then its own town, and then the runs of its other children.

use std::hint::select_unpredictable;

use bytemuck::{Pod, Zeroable};

use crate::instance::Instance;
use crate::memory::{Buffer, LOOKAHEAD, prefetch};
use crate::tree::{Step, Subtree, Tree};

/// A town in the order.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Stop {
    /// This is counted from 1.
    pub town: i32,
    /// The town's own patients minus its own beds.
    pub surplus: i32,
}

pub(super) struct Order {
    pub stops: Buffer<Stop>,
    /// This memory is no longer needed. It has 8 bytes for each town.
    pub spare: Buffer<u64>,
}

/// The places `start..end` of a subtree's run that it has not yet handed to its children.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct FreePlaces {
    start: u32,
    end: u32,
}

/// A town's slot holds its `Subtree` until the town is given its run, and its `FreePlaces` from then
/// on. A second array would cost fresh pages, and room in the cache.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct SubtreeThenPlaces([u32; 2]);

impl SubtreeThenPlaces {
    fn subtree(self) -> Subtree {
        bytemuck::cast(self)
    }

    fn places(&mut self) -> &mut FreePlaces {
        bytemuck::cast_mut(self)
    }
}

#[inline(never)]
pub(super) fn order_towns(instance: &Instance, tree: Tree) -> Order {
    let towns = instance.towns();
    let root = tree.root();
    let mut slots = tree.subtrees.reuse_as(towns);
    share_out_places(&tree.steps, root, &mut slots);

    let mut stops = tree.steps.reuse_as(towns);
    place_towns(instance, &mut slots, &mut stops);
    Order { stops, spare: slots.reuse_as(towns) }
}

/// Goes from the root down, and cuts each child's run from one end of its parent's free places.
#[inline(never)]
fn share_out_places(steps: &[Step], root: usize, slots: &mut [SubtreeThenPlaces]) {
    *slots[root].places() = FreePlaces { start: 0, end: slots.len() as u32 };
    for (index, step) in steps.iter().enumerate().rev() {
        if let Some(later) = steps.get(index.wrapping_sub(LOOKAHEAD)) {
            prefetch(slots, later.town);
            prefetch(slots, later.parent);
        }
        let child = slots[step.town as usize].subtree();
        let size = child.size();
        let free = slots[step.parent as usize].places();
        debug_assert!(size < free.end - free.start);

        let goes_first = child.surplus() > 0;
        let start = select_unpredictable(goes_first, free.start, free.end - size);
        free.start += select_unpredictable(goes_first, size, 0);
        free.end -= select_unpredictable(goes_first, 0, size);
        *slots[step.town as usize].places() = FreePlaces { start, end: start + size };
    }
}

/// Each town takes the one place of its run that its children have left.
#[inline(never)]
fn place_towns(instance: &Instance, slots: &mut [SubtreeThenPlaces], stops: &mut [Stop]) {
    for (town, surplus) in (0..slots.len()).zip(instance.surpluses()) {
        if let Some(later) = slots.get_mut(town + LOOKAHEAD) {
            prefetch(stops, later.places().start);
        }
        let free = slots[town].places();
        debug_assert_eq!(free.start + 1, free.end);
        stops[free.start as usize] = Stop { town: town as i32 + 1, surplus };
    }
}
