//! Runs any process under limits on its time and memory, and keeps it out of the user's files.

pub mod access;
#[allow(unsafe_code)]
#[cfg(target_os = "linux")]
mod exec;
#[allow(unsafe_code)]
#[cfg(target_os = "linux")]
mod landlock;
pub mod not_started;
#[cfg(target_os = "linux")]
mod process_tree;
#[allow(unsafe_code)]
#[cfg_attr(not(target_os = "linux"), path = "no_runner.rs")]
pub mod runner;
#[cfg(target_os = "linux")]
#[cfg_attr(
    not(all(
        any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64"),
        target_endian = "little",
        target_pointer_width = "64"
    )),
    path = "no_seccomp.rs"
)]
mod seccomp;
pub mod usage;
