//! The least cost, and an assignment that reaches it. docs/algorithm.md has the proof.

use std::fmt;

use bytemuck::{Pod, Zeroable};

use crate::error::Result;
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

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
    let tree = Tree::new(instance)?;
    let cost = tree.least_cost;
    let mut line = line_up(instance, tree)?;
    let mut transfers = Buffer::zeroed(instance.total_patients.min(2 * instance.towns()) + 1)?;
    let stays = keep_at_home(instance, &mut transfers);
    let moves = match_in_line(&mut line, &mut transfers[stays..]);
    Ok(Solution { cost, transfers, len: stays + moves })
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Stop {
    town: i32,
    surplus: i32,
}

#[inline(never)]
fn line_up(instance: &Instance, tree: Tree) -> Result<Buffer<Stop>> {
    let n = instance.towns();
    let mut free = Buffer::<[u32; 2]>::zeroed(n)?;
    let free = &mut *free;
    free[tree.root()] = [0, n as u32];
    for (town, node) in tree.upwards().rev() {
        let [start, end] = free[node.parent as usize];
        let (taken, rest) = std::hint::select_unpredictable(
            node.surplus > 0,
            ([start, start + node.size], [start + node.size, end]),
            ([end - node.size, end], [start, end - node.size]),
        );
        free[node.parent as usize] = rest;
        free[town] = taken;
    }
    drop(tree);
    let mut line = Buffer::zeroed(n)?;
    let stops = &mut *line;
    for (((&[place, _], p), c), town) in free.iter().zip(instance.p).zip(instance.c).zip(1..) {
        stops[place as usize] = Stop { town, surplus: p - c };
    }
    Ok(line)
}

#[inline(never)]
fn keep_at_home(instance: &Instance, transfers: &mut [[i32; 3]]) -> usize {
    let mut len = 0;
    for ((&p, &c), town) in instance.p.iter().zip(instance.c).zip(1..) {
        transfers[len] = [town, town, p.min(c)];
        len += usize::from(p.min(c) > 0);
    }
    len
}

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
