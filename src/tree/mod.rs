//! Roots the tree and sums its subtrees, which gives the least cost.
//!
//! Towns are indices, from 0. There are no adjacency lists and no recursion. Each pass jumps about
//! one array of 4 or 8 bytes a town, which stays in the cache far longer than one record with every
//! field would. The passes are `#[inline(never)]` so that a profile names them.

mod cycle;
mod junction;
mod rooting;
mod subtree;
mod sums;

pub(crate) use rooting::Step;
pub(crate) use subtree::{Subtree, lower_end};
pub(crate) use sums::Tree;
