//! Lowest common ancestors in O(1), as range minima over a depth-first order.

use crate::error::Result;
use crate::memory::Buffer;
use crate::tree::Tree;

/// The order is cut into blocks of this many places, so that the table is small.
const BLOCK: usize = 32;

/// Towns are known by their place in the order, where each subtree is one run that its top begins.
pub(crate) struct Ancestors {
    pub place_of_town: Buffer<u32>,
    /// The place of each place's parent.
    pub parents: Buffer<u32>,
    /// For each place, the least parent from its block's start to it, and from it to the block's end.
    least_in_block: Buffer<[u32; 2]>,
    /// A sparse table: row k has the least parent in the 2^k blocks from each block on.
    least_in_blocks: Buffer<u32>,
    blocks: usize,
}

impl Ancestors {
    pub(crate) fn new(tree: &Tree) -> Result<Self> {
        let n = tree.subtrees.len();
        let (mut place_of_town, mut parents) = (Buffer::zeroed(n)?, Buffer::zeroed(n)?);
        // Each town's place, and how much of its run has gone to its children so far.
        let mut runs = Buffer::<[u32; 2]>::zeroed(n)?;
        for step in tree.steps.iter().rev() {
            let [above, given] = &mut runs[step.parent as usize];
            let place = *above + 1 + *given;
            *given += tree.subtrees[step.town as usize].below + 1;
            parents[place as usize] = *above;
            runs[step.town as usize][0] = place;
        }
        place_of_town.iter_mut().zip(&*runs).for_each(|(slot, &[place, _])| *slot = place);

        let blocks = n.div_ceil(BLOCK);
        let mut least_in_block = runs;
        let mut table = Buffer::zeroed(blocks * (blocks.ilog2() as usize + 1))?;
        let chunks = parents.chunks(BLOCK).zip(least_in_block.chunks_mut(BLOCK));
        for ((parents, least), cell) in chunks.zip(table.iter_mut()) {
            let (mut from_start, mut to_end) = (u32::MAX, u32::MAX);
            for (forwards, backwards) in (0..parents.len()).zip((0..parents.len()).rev()) {
                from_start = from_start.min(parents[forwards]);
                to_end = to_end.min(parents[backwards]);
                (least[forwards][0], least[backwards][1]) = (from_start, to_end);
            }
            *cell = to_end;
        }
        for cell in blocks..table.len() {
            let half = 1 << (cell / blocks - 1);
            table[cell] = table[cell - blocks].min(table[cell - blocks + half]);
        }
        Ok(Self { place_of_town, parents, least_in_block, least_in_blocks: table, blocks })
    }

    /// Of two different places. After the first and up to the second there is a child of that
    /// ancestor, and nothing outside its subtree: so it is the least parent there.
    #[inline]
    pub(crate) fn lowest_common(&self, one: usize, other: usize) -> usize {
        let (first, last) = (one.min(other) + 1, one.max(other));
        let (first_whole, past_whole) = (first / BLOCK + 1, last / BLOCK);
        if first_whole > past_whole {
            return self.parents[first..=last].iter().copied().fold(u32::MAX, u32::min) as usize;
        }
        let mut least = self.least_in_block[first][1].min(self.least_in_block[last][0]);
        if let Some(level) = (past_whole - first_whole).checked_ilog2() {
            let row = &self.least_in_blocks[level as usize * self.blocks..];
            least = least.min(row[first_whole]).min(row[past_whole - (1 << level)]);
        }
        least as usize
    }
}
