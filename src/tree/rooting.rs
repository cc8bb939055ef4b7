//! Gives every town a parent, by peeling leaves off the tree until only the root is left.

use bytemuck::{Pod, Zeroable};

use super::cycle::first_cycle;
use super::junction::Junction;
use crate::error::Result;
use crate::instance::Instance;
use crate::memory::{Buffer, LOOKAHEAD, prefetch};

/// The road from a town up to its parent.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Step {
    pub town: u32,
    pub parent: u32,
}

/// Gives a step for every town but the root, each after those of its children. The buffer has room
/// for one item more than there are towns. `scratch` must hold two zeros for each town.
pub(super) fn steps(instance: &Instance, scratch: &mut [u32]) -> Result<Buffer<Step>> {
    let towns = instance.towns();
    debug_assert_eq!(scratch.len(), 2 * towns);
    let mut steps = Buffer::zeroed(towns + 1)?;
    if is_listed_downwards(instance) {
        for (step, road) in steps.iter_mut().zip(instance.roads().rev()) {
            *step = Step { town: road.b as u32, parent: road.a as u32 };
        }
    } else {
        let (junctions, bundles) = scratch.split_at_mut(towns);
        let junctions = bytemuck::cast_slice_mut(junctions);
        add_roads(instance, junctions, bundles);
        let is_a_tree = peel(junctions, bundles, &mut steps);
        if !is_a_tree {
            return Err(first_cycle(instance, &mut scratch[..towns]));
        }
    }
    steps.truncate(towns - 1);
    Ok(steps)
}

/// Whether each road hangs the next town from an earlier one, as in a case that was not shuffled.
/// Such roads are a tree, and it is already rooted at the first town. Peeling it all the same
/// makes the call on a path about 20% longer.
fn is_listed_downwards(instance: &Instance) -> bool {
    instance.roads().zip(1..).all(|(road, next_town)| road.b == next_town && road.a < road.b)
}

#[inline(never)]
fn add_roads(instance: &Instance, junctions: &mut [Junction], bundles: &mut [u32]) {
    // With equal lengths, one check of an index serves both arrays.
    let bundles = &mut bundles[..junctions.len()];
    for (index, road) in instance.roads().enumerate() {
        instance.prefetch_ends(index + LOOKAHEAD, junctions);
        junctions[road.a].add_road(road.b as u32, &mut bundles[road.a]);
        junctions[road.b].add_road(road.a as u32, &mut bundles[road.b]);
    }
}

/// Queues each town as it becomes a leaf, with its one neighbour as its parent. Returns whether all
/// the roads could be removed that way, which is so exactly when they form a tree.
///
/// Whether a town is a leaf cannot be predicted. So every town is written at the end of the queue,
/// and the queue grows only if it is a leaf. That needs a spare slot.
#[inline(never)]
fn peel(junctions: &mut [Junction], bundles: &mut [u32], queue: &mut [Step]) -> bool {
    debug_assert!(queue.len() > junctions.len());
    let bundles = &mut bundles[..junctions.len()];
    let mut queued = 0;
    for (town, junction) in (0..).zip(&*junctions) {
        queue[queued] = Step { town, parent: junction.last_neighbour() };
        queued += usize::from(junction.roads() == 1);
    }

    let roads = junctions.len() - 1;
    for removed in 0..roads {
        if let Some(later) = queue[..queued].get(removed + LOOKAHEAD) {
            prefetch(junctions, later.parent);
        }
        // The leaves run out early if there is a cycle.
        let Some(&leaf) = queue[..queued].get(removed) else { return false };
        let parent = &mut junctions[leaf.parent as usize];
        parent.remove_road(leaf.town, &mut bundles[leaf.parent as usize]);
        // Only the very last road may join two leaves. Any other would be a tree apart.
        if parent.roads() == 0 {
            return removed + 1 == roads;
        }
        queue[queued] = Step { town: leaf.parent, parent: parent.last_neighbour() };
        queued += usize::from(parent.roads() == 1);
    }
    false
}
