//! Tells why a solution does not compile, and whether a failure is the machine's fault instead.

pub mod cause;
mod excerpt;
mod java_cause;
pub mod machine_check;
