//! Finds what makes an assignment dearer than the optimum: a road that is crossed both ways.

use super::ancestors::Ancestors;
use super::calls::Call;
use crate::error::Result;
use crate::instance::{Instance, Road};
use crate::tree::{Subtree, Tree, lower_end};

/// The proof that an assignment is not optimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// How much more than the least cost the assignment costs.
    pub excess: u128,
    /// A road of positive length that is crossed both ways, counted from 1.
    pub road: usize,
    /// Two calls that cross it in opposite directions, counted from 1. Swapping their beds saves at
    /// least twice its length.
    pub calls: [usize; 2],
}

/// `calls` must be an assignment, and `scratch` must have a zero for each town.
pub(super) fn find_crossing(
    instance: &Instance,
    tree: Tree,
    calls: &[Call],
    scratch: &mut [i32],
) -> Result<Option<Crossing>> {
    let ancestors = Ancestors::new(tree.root(), tree.steps, &tree.subtrees)?;
    count_leavers(&ancestors, calls, scratch);
    let traffic = Traffic {
        subtrees: &tree.subtrees,
        place_of_town: &ancestors.place_of_town,
        leavers: scratch,
    };

    let mut roads = instance.roads().zip(1..);
    let Some((road, number)) = roads.find(|&(road, _)| traffic.waste(road) > 0) else {
        return Ok(None);
    };
    Ok(Some(Crossing {
        excess: instance.roads().map(|road| u128::from(traffic.waste(road))).sum(),
        road: number,
        calls: traffic.opposite_calls(road, calls),
    }))
}

/// Counts, for each place, the calls that start in its subtree and end outside it.
///
/// A call leaves every subtree from its first town up to its lowest common ancestor, which it does
/// not leave. So it adds 1 at the first and takes 1 at the second, and the subtrees are then summed.
fn count_leavers(ancestors: &Ancestors, calls: &[Call], leavers: &mut [i32]) {
    debug_assert!(leavers.iter().all(|&count| count == 0));
    let place_of_town = &*ancestors.place_of_town;
    for call in calls.iter().filter(|call| call.from != call.to) {
        let from = place_of_town[call.from as usize - 1] as usize;
        let to = place_of_town[call.to as usize - 1] as usize;
        leavers[from] += 1;
        leavers[ancestors.lowest_common(from, to)] -= 1;
    }
    for (place, &parent) in ancestors.parents().iter().enumerate().skip(1).rev() {
        leavers[parent as usize] += leavers[place];
    }
}

/// What an assignment sends along each road.
struct Traffic<'a> {
    subtrees: &'a [Subtree],
    place_of_town: &'a [u32],
    /// This is indexed by place.
    leavers: &'a [i32],
}

impl Traffic<'_> {
    /// Each patient who leaves a subtree beyond its surplus is made up for by one who enters it, and
    /// the two travel its road for nothing.
    fn waste(&self, road: Road) -> u64 {
        let town = lower_end(self.subtrees, road);
        let leavers = self.leavers[self.place_of_town[town] as usize];
        let needless = leavers - self.subtrees[town].surplus().max(0);
        debug_assert!(needless >= 0);
        2 * needless as u64 * road.length
    }

    /// Numbers the first call that crosses `road` in each direction, the earlier one first.
    fn opposite_calls(&self, road: Road, calls: &[Call]) -> [usize; 2] {
        let top = lower_end(self.subtrees, road);
        let start = self.place_of_town[top];
        let places_below = start..start + self.subtrees[top].size();
        let is_below = |town: i32| places_below.contains(&self.place_of_town[town as usize - 1]);

        let up = calls.iter().position(|call| is_below(call.from) && !is_below(call.to));
        let down = calls.iter().position(|call| !is_below(call.from) && is_below(call.to));
        let up = 1 + up.expect("the road is crossed both ways");
        let down = 1 + down.expect("the road is crossed both ways");
        [up.min(down), up.max(down)]
    }
}
