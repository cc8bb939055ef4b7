//! The two forms in which an assignment is handed over: in groups, or one patient at a time.

use bytemuck::{Pod, Zeroable};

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

/// Calls are written this many at a time, which is as many towns as a 128-bit vector holds.
pub(super) const BURST: usize = 4;
/// A batch of calls is small enough to stay in the fastest cache.
const BATCH: usize = 512;

/// Room for a batch of calls to `asignar`. Call i sends a patient of `from[i]` to a bed of `to[i]`.
pub(crate) struct Calls {
    pub from: [i32; BATCH],
    pub to: [i32; BATCH],
}

impl Calls {
    pub(crate) const EMPTY: Self = Self { from: [0; BATCH], to: [0; BATCH] };
}

/// Where the walk puts its transfers.
pub(super) trait Batch {
    /// `put` takes at most this many patients.
    const MOST_PATIENTS: i32;

    fn has_room_at(&self, index: usize) -> bool;

    /// Writes a transfer at `index`, and returns how many items it takes up.
    ///
    /// Most counts are 0, 1 or 2, and a branch on them could not be predicted. So a count of 0 is
    /// allowed, and the same items are written whatever the count. The next transfer overwrites
    /// those that were not taken up.
    fn put(&mut self, index: usize, transfer: Transfer) -> usize;
}

impl Batch for [Transfer] {
    const MOST_PATIENTS: i32 = i32::MAX;

    fn has_room_at(&self, index: usize) -> bool {
        index < self.len()
    }

    fn put(&mut self, index: usize, transfer: Transfer) -> usize {
        self[index] = transfer;
        usize::from(transfer.count > 0)
    }
}

/// Each transfer writes a whole burst. Here the calls that count are in capitals:
///
/// ```text
/// 2 patients of A    A A a a
/// 0 patients of B    A A b b b b
/// 3 patients of C    A A C C C c
/// ```
impl Batch for Calls {
    const MOST_PATIENTS: i32 = BURST as i32;

    fn has_room_at(&self, index: usize) -> bool {
        index <= BATCH - BURST
    }

    fn put(&mut self, index: usize, Transfer { from, to, count }: Transfer) -> usize {
        debug_assert!((0..=Self::MOST_PATIENTS).contains(&count));
        self.from[index..index + BURST].fill(from);
        self.to[index..index + BURST].fill(to);
        count as usize
    }
}
