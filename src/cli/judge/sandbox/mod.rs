//! Runs any process under limits on its time and memory, and keeps it out of the user's files.

pub mod access;
#[allow(unsafe_code)]
#[cfg(target_os = "linux")]
mod confine;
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
pub mod not_started;
#[allow(unsafe_code)]
#[cfg_attr(not(target_os = "linux"), path = "no_process.rs")]
pub mod process;
pub mod usage;
