//! Runs a program on one input, as CMS does, and gives the run its verdict.

pub mod record;
mod stderr;
mod stray_output;
pub mod trial;
