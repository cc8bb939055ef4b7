//! The walk that matches patients with beds in groups. It takes O(N) time whatever the counts.
//!
//! ```text
//! for each town:
//!     its patients take its own beds, as far as they go          (the stays)
//! for each town, in the order of `order`:
//!     push the patients that it has left                         (the moves)
//!     pop a patient for each bed that it has left
//! ```
//!
//! It pauses whenever its room is full, so the assignment never has to be in memory at once.

use bytemuck::{Pod, Zeroable};

use super::plan::Plan;

/// Patients of one town who get beds in one town, which may be their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub struct Transfer {
    /// The patients' town, counted from 1.
    pub from: i32,
    /// The beds' town, counted from 1.
    pub to: i32,
    /// How many patients there are, which is at least 1.
    pub count: i32,
}

pub(crate) struct Groups {
    plan: Plan,
    next_stay: usize,
    next_stop: usize,
    /// How many towns are on the stack.
    height: usize,
}

impl Groups {
    pub(crate) fn new(plan: Plan) -> Self {
        Self { plan, next_stay: 0, next_stop: 0, height: 0 }
    }

    /// Puts the next transfers in `room`, and returns how many. It returns 0 once the walk is over.
    pub(crate) fn fill(&mut self, room: &mut [Transfer]) -> usize {
        let stays = self.fill_with_stays(room);
        stays + self.fill_with_moves(&mut room[stays..])
    }

    fn fill_with_stays(&mut self, room: &mut [Transfer]) -> usize {
        let stays = &*self.plan.stays;
        let mut made = 0;
        while self.next_stay < stays.len() && made < room.len() {
            let town = self.next_stay as i32 + 1;
            let count = stays[self.next_stay];
            // An empty group is overwritten by the next, since a branch on it could not be predicted.
            room[made] = Transfer { from: town, to: town, count };
            made += usize::from(count > 0);
            self.next_stay += 1;
        }
        made
    }

    /// An item of the stack is a town with its waiting patients. It lies among the stops passed:
    ///
    /// ```text
    /// | the stack | no longer needed | the towns still to come |
    ///             ^ height           ^ next_stop
    /// ```
    fn fill_with_moves(&mut self, room: &mut [Transfer]) -> usize {
        let stops = &mut *self.plan.stops;
        let mut made = 0;
        while self.next_stop < stops.len() && made < room.len() {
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
            let count = top.surplus.min(-stop.surplus);
            room[made] = Transfer { from: top.town, to: stop.town, count };
            made += 1;
            top.surplus -= count;
            self.height -= usize::from(top.surplus == 0);
            stops[self.next_stop].surplus += count;
        }
        made
    }
}
