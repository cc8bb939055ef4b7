//! Searches for a small input on which a program still fails.
//!
//! It is delta debugging (Zeller and Hildebrandt) over the towns in depth-first order: each
//! reduction is tried on ever shorter runs of them. That can stall far from the smallest input, so
//! tiny random cases are tried along the way.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::Result;

use super::reductions::{COARSE, FINE, Reduction};
use crate::cases::arrays::Arrays;
use crate::cases::random::Placement::{self, *};
use crate::cases::random::Shape::{self, *};
use crate::cases::random::{Lengths, Recipe};

/// An input of this many towns is small enough for a person, and is the largest that is guessed.
const TINY_TOWNS: usize = 10;
/// The search's work is counted in runs of a native program on a tiny input, and it may do this many.
const BUDGET: usize = 2000;
/// Handling this many towns and patients costs as much as one such run.
const SIZE_OF_A_RUN: usize = 4000;

/// What came of trying the program on one input.
#[derive(PartialEq)]
pub enum Attempt {
    Fails,
    Passes,
    /// The input was not tried, and the search must end.
    OutOfTime,
}

/// Calls `try_on` with `start`, and then only with inputs smaller than the last that failed. Each
/// call takes `run_cost` from the budget, and more for a large input.
pub fn shrink(
    start: Arrays,
    run_cost: usize,
    mut try_on: impl FnMut(&Arrays) -> Result<Attempt>,
) -> Result<()> {
    if try_on(&start)? != Attempt::Fails {
        return Ok(());
    }
    let mut search =
        Search { best: start, try_on, run_cost, budget: BUDGET, tried: HashSet::new(), guesses: 0 };
    while search.budget > 0 {
        let before = size(&search.best);
        search.sweep(&COARSE)?;
        if search.best.towns() <= TINY_TOWNS {
            search.sweep(&FINE)?;
        }
        while size(&search.best) == before {
            if search.best.towns() <= TINY_TOWNS || search.budget == 0 {
                return Ok(());
            }
            search.guess()?;
        }
    }
    Ok(())
}

/// Sizes are compared field by field, so the towns matter most.
#[derive(PartialEq, PartialOrd)]
struct Size {
    towns: usize,
    patients: usize,
    total_length: i64,
}

fn size(arrays: &Arrays) -> Size {
    Size {
        towns: arrays.towns(),
        patients: arrays.patients(),
        total_length: arrays.l.iter().map(|&length| i64::from(length)).sum(),
    }
}

struct Search<F> {
    /// The smallest input that has failed so far.
    best: Arrays,
    try_on: F,
    run_cost: usize,
    budget: usize,
    /// The hashes of the inputs already tried.
    tried: HashSet<u64>,
    guesses: usize,
}

// Each method that returns a `bool` says whether it found a smaller input that fails.
impl<F: FnMut(&Arrays) -> Result<Attempt>> Search<F> {
    /// Tries each reduction on halves of the towns, then on quarters, and so on down to single towns.
    fn sweep(&mut self, reductions: &[Reduction]) -> Result<()> {
        let mut order = self.best.preorder();
        let mut width = order.len().div_ceil(2);
        loop {
            for reduction in reductions {
                let mut start = 0;
                while start < order.len() && self.budget > 0 {
                    let run = start..order.len().min(start + width);
                    if self.guess_on_the_way()?
                        || self.attempt(reduction.apply(&self.best, &order, run))?
                    {
                        order = self.best.preorder();
                        width = width.min(order.len().div_ceil(2));
                    } else {
                        start += width;
                    }
                }
            }
            if width == 1 {
                return Ok(());
            }
            width = width.div_ceil(2);
        }
    }

    /// Gives guessing as much work as the next reduction will take, up to a third of all.
    fn guess_on_the_way(&mut self) -> Result<bool> {
        for _ in 0..self.cost_of(&self.best) / self.run_cost {
            let is_due =
                self.best.towns() > TINY_TOWNS && self.guesses * self.run_cost < BUDGET / 3;
            if is_due && self.guess()? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tries a tiny random case. The lists have coprime lengths, so their combinations keep changing.
    fn guess(&mut self) -> Result<bool> {
        const SHAPES: [Shape; 8] =
            [Random, Star, Path, Caterpillar, Random, ShuffledPath, Binary, Comb];
        const TOWNS: [usize; 9] = [10, 6, 9, 4, 10, 7, 8, 5, 2];
        const PATIENTS: [usize; 11] = [10, 5, 20, 3, 30, 15, 8, 2, 60, 1, 5000];
        const PLACEMENTS: [Placement; 5] = [Uniform, Apart, Uniform, OneHospital, Uniform];
        const LENGTHS: [Lengths; 7] = [
            Lengths { least: 1, greatest: 3 },
            Lengths { least: 1, greatest: 1_000_000 },
            Lengths { least: 1, greatest: 1 },
            Lengths { least: 1, greatest: 10 },
            Lengths { least: 1_000_000, greatest: 1_000_000 },
            Lengths { least: 1, greatest: 2 },
            Lengths { least: 1, greatest: 100 },
        ];
        let turn = self.guesses;
        self.guesses += 1;
        let recipe = Recipe {
            shape: SHAPES[turn % SHAPES.len()],
            towns: TOWNS[turn % TOWNS.len()],
            patients: PATIENTS[turn % PATIENTS.len()],
            placement: PLACEMENTS[turn % PLACEMENTS.len()],
            lengths: LENGTHS[turn % LENGTHS.len()],
        };
        self.attempt(recipe.make(turn as u64))
    }

    fn attempt(&mut self, candidate: Arrays) -> Result<bool> {
        let hash = || BuildHasherDefault::<DefaultHasher>::default().hash_one(&candidate);
        if self.budget == 0 || size(&candidate) >= size(&self.best) || !self.tried.insert(hash()) {
            return Ok(false);
        }
        self.budget = self.budget.saturating_sub(self.cost_of(&candidate));
        match (self.try_on)(&candidate)? {
            Attempt::Fails => self.best = candidate,
            Attempt::Passes => return Ok(false),
            Attempt::OutOfTime => self.budget = 0,
        }
        Ok(self.budget > 0)
    }

    fn cost_of(&self, arrays: &Arrays) -> usize {
        self.run_cost + (arrays.towns() + arrays.patients()) / SIZE_OF_A_RUN
    }
}
