//! `camas judge`: takes each solution through each case.
//!
//! `session` leads the work. Each of its jobs uses only those above it in this table.
//!
//! | module | job |
//! | --- | --- |
//! | `sandbox` | limits and confines a process |
//! | `compile` | turns a solution into a program |
//! | `run` | runs a program on one input, and gives a verdict |
//! | `explain` | tells why a solution does not compile, or that the machine is at fault |
//! | `shrink` | finds a small input that shows a mistake |
//! | `score` | adds up the verdicts, by the `points` of each subtask |
//! | `report` | prints it all |

mod compile;
mod explain;
mod kept;
mod options;
mod points;
mod report;
mod run;
mod sandbox;
mod score;
mod session;
mod shrink;

pub use options::Options;
pub use run::record::Ending;
pub use session::judge;
