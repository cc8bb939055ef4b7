//! Ways to make a legal input smaller, and keep it legal.

use std::ops::Range;

use self::Balance::*;
use self::Reduction::*;
use crate::cases::arrays::{Arrays, Road, Visit};

/// How to make the totals of patients and beds equal again. First and last are in depth-first order.
#[derive(Clone, Copy)]
pub enum Balance {
    TrimFirstTowns,
    TrimLastTowns,
    FillLastTown,
}

/// A change to a run of towns. A `u32` is a divisor: with 8, each number loses an eighth, rounded up.
#[derive(Clone, Copy)]
pub enum Reduction {
    /// Each town joins its parent, and brings its patients and beds.
    Merge,
    /// Each town joins its parent, and its patients and beds are dropped.
    Remove(Balance),
    LowerPatients(u32, Balance),
    LowerBeds(u32, Balance),
    /// The road above each town is shortened.
    Shorten(u32),
}

pub const COARSE: [Reduction; 7] = [
    Remove(TrimLastTowns),
    Merge,
    Remove(TrimFirstTowns),
    Remove(FillLastTown),
    LowerPatients(1, TrimLastTowns),
    LowerPatients(2, TrimFirstTowns),
    Shorten(1),
];

/// These reductions take many runs of the program, so they wait until few towns are left.
pub const FINE: [Reduction; 9] = [
    LowerPatients(2, TrimLastTowns),
    LowerPatients(8, TrimLastTowns),
    LowerPatients(64, TrimFirstTowns),
    LowerPatients(64, TrimLastTowns),
    LowerBeds(64, TrimFirstTowns),
    LowerBeds(64, TrimLastTowns),
    Shorten(2),
    Shorten(8),
    Shorten(64),
];

impl Reduction {
    /// Changes the towns `order[run]`. The result may be no smaller.
    pub fn apply(self, arrays: &Arrays, order: &[Visit], run: Range<usize>) -> Arrays {
        let mut changed = arrays.clone();
        for &visit in &order[run.clone()] {
            self.change_town(&mut changed, visit);
        }
        let outside = order[..run.start].iter().chain(&order[run.end..]);
        match self {
            Remove(balance) => balance.restore(&mut changed, outside),
            LowerPatients(_, balance) | LowerBeds(_, balance) => {
                balance.restore(&mut changed, order.iter())
            }
            Merge | Shorten(_) => {}
        }
        if matches!(self, Merge | Remove(_)) { contract(&changed, order, run) } else { changed }
    }

    fn change_town(self, arrays: &mut Arrays, Visit { town, above }: Visit) {
        let lowered = |number: i32, divisor| number - (number as u32).div_ceil(divisor) as i32;
        match self {
            Merge => {}
            Remove(_) => {
                arrays.p[town] = 0;
                arrays.c[town] = 0;
            }
            LowerPatients(divisor, _) => arrays.p[town] = lowered(arrays.p[town], divisor),
            LowerBeds(divisor, _) => arrays.c[town] = lowered(arrays.c[town], divisor),
            Shorten(divisor) => {
                if let Some(above) = above {
                    arrays.l[above.road] = lowered(arrays.l[above.road], divisor).max(1);
                }
            }
        }
    }
}

impl Balance {
    fn restore<'a>(self, arrays: &mut Arrays, towns: impl DoubleEndedIterator<Item = &'a Visit>) {
        let surplus = arrays.p.iter().sum::<i32>() - arrays.c.iter().sum::<i32>();
        let mut more = &mut arrays.p;
        let mut fewer = &mut arrays.c;
        if surplus <= 0 {
            std::mem::swap(&mut more, &mut fewer);
        }
        let mut gap = surplus.abs();
        let mut trim = |visit: &Visit| {
            let taken = gap.min(more[visit.town]);
            more[visit.town] -= taken;
            gap -= taken;
        };
        match self {
            TrimFirstTowns => towns.for_each(trim),
            TrimLastTowns => towns.rev().for_each(&mut trim),
            FillLastTown => towns.rev().take(1).for_each(|last| fewer[last.town] += gap),
        }
    }
}

/// Joins each town of the run to its parent. The other towns and roads keep their order.
fn contract(arrays: &Arrays, order: &[Visit], run: Range<usize>) -> Arrays {
    // Town 1 has no parent, and many solutions start from it, so it takes in the town after the run.
    let joined = if run.start == 0 { 1..order.len().min(run.end + 1) } else { run };
    // Each town ends up inside its host. A town that stays is its own host.
    let mut host = Vec::from_iter(0..arrays.towns());
    for visit in &order[joined] {
        host[visit.town] = visit.above.map_or(0, |above| host[above.parent]);
    }
    let mut new_index = vec![0; host.len()];
    let mut kept = 0;
    for town in (0..host.len()).filter(|&town| host[town] == town) {
        new_index[town] = kept;
        kept += 1;
    }

    let mut p = vec![0; kept];
    let mut c = vec![0; kept];
    for (town, &host) in host.iter().enumerate() {
        p[new_index[host]] += arrays.p[town];
        c[new_index[host]] += arrays.c[town];
    }
    let renamed = |town: i32| new_index[host[town as usize - 1]] as i32 + 1;
    let roads = arrays.roads().map(|road| Road { a: renamed(road.a), b: renamed(road.b), ..road });
    let roads: Vec<_> = roads.filter(|road| road.a != road.b).collect();
    Arrays::new(p, c, &roads)
}
