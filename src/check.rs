//! Scores a claimed cost and its calls as the contest does.

use std::fmt::{self, Display};

use crate::crossing::{Crossing, find_crossing};
use crate::error::{Result, try_format};
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

/// A patient's town, and the town of their bed.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Call {
    pub from: i32,
    pub to: i32,
}

/// What an answer earns on one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Outcome {
    /// The cost is not the least.
    Wrong,
    /// The cost is right, but the calls are not an assignment that reaches it.
    CostOnly,
    /// The cost is right and the calls reach it.
    Full,
}

impl Outcome {
    /// The share of the points: 0, 60 or 100.
    pub const fn percent(self) -> u32 {
        match self {
            Self::Wrong => 0,
            Self::CostOnly => 60,
            Self::Full => 100,
        }
    }
}

/// The judgement of one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// What the answer earns.
    pub outcome: Outcome,
    /// The instance's least cost.
    pub least_cost: i64,
    /// Why, in one line of printable ASCII. It may give away the case.
    pub reason: String,
    /// Present when the cost is right and the calls are an assignment, but a dearer one.
    pub crossing: Option<Crossing>,
}

impl Verdict {
    pub(crate) fn new(outcome: Outcome, tree: &Tree, reason: impl Display) -> Result<Self> {
        let reason = try_format(format_args!("{reason}"))?;
        Ok(Self { outcome, least_cost: tree.least_cost, reason, crossing: None })
    }

    pub(crate) fn of_wrong_cost(tree: &Tree, cost: i64) -> Result<Self> {
        let reason = format_args!("expected the cost {}, found {cost}", tree.least_cost);
        Self::new(Outcome::Wrong, tree, reason)
    }

    /// Judges the calls of an answer whose cost is right.
    pub(crate) fn of_calls(instance: &Instance, tree: &Tree, calls: &[Call]) -> Result<Self> {
        let cost_only = |why: fmt::Arguments| {
            Self::new(Outcome::CostOnly, tree, format_args!("the cost is right, but {why}"))
        };
        let (n, patients) = (instance.towns(), instance.total_patients);
        if calls.len() > patients {
            return cost_only(format_args!("there are more calls than patients ({patients})"));
        }
        if calls.len() < patients {
            let made = calls.len();
            return cost_only(format_args!(
                "there are fewer calls ({made}) than patients ({patients})"
            ));
        }
        let mut used = Buffer::<i32>::zeroed(n)?;
        let used = &mut *used;
        for (side, counts, noun) in [(0, instance.p, "patient"), (1, instance.c, "bed")] {
            used.fill(0);
            for (call, number) in calls.iter().zip(1..) {
                let town = [call.from, call.to][side];
                let index = (town as usize).wrapping_sub(1);
                if index >= n {
                    return cost_only(format_args!(
                        "call {number} names town {town}, outside 1 to {n}"
                    ));
                }
                used[index] += 1;
                if used[index] > counts[index] {
                    return cost_only(format_args!(
                        "call {number} takes a {noun} of town {town}, which has none left of its {}",
                        counts[index]
                    ));
                }
            }
        }
        let Some(crossing) = find_crossing(instance, tree, calls)? else {
            return Self::new(Outcome::Full, tree, "the cost is right and the calls reach it");
        };
        let Crossing { excess, road, calls: [first, second] } = crossing;
        let (a, b) = (instance.a[road - 1], instance.b[road - 1]);
        let (Call { from, to }, Call { from: back_from, to: back_to }) =
            (calls[first - 1], calls[second - 1]);
        let verdict = cost_only(format_args!(
            "the calls cost {excess} more: road {road} (towns {a} and {b}) is crossed both ways, \
             and calls {first} ({from} to {to}) and {second} ({back_from} to {back_to}) \
             would be cheaper with their beds swapped"
        ))?;
        Ok(Self { crossing: Some(crossing), ..verdict })
    }
}

/// Scores a claimed `cost` and its `calls`, each `(patient's town, bed's town)`.
///
/// Every optimal assignment is accepted, in any order. At most one call more than there are
/// patients is taken from `calls`. The time is O(N log N + patients).
///
/// # Errors
/// As [`least_cost`](crate::least_cost). A bad answer is a [`Verdict`], never an error.
pub fn check(
    instance: &Instance,
    cost: i64,
    calls: impl IntoIterator<Item = (i32, i32)>,
) -> Result<Verdict> {
    let tree = Tree::new(instance)?;
    if cost != tree.least_cost {
        return Verdict::of_wrong_cost(&tree, cost);
    }
    let mut kept = Buffer::zeroed(instance.total_patients + 1)?;
    let mut len = 0;
    for (slot, (from, to)) in kept.iter_mut().zip(calls) {
        (*slot, len) = (Call { from, to }, len + 1);
    }
    Verdict::of_calls(instance, &tree, &kept[..len])
}
