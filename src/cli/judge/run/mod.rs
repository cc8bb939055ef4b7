//! Compiles a solution and runs it on one input, as CMS does.

pub mod compile;
mod hints;
#[allow(unsafe_code)]
#[cfg_attr(not(target_os = "linux"), path = "no_process.rs")]
pub mod process;
pub mod program;
pub mod record;
mod tool;
pub mod trial;
mod usage;
