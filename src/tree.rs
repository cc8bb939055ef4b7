//! Roots the tree by peeling leaves, with no adjacency lists and no recursion.
//!
//! Each town keeps the XOR of its neighbours and of its roads' lengths, so once it has one road
//! left, that road is read straight off.

use bytemuck::{Pod, Zeroable};

use crate::error::{Error, ErrorKind, Field, Result};
use crate::instance::Instance;
use crate::memory::{Buffer, LOOKAHEAD, prefetch};

/// A town and its subtree. Towns are indices, from 0.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Node {
    degree: u32,
    /// Until the town is peeled, the XOR of its remaining neighbours.
    pub parent: u32,
    /// Of the road to the parent. Until the town is peeled, the XOR over its remaining roads.
    pub length: u32,
    /// Patients minus beds in the subtree.
    pub surplus: i32,
    /// Towns in the subtree.
    pub size: u32,
}

impl Node {
    /// Adds a finished child's subtree, and returns the least cost on the road between them.
    fn absorb(&mut self, child: &Self) -> u128 {
        self.surplus += child.surplus;
        self.size += child.size;
        (u64::from(child.length) * u64::from(child.surplus.unsigned_abs())).into()
    }
}

pub(crate) struct Tree {
    pub nodes: Buffer<Node>,
    /// Every town after its children, and then one spare slot.
    pub order: Buffer<u32>,
    pub least_cost: i64,
}

impl Tree {
    pub(crate) fn new(instance: &Instance) -> Result<Self> {
        let mut nodes = Buffer::<Node>::zeroed(instance.towns())?;
        let mut order = Buffer::zeroed(instance.towns() + 1)?;
        for ((node, p), c) in nodes.iter_mut().zip(instance.p).zip(instance.c) {
            (node.surplus, node.size) = (p - c, 1);
        }
        let cost = if is_listed_downwards(instance) {
            sweep(instance, &mut nodes, &mut order)
        } else {
            link(instance, &mut nodes);
            peel(&mut nodes, &mut order).ok_or_else(|| first_cycle(instance, &mut order))?
        };
        let least_cost = i64::try_from(cost).map_err(|_| {
            let message = format_args!("expected a cost of at most {}, found {cost}", i64::MAX);
            Error::new(ErrorKind::CostOverflow, message)
        })?;
        Ok(Self { nodes, order, least_cost })
    }

    pub(crate) fn root(&self) -> usize {
        self.order[self.nodes.len() - 1] as usize
    }

    /// Every town but the root, each after its children.
    pub(crate) fn upwards(&self) -> impl DoubleEndedIterator<Item = (usize, &Node)> {
        let nodes = &*self.nodes;
        self.order[..nodes.len() - 1].iter().map(|&town| (town as usize, &nodes[town as usize]))
    }
}

/// A town's parent is known only from its node: so fetch the node early, and the parent's later.
pub(crate) fn prefetch_in_two_steps(nodes: &[Node], far_town: u32, near_town: u32) {
    prefetch(nodes, far_town as usize);
    prefetch(nodes, nodes[near_town as usize].parent as usize);
}

/// Whether each road hangs the next town from an earlier one, as unshuffled cases do. Such roads
/// are a tree, already rooted at town 1.
fn is_listed_downwards(instance: &Instance) -> bool {
    instance.a.iter().zip(instance.b).zip(2..).all(|((&a, &b), next)| b == next && a < b)
}

/// Does the work of `link` and `peel` for roads listed downwards.
// Here and in `solve`, each pass stays out of line so that a profile names it.
#[inline(never)]
fn sweep(instance: &Instance, nodes: &mut [Node], order: &mut [u32]) -> u128 {
    let mut cost = 0;
    let roads = instance.a.iter().zip(instance.l).enumerate().rev();
    for (slot, (road, (&parent, &length))) in order.iter_mut().zip(roads) {
        let node = &mut nodes[road + 1];
        (node.parent, node.length) = (parent as u32 - 1, length as u32);
        let leaf = *node;
        cost += nodes[leaf.parent as usize].absorb(&leaf);
        *slot = road as u32 + 1;
    }
    order[nodes.len() - 1] = 0;
    cost
}

#[inline(never)]
fn link(instance: &Instance, nodes: &mut [Node]) {
    for (road, ((&a, &b), &length)) in instance.a.iter().zip(instance.b).zip(instance.l).enumerate()
    {
        for ends in [instance.a, instance.b] {
            if let Some(&town) = ends.get(road + LOOKAHEAD) {
                prefetch(nodes, town as usize - 1);
            }
        }
        for (town, neighbour) in [(a, b), (b, a)] {
            let node = &mut nodes[town as usize - 1];
            node.degree += 1;
            node.parent ^= neighbour as u32 - 1;
            node.length ^= length as u32;
        }
    }
}

/// Returns the least cost, or `None` if the leaves run out: then the roads hold a cycle.
#[inline(never)]
fn peel(nodes: &mut [Node], queue: &mut [u32]) -> Option<u128> {
    // Always storing, and counting only the leaves, avoids a branch that cannot be predicted.
    let mut queued = 0;
    for (town, node) in nodes.iter().enumerate() {
        queue[queued] = town as u32;
        queued += usize::from(node.degree == 1);
    }
    let mut cost = 0;
    for peeled in 0..nodes.len() - 1 {
        if peeled + 2 * LOOKAHEAD < queued {
            prefetch_in_two_steps(nodes, queue[peeled + 2 * LOOKAHEAD], queue[peeled + LOOKAHEAD]);
        }
        let town = *queue[..queued].get(peeled)?;
        let leaf = nodes[town as usize];
        if leaf.degree == 0 {
            return None;
        }
        let parent = &mut nodes[leaf.parent as usize];
        parent.degree -= 1;
        parent.parent ^= town;
        parent.length ^= leaf.length;
        cost += parent.absorb(&leaf);
        queue[queued] = leaf.parent;
        queued += usize::from(parent.degree == 1);
    }
    Some(cost)
}

/// Names the first road that closes a cycle, by union-find over `leader`.
#[cold]
fn first_cycle(instance: &Instance, leader: &mut [u32]) -> Error {
    for (town, slot) in leader.iter_mut().enumerate() {
        *slot = town as u32;
    }
    let joins_two_groups = |&(&a, &b): &(&i32, &i32)| {
        let [a, b] = [a as usize, b as usize].map(|mut town| {
            while leader[town] as usize != town {
                leader[town] = leader[leader[town] as usize];
                town = leader[town] as usize;
            }
            town
        });
        leader[a] = b as u32;
        a != b
    };
    let road = instance.a.iter().zip(instance.b).take_while(joins_two_groups).count();
    let message = format_args!(
        "expected the roads to form a tree, found that road {} (towns {} and {}) closes a cycle",
        road + 1,
        instance.a[road],
        instance.b[road]
    );
    Error::new(ErrorKind::NotATree, message).at(Field::FirstTown(road))
}
