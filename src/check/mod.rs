//! Scores a claimed cost and its calls as the contest does. docs/algorithm.md explains the method.
//!
//! `checker` leads the work. It asks `calls` whether the calls are an assignment, and then
//! `crossing` whether that is an optimal one.

mod ancestors;
mod calls;
mod checker;
mod crossing;
mod range_minima;
mod verdict;

pub use checker::check;
pub use crossing::Crossing;
pub use verdict::{Outcome, Verdict};
pub(crate) use {calls::Call, checker::Checker};
