//! Searches for a small input on which a program still fails.
//!
//! It is delta debugging (Zeller and Hildebrandt) over the towns in depth-first order: each
//! reduction is tried on ever shorter runs of them. That can stall far from the smallest input, so
//! tiny random cases are tried along the way.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::Result;

use super::reductions::{COARSE, FINE, Reduction};
use crate::cases::Arrays;
use crate::cases::random::Placement::{self, *};
use crate::cases::random::Recipe;
use crate::cases::random::Shape::{self, *};

const TINY_TOWNS: usize = 10;
/// The search's work, in runs of a native program on a tiny input.
const BUDGET: usize = 2000;
/// So many towns and patients cost as much as one such run.
const SIZE_OF_A_RUN: usize = 4000;

/// Calls `fails` on `start`, and then only on inputs smaller than the last on which it gave
/// `Some(true)`. `None` ends the search. A run costs `run_cost` besides its input's size.
pub fn shrink(
    start: Arrays,
    run_cost: usize,
    mut fails: impl FnMut(&Arrays) -> Result<Option<bool>>,
) -> Result<()> {
    if fails(&start)? != Some(true) {
        return Ok(());
    }
    let mut search =
        Search { best: start, fails, run_cost, budget: BUDGET, tried: HashSet::new(), guesses: 0 };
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

/// What is to be made small, in order of importance.
fn size(arrays: &Arrays) -> (usize, usize, i64) {
    (arrays.towns(), arrays.patients(), arrays.l.iter().map(|&length| i64::from(length)).sum())
}

struct Search<F> {
    best: Arrays,
    fails: F,
    run_cost: usize,
    budget: usize,
    /// The hashes of the inputs already tried.
    tried: HashSet<u64>,
    guesses: usize,
}

impl<F: FnMut(&Arrays) -> Result<Option<bool>>> Search<F> {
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

    /// The cycles have coprime lengths, so their combinations keep changing.
    fn guess(&mut self) -> Result<bool> {
        const SHAPES: [Shape; 8] =
            [Random, Star, Path, Caterpillar, Random, ShuffledPath, Binary, Comb];
        const TOWNS: [usize; 9] = [10, 6, 9, 4, 10, 7, 8, 5, 2];
        const PATIENTS: [usize; 11] = [10, 5, 20, 3, 30, 15, 8, 2, 60, 1, 5000];
        const PLACEMENTS: [Placement; 5] = [Uniform, Apart, Uniform, OneHospital, Uniform];
        const LONGEST: i32 = 1_000_000;
        const LENGTHS: [(i32, i32); 7] =
            [(1, 3), (1, LONGEST), (1, 1), (1, 10), (LONGEST, LONGEST), (1, 2), (1, 100)];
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
        match (self.fails)(&candidate)? {
            Some(true) => self.best = candidate,
            Some(false) => return Ok(false),
            None => self.budget = 0,
        }
        Ok(self.budget > 0)
    }

    fn cost_of(&self, arrays: &Arrays) -> usize {
        self.run_cost + (arrays.towns() + arrays.patients()) / SIZE_OF_A_RUN
    }
}
