//! Solves and scores "Camas y pacientes", a task of the Olimpíada Informática Argentina: give each
//! patient a bed, over a tree of roads, at the least total distance.
//!
//! Build an [`Instance`] from slices or read one with [`text::Input`], then [`solve`] it, [`check`]
//! an answer to it, or list its [`subtasks`].
//!
//! ```
//! // The statement's example.
//! let p = [2, 1, 1, 0];
//! let c = [0, 0, 3, 1];
//! let a = [1, 2, 2];
//! let b = [2, 3, 4];
//! let l = [1, 5, 10];
//! let instance = camas::Instance::new(&p, &c, &a, &b, &l)?;
//!
//! let solution = camas::solve(&instance)?;
//! assert_eq!(solution.cost(), 22);
//! assert_eq!(solution.calls().count(), 4);
//!
//! let verdict = camas::check(&instance, 22, [(1, 4), (1, 3), (3, 3), (2, 3)])?;
//! assert_eq!(verdict.outcome, camas::Outcome::Full);
//! # Ok::<(), camas::Error>(())
//! ```
//!
//! Nothing here recurses, keeps global state, starts a thread or aborts for lack of memory. For the
//! Rust API alone, turn off the default features: `capi` is the C ABI and `cli` the `camas` command.

mod check;
mod error;
#[cfg(feature = "capi")]
#[allow(unsafe_code)]
mod ffi;
mod instance;
mod memory;
mod solve;
mod subtasks;
pub mod text;
mod tree;

pub use check::{Crossing, Outcome, Verdict, check};
pub use error::{Error, ErrorKind, Result};
pub use instance::{Instance, MAX_PATIENTS, MAX_TOWNS};
pub use solve::{Solution, Transfer, least_cost, solve};
pub use subtasks::{SUBTASKS, Subtask, subtasks};
