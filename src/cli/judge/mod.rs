//! `camas judge`: takes each solution through each case.
//!
//! `session` leads the work. It uses `run` to compile and run a solution, `score` to add up the
//! results, `shrink` to find a small input that shows a mistake, and `report` to print it all.

mod kept;
mod options;
mod report;
mod run;
mod score;
mod session;
mod shrink;

pub use options::Options;
pub use run::record::Ending;
pub use session::judge;
