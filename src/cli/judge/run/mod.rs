//! Compiles a solution and runs it on one input, as CMS does.

mod access;
pub mod cause;
pub mod compile;
#[allow(unsafe_code)]
#[cfg(target_os = "linux")]
mod confine;
pub mod control;
mod cxx;
mod excerpt;
#[allow(unsafe_code)]
#[cfg(target_os = "linux")]
mod exec;
#[cfg(target_os = "linux")]
mod family;
#[cfg(target_os = "linux")]
#[cfg_attr(
    not(all(
        any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64"),
        target_endian = "little",
        target_pointer_width = "64"
    )),
    path = "no_filter.rs"
)]
mod filter;
mod headers;
mod java_cause;
pub mod jdk;
pub mod kind;
mod messages;
mod output;
#[allow(unsafe_code)]
#[cfg_attr(not(target_os = "linux"), path = "no_process.rs")]
pub mod process;
pub mod program;
pub mod record;
mod stderr;
pub mod tool;
pub mod trial;
mod usage;
