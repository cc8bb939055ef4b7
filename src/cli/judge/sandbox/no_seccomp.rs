//! Stands in for `seccomp.rs` on a processor whose system calls the crate does not know.

pub struct Filter;

impl Filter {
    pub fn new() -> anyhow::Result<Self> {
        anyhow::bail!("that takes x86-64, or 64-bit ARM or RISC-V")
    }

    pub fn enforce(&self) -> std::io::Result<()> {
        unreachable!("no filter is ever made")
    }
}
