//! Roots the tree by peeling leaves, with no adjacency lists and no recursion, and sums its subtrees.
//!
//! Towns are indices, from 0. Each pass jumps about one array of 4 or 8 bytes a town, which stays
//! in the cache far longer than one record with every field would.

use bytemuck::{Pod, Zeroable};

use crate::error::{Error, ErrorKind, Field, Result};
use crate::instance::{Instance, MAX_TOWNS};
use crate::memory::{Buffer, LOOKAHEAD, prefetch};

/// The road from a town up to its parent.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Step {
    pub town: u32,
    pub parent: u32,
}

/// A town and all that hangs from it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Subtree {
    /// Patients minus beds.
    pub surplus: i32,
    /// How many towns, its top not counted.
    pub below: u32,
}

pub(crate) struct Tree {
    /// A step for every town but the root, each after those of its children.
    pub steps: Buffer<Step>,
    pub subtrees: Buffer<Subtree>,
    pub least_cost: i64,
}

impl Tree {
    pub(crate) fn new(instance: &Instance) -> Result<Self> {
        let n = instance.towns();
        let (mut steps, mut scratch) = (Buffer::zeroed(n + 1)?, Buffer::<u32>::zeroed(2 * n)?);
        if is_listed_downwards(instance) {
            for (step, (a, b, _)) in steps.iter_mut().zip(instance.roads().rev()) {
                *step = Step { town: b as u32, parent: a as u32 };
            }
        } else {
            let (junctions, bundles) = scratch.split_at_mut(n);
            let junctions = bytemuck::cast_slice_mut(junctions);
            link(instance, junctions, bundles);
            peel(junctions, bundles, &mut steps).ok_or_else(|| first_cycle(instance, bundles))?;
        }

        let (steps, mut subtrees) = (steps.recast(n - 1), scratch.recast(n));
        sum_subtrees(instance, &steps, &mut subtrees);
        let cost = least_cost(instance, &subtrees);
        let least_cost = i64::try_from(cost).map_err(|_| {
            let message = format_args!("expected a cost of at most {}, found {cost}", i64::MAX);
            Error::new(ErrorKind::CostOverflow, message)
        })?;
        Ok(Self { steps, subtrees, least_cost })
    }

    pub(crate) fn root(&self) -> usize {
        self.steps.last().map_or(0, |step| step.parent as usize)
    }
}

/// Of a road's two ends, the one further from the root.
pub(crate) fn lower_end(subtrees: &[Subtree], a: usize, b: usize) -> usize {
    std::hint::select_unpredictable(subtrees[a].below < subtrees[b].below, a, b)
}

/// Whether each road hangs the next town from an earlier one, as unshuffled cases do. Such roads
/// are a tree, already rooted at the first town.
fn is_listed_downwards(instance: &Instance) -> bool {
    instance.roads().zip(1..).all(|((a, b, _), next)| b == next && a < b)
}

/// The roads that a town has left: how many, and the XOR of the towns that they lead to, which for
/// a leaf is its one neighbour. Peeling a long path waits for each of these in turn, so they are
/// packed to stay in the cache. A hub, whose count would not fit, sets roads aside in bundles.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Junction(u32);

impl Junction {
    const ONE_ROAD: u32 = MAX_TOWNS.next_power_of_two() as u32;
    /// Half of the roads that fit.
    const BUNDLE: u32 = (1 << 31) / Self::ONE_ROAD;

    fn roads(self) -> u32 {
        self.0 / Self::ONE_ROAD
    }

    fn neighbours_xor(self) -> u32 {
        self.0 % Self::ONE_ROAD
    }

    fn add_road(&mut self, neighbour: u32, bundles: &mut u32) {
        if self.roads() == 2 * Self::BUNDLE - 1 {
            (self.0, *bundles) = (self.0 - Self::BUNDLE * Self::ONE_ROAD, *bundles + 1);
        }
        self.0 = (self.0 ^ neighbour) + Self::ONE_ROAD;
    }

    fn remove_road(&mut self, neighbour: u32, bundles: &mut u32) {
        self.0 = (self.0 ^ neighbour) - Self::ONE_ROAD;
        if self.roads() == Self::BUNDLE - 1 && *bundles > 0 {
            (self.0, *bundles) = (self.0 + Self::BUNDLE * Self::ONE_ROAD, *bundles - 1);
        }
    }
}

// Each pass stays out of line, so that a profile names it.
#[inline(never)]
fn link(instance: &Instance, junctions: &mut [Junction], bundles: &mut [u32]) {
    let bundles = &mut bundles[..junctions.len()];
    for (road, (a, b, _)) in instance.roads().enumerate() {
        prefetch_ends(instance, road + LOOKAHEAD, junctions);
        junctions[a].add_road(b as u32, &mut bundles[a]);
        junctions[b].add_road(a as u32, &mut bundles[b]);
    }
}

/// `queue` holds the leaves as they appear, and needs a spare slot. `None` means that they ran
/// out, so the roads hold a cycle.
#[inline(never)]
fn peel(junctions: &mut [Junction], bundles: &mut [u32], queue: &mut [Step]) -> Option<()> {
    let bundles = &mut bundles[..junctions.len()];
    // Always storing, and counting only the leaves, avoids a branch that cannot be predicted.
    let mut queued = 0;
    for (town, junction) in (0..).zip(&*junctions) {
        queue[queued] = Step { town, parent: junction.neighbours_xor() };
        queued += usize::from(junction.roads() == 1);
    }
    for peeled in 0..junctions.len() - 1 {
        if let Some(later) = queue[..queued].get(peeled + LOOKAHEAD) {
            prefetch(junctions, later.parent);
        }
        let leaf = *queue[..queued].get(peeled)?;
        let parent = &mut junctions[leaf.parent as usize];
        parent.remove_road(leaf.town, &mut bundles[leaf.parent as usize]);
        // Only the very last road may join two leaves: any other would be a tree apart.
        if parent.roads() == 0 {
            return (peeled + 2 == junctions.len()).then_some(());
        }
        queue[queued] = Step { town: leaf.parent, parent: parent.neighbours_xor() };
        queued += usize::from(parent.roads() == 1);
    }
    None
}

#[inline(never)]
fn sum_subtrees(instance: &Instance, steps: &[Step], subtrees: &mut [Subtree]) {
    for ((subtree, p), c) in subtrees.iter_mut().zip(instance.p).zip(instance.c) {
        *subtree = Subtree { surplus: p - c, below: 0 };
    }
    for (index, step) in steps.iter().enumerate() {
        if let Some(later) = steps.get(index + LOOKAHEAD) {
            prefetch(subtrees, later.town);
            prefetch(subtrees, later.parent);
        }
        let child = subtrees[step.town as usize];
        let parent = &mut subtrees[step.parent as usize];
        parent.surplus += child.surplus;
        // It never saturates. A plain sum is joined with the other in a vector, which is slower here.
        parent.below = parent.below.saturating_add(child.below + 1);
    }
}

/// A subtree's surplus must cross the road above it, and nobody else need.
#[inline(never)]
fn least_cost(instance: &Instance, subtrees: &[Subtree]) -> u128 {
    let mut cost = 0;
    for (road, (a, b, length)) in instance.roads().enumerate() {
        prefetch_ends(instance, road + LOOKAHEAD, subtrees);
        cost += u128::from(
            length * u64::from(subtrees[lower_end(subtrees, a, b)].surplus.unsigned_abs()),
        );
    }
    cost
}

fn prefetch_ends<T>(instance: &Instance, road: usize, items: &[T]) {
    if let (Some(&a), Some(&b)) = (instance.a.get(road), instance.b.get(road)) {
        prefetch(items, a as u32 - 1);
        prefetch(items, b as u32 - 1);
    }
}

/// Names the first road that closes a cycle, by union-find with path halving.
#[cold]
fn first_cycle(instance: &Instance, leader: &mut [u32]) -> Error {
    leader.iter_mut().zip(0..).for_each(|(slot, town)| *slot = town);
    let closes_a_cycle = |(a, b, _)| {
        let [a, b] = [a, b].map(|mut town: usize| {
            while leader[town] as usize != town {
                leader[town] = leader[leader[town] as usize];
                town = leader[town] as usize;
            }
            town
        });
        leader[a] = b as u32;
        a == b
    };
    let road =
        instance.roads().position(closes_a_cycle).expect("N - 1 roads are a tree or hold a cycle");
    let message = format_args!(
        "expected the roads to form a tree, found that road {} (towns {} and {}) closes a cycle",
        road + 1,
        instance.a[road],
        instance.b[road]
    );
    Error::new(ErrorKind::NotATree, message).at(Field::FirstTown(road))
}
