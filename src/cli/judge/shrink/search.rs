//! Searches for a small input on which a program still fails, in two steps:
//!
//! 1. It tries tiny cases until one fails. If none does, it keeps the case that it was given.
//! 2. It reduces that case by delta debugging (Zeller and Hildebrandt) over the towns in depth-first
//!    order: each reduction is tried on ever shorter runs of them.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::reductions::{COARSE, FINE, Reduction};
use super::tiny::tiny_cases;
use crate::cases::arrays::Arrays;

const TIME_FOR_A_STEP: Duration = Duration::from_secs(5);
/// The fine reductions are tried only on an input with at most this many towns.
const FEW_TOWNS: usize = 10;

/// The program must fail on `start`. `fails_on` is called only with inputs smaller than the last
/// that failed. Returns whether the search was cut short for lack of time.
pub fn shrink(start: Arrays, fails_on: impl FnMut(&Arrays) -> Result<bool>) -> Result<bool> {
    let mut search = Search {
        best: start,
        fails_on,
        tried: HashSet::new(),
        step_began: Instant::now(),
        was_cut_short: false,
    };
    search.try_tiny_cases()?;
    search.step_began = Instant::now();
    search.reduce()?;
    Ok(search.was_cut_short)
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
    fails_on: F,
    /// The hashes of the inputs already tried.
    tried: HashSet<u64>,
    step_began: Instant,
    was_cut_short: bool,
}

impl<F: FnMut(&Arrays) -> Result<bool>> Search<F> {
    fn try_tiny_cases(&mut self) -> Result<()> {
        for case in tiny_cases() {
            if self.is_out_of_time() || self.improves_to(case)? {
                break;
            }
        }
        Ok(())
    }

    /// Goes on for as long as some reduction helps.
    fn reduce(&mut self) -> Result<()> {
        loop {
            let before = size(&self.best);
            self.sweep(&COARSE)?;
            if self.best.towns() <= FEW_TOWNS {
                self.sweep(&FINE)?;
            }
            if size(&self.best) == before {
                return Ok(());
            }
        }
    }

    /// Tries each reduction on halves of the towns, then on quarters, and so on down to single towns.
    fn sweep(&mut self, reductions: &[Reduction]) -> Result<()> {
        let mut order = self.best.preorder();
        let mut width = order.len().div_ceil(2);
        loop {
            for reduction in reductions {
                let mut start = 0;
                while start < order.len() && !self.is_out_of_time() {
                    let run = start..order.len().min(start + width);
                    if self.improves_to(reduction.apply(&self.best, &order, run))? {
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

    /// Takes `candidate` as the best so far, if it is smaller and the program fails on it.
    fn improves_to(&mut self, candidate: Arrays) -> Result<bool> {
        let hash = || BuildHasherDefault::<DefaultHasher>::default().hash_one(&candidate);
        let is_worth_a_run = size(&candidate) < size(&self.best) && self.tried.insert(hash());
        let is_better = is_worth_a_run && (self.fails_on)(&candidate)?;
        if is_better {
            self.best = candidate;
        }
        Ok(is_better)
    }

    /// It is called only while there is more to try, so it also notes that the search was cut short.
    fn is_out_of_time(&mut self) -> bool {
        let is_late = self.step_began.elapsed() > TIME_FOR_A_STEP;
        self.was_cut_short |= is_late;
        is_late
    }
}
