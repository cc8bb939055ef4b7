//! Finds a small input on which a solution still goes wrong.

pub mod mistake;
mod reductions;
mod search;
mod tiny;
