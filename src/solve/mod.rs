//! Finds an optimal assignment. docs/algorithm.md walks through an example, and has the proof.
//!
//! `order` puts the towns in a row, and `walk` goes along it matching patients with beds. The C ABI
//! takes the walk's transfers a batch at a time, and a `Solution` keeps them all.

mod batch;
mod order;
mod solution;
// Only the C ABI takes the calls straight from the walk.
#[cfg_attr(not(feature = "capi"), allow(dead_code))]
mod walk;

pub use batch::Transfer;
pub use solution::{Solution, least_cost, solve};
#[cfg(feature = "capi")]
pub(crate) use {batch::Calls, walk::Walk};
