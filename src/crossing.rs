//! Finds what makes an assignment dearer than the optimum: a road that is crossed both ways.

use bytemuck::{Pod, Zeroable};

use crate::error::Result;
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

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
    calls: &[[i32; 2]],
) -> Result<Option<Crossing>> {
    let mut leaving = count_leaving(tree, calls)?;
    let (mut excess, mut crossed) = (0, None);
    for (town, node) in tree.upwards() {
        // Whoever leaves a subtree beyond its surplus is made up for by someone who enters.
        let round_trips = leaving[town] - node.surplus.max(0);
        let waste = 2 * round_trips as u64 * u64::from(node.length);
        if waste > 0 {
            excess += u128::from(waste);
            crossed = Some((town, node.parent as usize));
        }
    }
    let Some((below, above)) = crossed else { return Ok(None) };

    let inside = &mut *leaving;
    inside[tree.root()] = 0;
    for (town, node) in tree.upwards().rev() {
        inside[town] = if town == below { 1 } else { inside[node.parent as usize] };
    }
    let first_call = |sides| {
        1 + calls
            .iter()
            .take_while(|call| call.map(|town| inside[town as usize - 1]) != sides)
            .count()
    };
    let (out, back) = (first_call([1, 0]), first_call([0, 1]));
    let ends = instance.a.iter().zip(instance.b).map(|(&a, &b)| (a as usize - 1, b as usize - 1));
    let road =
        1 + ends.take_while(|&ends| ends != (below, above) && ends != (above, below)).count();
    Ok(Some(Crossing { excess, road, calls: [out.min(back), out.max(back)] }))
}

/// For each town, how many calls start in its subtree and end outside it.
fn count_leaving(tree: &Tree, calls: &[[i32; 2]]) -> Result<Buffer<i32>> {
    let chains = heavy_chains(tree)?;
    let mut counts = Buffer::zeroed(tree.nodes.len())?;
    let (chains, leaving) = (&*chains, &mut *counts);
    for call in calls {
        let [from, to] = call.map(|town| town as usize - 1);
        if from != to {
            leaving[from] += 1;
            leaving[lowest_common_ancestor(chains, from, to)] -= 1;
        }
    }
    for (town, node) in tree.upwards() {
        leaving[node.parent as usize] += leaving[town];
    }
    Ok(counts)
}

/// A town's place among the heavy chains. Ranks grow towards the root.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Link {
    rank: u32,
    /// The rank of the chain's top town, which also tells chains apart.
    top_rank: u32,
    above_top: u32,
}

/// A town continues its parent's chain when it holds over half of the parent's subtree, so the way
/// to the root changes chain at most log N times.
fn heavy_chains(tree: &Tree) -> Result<Buffer<Link>> {
    let nodes = &*tree.nodes;
    let mut links = Buffer::zeroed(nodes.len())?;
    let chains = &mut *links;
    let mut rank = nodes.len() as u32;
    chains[tree.root()] = Link { rank, top_rank: rank, above_top: 0 };
    for (town, node) in tree.upwards().rev() {
        rank -= 1;
        let parent = node.parent as usize;
        chains[town] = std::hint::select_unpredictable(
            2 * node.size > nodes[parent].size,
            Link { rank, ..chains[parent] },
            Link { rank, top_rank: rank, above_top: node.parent },
        );
    }
    Ok(links)
}

fn lowest_common_ancestor(chains: &[Link], mut one: usize, mut other: usize) -> usize {
    while chains[one].top_rank != chains[other].top_rank {
        if chains[one].top_rank < chains[other].top_rank {
            one = chains[one].above_top as usize;
        } else {
            other = chains[other].above_top as usize;
        }
    }
    if chains[one].rank > chains[other].rank { one } else { other }
}
