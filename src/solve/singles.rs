//! The walk that matches one patient at a time: first `Stays`, and then `Moves`.
//!
//! With a patient or two in a town, a branch on the counts cannot be predicted. So each turn writes
//! a whole burst of calls, and keeps only those that are real. Here they are in capitals:
//!
//! ```text
//! 2 patients of A    A A a a
//! 0 patients of B    A A b b b b
//! 3 patients of C    A A C C C c
//! ```

use super::order::Stop;
use super::plan::Plan;
use crate::memory::Buffer;

/// This is as many towns as a 128-bit vector holds. A town with more patients takes several turns.
const BURST: usize = 4;
/// A batch of calls is small enough to stay in the fastest cache.
const BATCH: usize = 512;
/// From this many patients for each busy town, groups are faster. With 1.5, a call in groups takes
/// 7% to 15% longer.
const CROWDED: usize = 12;

/// Whether this walk can serve the plan, and is faster than the one in groups.
pub(crate) fn suit(plan: &Plan) -> bool {
    // The stack takes over the memory of the stays, and needs a spare burst at each end.
    let stack_fits = plan.movers + 2 * BURST <= 2 * plan.stays.len();
    stack_fits && plan.patients < CROWDED * plan.busy_towns
}

/// Room for a batch of calls to `asignar`. Call i sends a patient of `from[i]` to a bed of `to[i]`.
pub(crate) struct Calls {
    pub from: [i32; BATCH],
    pub to: [i32; BATCH],
}

impl Calls {
    pub(crate) const EMPTY: Self = Self { from: [0; BATCH], to: [0; BATCH] };
}

pub(crate) struct Stays {
    plan: Plan,
    next: usize,
}

impl Stays {
    /// This walk must `suit` the plan.
    pub(crate) fn new(plan: Plan) -> Self {
        Self { plan, next: 0 }
    }

    /// Puts the next calls in `room`, and returns how many. It returns 0 once all are made.
    #[inline(never)]
    pub(crate) fn fill(&mut self, room: &mut Calls) -> usize {
        let stays = &mut *self.plan.stays;
        let mut made = 0;
        while self.next < stays.len() && made + BURST <= BATCH {
            let town = self.next as i32 + 1;
            room.from[made..made + BURST].fill(town);
            room.to[made..made + BURST].fill(town);

            let count = stays[self.next] as usize;
            if count <= BURST {
                made += count;
                self.next += 1;
            } else {
                made += BURST;
                stays[self.next] -= BURST as i32;
            }
        }
        made
    }

    pub(crate) fn into_moves(self) -> Moves {
        let Plan { stays, stops, movers, .. } = self.plan;
        let bottom = BURST + movers;
        Moves { stops, next: 0, stack: stays.reuse_as(bottom + BURST), top: bottom }
    }
}

pub(crate) struct Moves {
    stops: Buffer<Stop>,
    next: usize,
    /// It holds the town of each waiting patient, and grows downwards.
    stack: Buffer<i32>,
    top: usize,
}

impl Moves {
    /// Puts the next calls in `room`, and returns how many. It returns 0 once all are made.
    ///
    /// Each turn both pushes and pops a whole burst, and then the town's surplus says how much of
    /// that was real. This is town 7, with two beds to spare:
    ///
    /// ```text
    ///           the stack              the calls
    /// before    . . . . |5 3 3 1 .     |
    /// written   7 7 7 7 |5 3 3 1 .     |5→7 3→7 3→7 1→7
    /// after     . . . .  . . |3 1 .     5→7 3→7|
    /// ```
    #[inline(never)]
    pub(crate) fn fill(&mut self, room: &mut Calls) -> usize {
        const MOST: i32 = BURST as i32;
        let stack = &mut *self.stack;
        let stops = &mut *self.stops;
        let mut made = 0;
        while self.next < stops.len() && made + BURST <= BATCH {
            let Stop { town, mut surplus } = stops[self.next];
            if (-MOST..=MOST).contains(&surplus) {
                self.next += 1;
            } else {
                surplus = surplus.signum() * MOST;
                stops[self.next].surplus -= surplus;
            }

            let (pushed, popped) = stack[self.top - BURST..self.top + BURST].split_at_mut(BURST);
            pushed.fill(town);
            room.from[made..made + BURST].copy_from_slice(popped);
            room.to[made..made + BURST].fill(town);

            self.top = self.top.wrapping_add_signed(-surplus as isize);
            made += (-surplus).max(0) as usize;
        }
        made
    }
}
