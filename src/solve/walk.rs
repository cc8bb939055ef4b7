//! Matches patients with beds, a batch at a time.
//!
//! ```text
//! for each town:
//!     its patients take its own beds, as far as they go          (the stays)
//! for each town, in the order of `order`:
//!     push each patient that it has left                         (the moves)
//!     pop a patient for each bed that it has left
//! ```
//!
//! The walk pauses whenever a batch is full, so the assignment never has to be in memory at once.

use super::batch::{BURST, Batch, Calls, Transfer};
use super::order::{Order, Stop, order_towns};
use crate::error::Result;
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

/// Once it is made, it cannot fail and does not look at the instance again. It is taken from start
/// to end by `next_transfers`, or by `next_calls`. Both give the same assignment in the same order.
pub(crate) struct Walk {
    cost: i64,
    /// This has two slots for each town. At first it holds how many patients stay in each town.
    /// Once those are handed over, it is free for the stack of `move_one_by_one`.
    stays_then_stack: Buffer<i32>,
    next_stay: usize,
    stops: Buffer<Stop>,
    next_stop: usize,
    /// How many items are on the stack.
    height: usize,
    /// How many patients must leave their town. The stack never holds more.
    movers: usize,
}

impl Walk {
    pub(crate) fn new(instance: &Instance) -> Result<Self> {
        let tree = Tree::new(instance)?;
        let cost = tree.least_cost;
        let Order { stops, spare } = order_towns(instance, tree);
        let mut stays = spare.reuse_as(2 * instance.towns());
        let mut staying = 0;
        for ((stay, &patients), &beds) in stays.iter_mut().zip(instance.p).zip(instance.c) {
            *stay = patients.min(beds);
            staying += *stay;
        }
        Ok(Self {
            cost,
            stays_then_stack: stays,
            next_stay: 0,
            stops,
            next_stop: 0,
            height: 0,
            movers: instance.total_patients - staying as usize,
        })
    }

    pub(crate) fn cost(&self) -> i64 {
        self.cost
    }

    /// Puts the next transfers in `room`, and returns how many. It returns 0 once the walk is over.
    pub(crate) fn next_transfers(&mut self, room: &mut [Transfer]) -> usize {
        let stays = self.stay(room);
        stays + self.move_in_groups(&mut room[stays..])
    }

    /// Puts the next calls in `room`, and returns how many. It returns 0 once the walk is over.
    pub(crate) fn next_calls(&mut self, room: &mut Calls) -> usize {
        let stays = self.stay(room);
        // A stack of single patients needs a spare burst at each end.
        let singles_fit = self.movers + 2 * BURST <= self.stays_then_stack.len();
        if stays > 0 {
            stays
        } else if singles_fit {
            self.move_one_by_one(room)
        } else {
            self.move_in_groups(room)
        }
    }

    /// Hands over the patients who get a bed at home.
    #[inline(never)]
    fn stay<B: Batch + ?Sized>(&mut self, room: &mut B) -> usize {
        let stays = &mut self.stays_then_stack[..self.stops.len()];
        let mut next = self.next_stay;
        let mut made = 0;
        while next < stays.len() && room.has_room_at(made) {
            let town = next as i32 + 1;
            let mut count = stays[next];
            if count > B::MOST_PATIENTS {
                count = B::MOST_PATIENTS;
                stays[next] -= count;
            } else {
                next += 1;
            }
            made += room.put(made, Transfer { from: town, to: town, count });
        }
        self.next_stay = next;
        made
    }

    /// Here an item of the stack is a town with all its waiting patients, so the transfers take O(N)
    /// time whatever the counts. The stack lies in the part of `stops` that has been passed:
    ///
    /// ```text
    /// | the stack | no longer needed | the towns still to come |
    ///             ^ height           ^ next_stop
    /// ```
    #[inline(never)]
    fn move_in_groups<B: Batch + ?Sized>(&mut self, room: &mut B) -> usize {
        let stops = &mut *self.stops;
        let mut made = 0;
        while self.next_stop < stops.len() && room.has_room_at(made) {
            debug_assert!(self.height <= self.next_stop);
            let stop = stops[self.next_stop];
            if stop.surplus >= 0 {
                stops[self.height] = stop;
                self.height += usize::from(stop.surplus > 0);
                self.next_stop += 1;
                continue;
            }
            debug_assert!(self.height > 0, "the order lets every bed find a patient waiting");
            let top = &mut stops[self.height - 1];
            let count = top.surplus.min(-stop.surplus).min(B::MOST_PATIENTS);
            made += room.put(made, Transfer { from: top.town, to: stop.town, count });
            top.surplus -= count;
            self.height -= usize::from(top.surplus == 0);
            stops[self.next_stop].surplus += count;
        }
        made
    }

    /// Here an item of the stack is one patient, which needs no branch on the counts. With a patient
    /// or two in a town such branches cannot be predicted, and in groups the call takes 20% longer.
    ///
    /// The stack grows downwards. Each turn both pushes and pops a whole burst, and then the town's
    /// surplus says how much of that was real. This is town 7, with two beds to spare:
    ///
    /// ```text
    ///           the stack              the calls
    /// before    . . . . |5 3 3 1 .     |
    /// written   7 7 7 7 |5 3 3 1 .     |5→7 3→7 3→7 1→7
    /// after     . . . .  . . |3 1 .     5→7 3→7|
    /// ```
    #[inline(never)]
    fn move_one_by_one(&mut self, room: &mut Calls) -> usize {
        const MOST: i32 = BURST as i32;
        let stack = &mut *self.stays_then_stack;
        let stops = &mut *self.stops;
        // A burst is left free at the bottom, so that one can be read from an empty stack.
        let bottom = stack.len() - BURST;
        let mut top = bottom - self.height;
        let mut next = self.next_stop;
        let mut made = 0;
        while next < stops.len() && room.has_room_at(made) {
            let Stop { town, mut surplus } = stops[next];
            // A town with more than a burst to push or pop takes several turns.
            if (-MOST..=MOST).contains(&surplus) {
                next += 1;
            } else {
                surplus = surplus.signum() * MOST;
                stops[next].surplus -= surplus;
            }

            let (pushed, popped) = stack[top - BURST..top + BURST].split_at_mut(BURST);
            pushed.fill(town);
            room.from[made..made + BURST].copy_from_slice(popped);
            room.to[made..made + BURST].fill(town);

            top = top.wrapping_add_signed(-surplus as isize);
            made += (-surplus).max(0) as usize;
            debug_assert!((BURST..=bottom).contains(&top));
        }
        self.height = bottom - top;
        self.next_stop = next;
        made
    }
}

#[cfg(test)]
mod tests {
    use std::iter::repeat_n;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(22), failure_persistence: None, ..ProptestConfig::default() })]

        /// `tests/solve.rs` proves the transfers optimal. The sizes here fall on both sides of the
        /// choice of stack, and fill several batches. A small `reach` crowds the patients together.
        #[test]
        fn the_calls_are_the_transfers_spelled_out(
            towns in 1..600_usize,
            reach in 1..600_usize,
            people in prop::collection::vec((0..600_usize, 0..600_usize), 0..1500),
        ) {
            let mut p = vec![0; towns];
            let mut c = vec![0; towns];
            for (home, bed) in people {
                p[home % reach % towns] += 1;
                c[bed % towns] += 1;
            }
            let b: Vec<i32> = (2..=towns as i32).collect();
            let a: Vec<i32> = b.iter().map(|town| town / 2).collect();
            let instance = Instance::new(&p, &c, &a, &b, &b).unwrap();

            let mut expected = Vec::new();
            let mut walk = Walk::new(&instance).unwrap();
            let mut transfers = [Transfer { from: 0, to: 0, count: 0 }; 3];
            while let len @ 1.. = walk.next_transfers(&mut transfers) {
                for group in &transfers[..len] {
                    expected.extend(repeat_n((group.from, group.to), group.count as usize));
                }
            }

            let mut found = Vec::new();
            let mut walk = Walk::new(&instance).unwrap();
            let mut calls = Calls::EMPTY;
            while let len @ 1.. = walk.next_calls(&mut calls) {
                found.extend(calls.from.into_iter().zip(calls.to).take(len));
            }
            prop_assert_eq!(found.len(), instance.total_patients);
            prop_assert_eq!(found, expected);
        }
    }
}
