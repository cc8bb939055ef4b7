//! Finds an optimal assignment. docs/algorithm.md walks through an example, and has the proof.
//!
//! `order` puts the towns in a row, and `plan` adds who stays at home. A walk then goes along the row
//! and matches patients with beds. There are two: read `groups` first, which serves every instance.
//! `singles` gives the same calls, and is faster where towns have few patients each.

mod groups;
mod order;
mod plan;
#[cfg(feature = "capi")]
pub(crate) mod singles;
mod solution;

pub use groups::Transfer;
pub use solution::{Solution, least_cost, solve};
#[cfg(feature = "capi")]
pub(crate) use {groups::Groups, plan::Plan};
