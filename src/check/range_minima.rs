//! Finds the least value in any range of an array, in constant time.
//!
//! The array is cut into blocks. A range that spans several is made of three parts:
//!
//! ```text
//! blocks    |. . . .|. . . .|. . . .|. . . .|. . . .|
//! range          ^^^ ^^^^^^^^^^^^^^^^^^^^^^^ ^^^
//!             to_end       whole blocks      from_start
//! ```
//!
//! The two ends are stored for every index. The whole blocks are looked up in a sparse table, which
//! is small because it has a column only for each block.

use std::ops::RangeInclusive;

use bytemuck::{Pod, Zeroable};

use crate::error::Result;
use crate::memory::Buffer;

const BLOCK: usize = 32;

/// The least values on either side of one index, within its block. Both include the index itself.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct LeastInBlock {
    from_start: u32,
    to_end: u32,
}

pub(super) struct RangeMinima {
    pub values: Buffer<u32>,
    in_block: Buffer<LeastInBlock>,
    /// Row k has, for each block, the least value in the 2^k blocks that start with it.
    table: Buffer<u32>,
    blocks: usize,
}

impl RangeMinima {
    /// `in_block` comes with a slot for each value, and is overwritten.
    pub(super) fn new(values: Buffer<u32>, mut in_block: Buffer<LeastInBlock>) -> Result<Self> {
        debug_assert_eq!(values.len(), in_block.len());
        for (values, least) in values.chunks(BLOCK).zip(in_block.chunks_mut(BLOCK)) {
            scan_block(values, least);
        }
        let blocks = values.len().div_ceil(BLOCK);
        let table = sparse_table(&in_block, blocks)?;
        Ok(Self { values, in_block, table, blocks })
    }

    #[inline]
    pub(super) fn least(&self, range: RangeInclusive<usize>) -> u32 {
        debug_assert!(!range.is_empty());
        let first_block = range.start() / BLOCK;
        let last_block = range.end() / BLOCK;
        if first_block == last_block {
            return self.values[range].iter().copied().fold(u32::MAX, u32::min);
        }
        let at_ends =
            self.in_block[*range.start()].to_end.min(self.in_block[*range.end()].from_start);
        let whole_blocks = last_block - first_block - 1;
        let Some(level) = whole_blocks.checked_ilog2() else { return at_ends };
        // Two runs of 2^level blocks cover the whole ones, and may overlap.
        let row = &self.table[level as usize * self.blocks..];
        at_ends.min(row[first_block + 1]).min(row[last_block - (1 << level)])
    }
}

fn scan_block(values: &[u32], least: &mut [LeastInBlock]) {
    let mut so_far = u32::MAX;
    for (least, &value) in least.iter_mut().zip(values) {
        so_far = so_far.min(value);
        least.from_start = so_far;
    }
    let mut so_far = u32::MAX;
    for (least, &value) in least.iter_mut().zip(values).rev() {
        so_far = so_far.min(value);
        least.to_end = so_far;
    }
}

fn sparse_table(in_block: &[LeastInBlock], blocks: usize) -> Result<Buffer<u32>> {
    let rows = blocks.ilog2() as usize + 1;
    let mut table = Buffer::zeroed(rows * blocks)?;
    for (cell, first_of_block) in table.iter_mut().zip(in_block.iter().step_by(BLOCK)) {
        *cell = first_of_block.to_end;
    }
    for level in 1..rows {
        let (above, row) = table[(level - 1) * blocks..].split_at_mut(blocks);
        let half = 1 << (level - 1);
        for block in 0..blocks - half {
            row[block] = above[block].min(above[block + half]);
        }
    }
    Ok(table)
}
