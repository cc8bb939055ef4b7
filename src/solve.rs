//! The least cost, and an assignment that reaches it. docs/algorithm.md has the proof.

use std::fmt;
use std::hint::select_unpredictable;

use bytemuck::{Pod, Zeroable};

use crate::error::Result;
use crate::instance::Instance;
use crate::memory::{Buffer, LOOKAHEAD};
use crate::tree::{Node, Tree, prefetch_in_two_steps};

/// Patients of one town who get beds in one town, which may be their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Transfer {
    /// The patients' town, counted from 1.
    pub from: i32,
    /// The beds' town, counted from 1.
    pub to: i32,
    /// How many patients: at least 1.
    pub count: i32,
}

/// An optimal assignment and its cost.
pub struct Solution {
    cost: i64,
    /// `[from, to, count]`; only the first `len` are in use.
    transfers: Buffer<[i32; 3]>,
    len: usize,
}

impl Solution {
    /// The least cost.
    pub fn cost(&self) -> i64 {
        self.cost
    }

    /// The assignment in groups: fewer than two for each town, and no pair of towns twice.
    pub fn transfers(&self) -> impl Iterator<Item = Transfer> {
        self.transfers[..self.len].iter().map(|&[from, to, count]| Transfer { from, to, count })
    }

    /// The assignment as the calls to `asignar`: `(patient's town, bed's town)` for each patient.
    pub fn calls(&self) -> impl Iterator<Item = (i32, i32)> {
        self.transfers().flat_map(|group| (0..group.count).map(move |_| (group.from, group.to)))
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Solution").field("cost", &self.cost).finish_non_exhaustive()
    }
}

/// The least cost alone, in less time and memory than [`solve`].
///
/// # Errors
/// Roads that are not a tree, a cost past `i64`, or no memory.
pub fn least_cost(instance: &Instance) -> Result<i64> {
    Ok(Tree::new(instance)?.least_cost)
}

/// Finds an optimal assignment in O(N). The same instance gives the same one.
///
/// # Errors
/// As [`least_cost`].
pub fn solve(instance: &Instance) -> Result<Solution> {
    let n = instance.towns();
    let Tree { mut nodes, order, least_cost } = Tree::new(instance)?;
    share_out_places(&mut nodes, &order[..n]);
    let mut line = order.reuse(n)?;
    line_up(instance, &mut nodes, &mut line);
    // A town adds at most one stay and one move. `keep_at_home` needs a spare slot.
    let mut transfers = nodes.reuse(instance.total_patients.min(2 * n) + 1)?;
    let stays = keep_at_home(instance, &mut transfers);
    let moves = match_in_line(&mut line, &mut transfers[stays..]);
    Ok(Solution { cost: least_cost, transfers, len: stays + moves })
}

/// The places `start..end` of the line that a subtree has not yet handed to its children. They
/// overwrite the town's node, which is no longer needed and is already in the cache.
fn free_places(node: &mut Node) -> &mut [u32; 2] {
    bytemuck::from_bytes_mut(&mut bytemuck::bytes_of_mut(node)[..8])
}

/// Gives each subtree a run of places in one line of towns: first its children with patients to
/// spare, then its own town, then the other children.
#[inline(never)]
fn share_out_places(nodes: &mut [Node], order: &[u32]) {
    let root = order.len() - 1;
    *free_places(&mut nodes[order[root] as usize]) = [0, order.len() as u32];
    for (step, &town) in order[..root].iter().enumerate().rev() {
        if step >= 2 * LOOKAHEAD {
            prefetch_in_two_steps(nodes, order[step - 2 * LOOKAHEAD], order[step - LOOKAHEAD]);
        }
        let Node { parent, surplus, size, .. } = nodes[town as usize];
        let [start, end] = free_places(&mut nodes[parent as usize]);
        let gives = surplus > 0;
        let first = select_unpredictable(gives, *start, *end - size);
        *start += select_unpredictable(gives, size, 0);
        *end -= select_unpredictable(gives, 0, size);
        *free_places(&mut nodes[town as usize]) = [first, first + size];
    }
}

/// A town in the line, with its own patients minus its own beds.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Stop {
    town: i32,
    surplus: i32,
}

/// Puts each town in the one place that its children left free.
#[inline(never)]
fn line_up(instance: &Instance, nodes: &mut [Node], line: &mut [Stop]) {
    for (((node, p), c), town) in nodes.iter_mut().zip(instance.p).zip(instance.c).zip(1..) {
        line[free_places(node)[0] as usize] = Stop { town, surplus: p - c };
    }
}

/// Returns how many transfers it wrote.
#[inline(never)]
fn keep_at_home(instance: &Instance, transfers: &mut [[i32; 3]]) -> usize {
    let mut len = 0;
    for ((&p, &c), town) in instance.p.iter().zip(instance.c).zip(1..) {
        transfers[len] = [town, town, p.min(c)];
        len += usize::from(p.min(c) > 0);
    }
    len
}

/// Gives each spare bed to the patient who has waited least, and returns how many transfers it
/// wrote. The towns that wait are a stack, kept in the part of the line already passed.
#[inline(never)]
fn match_in_line(line: &mut [Stop], transfers: &mut [[i32; 3]]) -> usize {
    let (mut waiting, mut len) = (0, 0);
    for place in 0..line.len() {
        let mut stop = line[place];
        line[waiting] = stop;
        waiting += usize::from(stop.surplus > 0);
        while stop.surplus < 0 {
            let last = &mut line[waiting - 1];
            let count = last.surplus.min(-stop.surplus);
            transfers[len] = [last.town, stop.town, count];
            len += 1;
            last.surplus -= count;
            stop.surplus += count;
            waiting -= usize::from(last.surplus == 0);
        }
    }
    len
}
