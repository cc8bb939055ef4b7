//! Puts the towns in a line in which one stack matches them optimally. docs/algorithm.md has the proof.

use std::hint::select_unpredictable;

use bytemuck::{Pod, Zeroable};

use crate::instance::Instance;
use crate::memory::{Buffer, LOOKAHEAD, prefetch};
use crate::tree::{Step, Subtree, Tree};

/// A town in the line, counted from 1, with its own patients minus its own beds.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Stop {
    pub town: i32,
    pub surplus: i32,
}

/// The places `start..end` of the line that a subtree has not yet handed to its children.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct FreePlaces {
    start: u32,
    end: u32,
}

/// Each subtree gets one run of places: first its children with patients to spare, then its own
/// town, then the other children.
#[inline(never)]
pub(crate) fn line_up(instance: &Instance, tree: Tree) -> Buffer<Stop> {
    let (root, mut free) = (tree.root(), tree.subtrees.recast(instance.towns()));
    share_out_places(&tree.steps, root, &mut free);
    let mut line = tree.steps.recast(instance.towns());
    let stops = &mut *line;
    // Each town takes the one place that its children left.
    for (((free, p), c), town) in free.iter().zip(instance.p).zip(instance.c).zip(1..) {
        stops[free.start as usize] = Stop { town, surplus: p - c };
    }
    line
}

/// To spare the cache a second array, a town's slot comes in holding its whole `Subtree`, and is
/// given its places when the town's step comes.
#[inline(never)]
fn share_out_places(steps: &[Step], root: usize, free: &mut [FreePlaces]) {
    free[root] = FreePlaces { start: 0, end: free.len() as u32 };
    for (index, step) in steps.iter().enumerate().rev() {
        if let Some(later) = steps.get(index.wrapping_sub(LOOKAHEAD)) {
            prefetch(free, later.town);
            prefetch(free, later.parent);
        }
        let child: Subtree = bytemuck::cast(free[step.town as usize]);
        let above = &mut free[step.parent as usize];
        let (gives, size) = (child.surplus > 0, child.below + 1);
        let start = select_unpredictable(gives, above.start, above.end - size);
        above.start += select_unpredictable(gives, size, 0);
        above.end -= select_unpredictable(gives, 0, size);
        free[step.town as usize] = FreePlaces { start, end: start + size };
    }
}
