//! Walks the line with a stack, and gives each spare bed to the patient who has waited least.
//!
//! There are two ways to do the same walk. In groups, it takes O(N) time whatever the counts. But
//! when towns hold a patient or two, the groups' sizes are all surprises to the processor, here and
//! again as the calls are made. One by one there is no such branch, and it is much quicker.

use bytemuck::{Pod, Zeroable};

use crate::error::Result;
use crate::instance::Instance;
use crate::line::Stop;
use crate::memory::Buffer;

/// So many towns are always copied at once, whatever the count. The excess is overwritten later.
const BURST: usize = 4;

/// Patients of one town who get beds in one town, which may be their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub struct Transfer {
    /// The patients' town, counted from 1.
    pub from: i32,
    /// The beds' town, counted from 1.
    pub to: i32,
    /// How many patients: at least 1.
    pub count: i32,
}

/// Each town, with how many of its patients get a bed at home.
fn stays<'a>(instance: &Instance<'a>) -> impl Iterator<Item = (i32, i32)> + use<'a> {
    (1..).zip(instance.p.iter().zip(instance.c).map(|(&p, &c)| p.min(c)))
}

#[inline(never)]
pub(crate) fn in_groups(instance: &Instance, line: &mut [Stop]) -> Result<Buffer<Transfer>> {
    // A town adds at most one stay and one move.
    let mut buffer = Buffer::zeroed(2 * line.len())?;
    let (groups, mut made) = (&mut *buffer, 0);
    for (town, count) in stays(instance).filter(|&(_, count)| count > 0) {
        groups[made] = Transfer { from: town, to: town, count };
        made += 1;
    }
    // The stack is kept in the part of the line already passed.
    let mut waiting = 0;
    for place in 0..line.len() {
        let mut stop = line[place];
        line[waiting] = stop;
        waiting += usize::from(stop.surplus > 0);
        while stop.surplus < 0 {
            let last = &mut line[waiting - 1];
            let count = last.surplus.min(-stop.surplus);
            groups[made] = Transfer { from: last.town, to: stop.town, count };
            made += 1;
            last.surplus -= count;
            stop.surplus += count;
            waiting -= usize::from(last.surplus == 0);
        }
    }
    Ok(buffer.recast(made))
}

/// The calls, as two columns with a margin after each.
pub(crate) struct Singles(Buffer<i32>);

impl Singles {
    pub(crate) const EMPTY: Self = Self(Buffer::EMPTY);
    const MARGIN: usize = 3 * BURST;

    /// The patient's town of each call, and the bed's town.
    pub(crate) fn columns(&self) -> [&[i32]; 2] {
        let half = self.0.len() / 2;
        [0, half].map(|start| &self.0[start..][..half.saturating_sub(Self::MARGIN)])
    }

    pub(crate) fn calls(&self) -> impl Iterator<Item = (i32, i32)> {
        let [from, to] = self.columns();
        from.iter().copied().zip(to.iter().copied())
    }
}

#[inline(never)]
pub(crate) fn one_by_one(instance: &Instance, line: &[Stop]) -> Result<Singles> {
    let patients = instance.total_patients;
    let mut calls = Buffer::zeroed(2 * (patients + Singles::MARGIN))?;
    let (from, to) = calls.split_at_mut(patients + Singles::MARGIN);
    let (to, mut made) = (&mut to[..from.len()], 0);
    for (town, count) in stays(instance) {
        in_bursts(count, |count| {
            from[made..made + BURST].fill(town);
            to[made..made + BURST].fill(town);
            made += count as usize;
        });
    }
    // The stack grows down from the end of `from`: a patient is on it, or among the calls made.
    let mut top = patients + 2 * BURST;
    for &Stop { town, surplus } in line {
        // It both pushes and pops a burst, and the sign of `surplus` only says which one counts.
        in_bursts(surplus, |surplus| {
            from[top - BURST..top].fill(town);
            from.copy_within(top..top + BURST, made);
            to[made..made + BURST].fill(town);
            top = top.wrapping_sub(surplus as usize);
            made += (-surplus).max(0) as usize;
        });
    }
    Ok(Singles(calls))
}

/// Splits `count` into parts of at most a burst, with its sign. A count of 0 is one part too.
#[inline(always)]
fn in_bursts(mut count: i32, mut take: impl FnMut(i32)) {
    while !(-(BURST as i32)..=BURST as i32).contains(&count) {
        take(count.signum() * BURST as i32);
        count -= count.signum() * BURST as i32;
    }
    take(count);
}
