//! Runs a program on one input, as CMS does, and gives the run its verdict.

mod output;
pub mod record;
mod stderr;
pub mod trial;
