//! Finds what makes an assignment dearer than the optimum: a road that is crossed both ways.

use crate::ancestors::Ancestors;
use crate::check::Call;
use crate::error::Result;
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::{Tree, lower_end};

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

/// `calls` must be an assignment: each patient and each bed used once.
pub(crate) fn find_crossing(
    instance: &Instance,
    tree: &Tree,
    calls: &[Call],
) -> Result<Option<Crossing>> {
    let ancestors = Ancestors::new(tree)?;
    let (place_of_town, subtrees) = (&*ancestors.place_of_town, &*tree.subtrees);
    let places =
        |call: &Call| [call.from, call.to].map(|town| place_of_town[town as usize - 1] as usize);

    // For each place, how many calls start in its subtree and end outside it.
    let mut leaving = Buffer::<i32>::zeroed(instance.towns())?;
    let leaving = &mut *leaving;
    for [from, to] in calls.iter().filter(|call| call.from != call.to).map(places) {
        leaving[from] += 1;
        leaving[ancestors.lowest_common(from, to)] -= 1;
    }
    for (place, &parent) in ancestors.parents.iter().enumerate().skip(1).rev() {
        leaving[parent as usize] += leaving[place];
    }

    // Whoever leaves a subtree beyond its surplus is made up for by someone who enters.
    let waste = |(a, b, length)| {
        let town = lower_end(subtrees, a, b);
        let round_trips = leaving[place_of_town[town] as usize] - subtrees[town].surplus.max(0);
        (town, 2 * round_trips as u64 * length)
    };
    let wastes = || instance.roads().map(waste);
    let Some(((town, _), road)) = wastes().zip(1..).find(|&((_, waste), _)| waste > 0) else {
        return Ok(None);
    };
    let excess = wastes().map(|(_, waste): (_, u64)| u128::from(waste)).sum();

    let start = place_of_town[town] as usize;
    let inside = |place| (start..=start + subtrees[town].below as usize).contains(&place);
    let first_call = |sides| calls.iter().position(|call| places(call).map(inside) == sides);
    let [out, back] = [[true, false], [false, true]]
        .map(|sides| 1 + first_call(sides).expect("it is crossed both ways"));
    Ok(Some(Crossing { excess, road, calls: [out.min(back), out.max(back)] }))
}
