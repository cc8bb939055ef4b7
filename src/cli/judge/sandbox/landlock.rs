//! Keeps a process out of the user's files and other processes, with Linux's Landlock.

use std::io;

use anyhow::{Context, Result};
use landlock::{
    ABI, Access as _, AccessFs, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreated,
    RulesetCreatedAttr, Scope, path_beneath_rules,
};
use rustix::thread::{CapabilitySet, capabilities, set_capabilities};

use super::access::Access;

/// The rules are those of this version of Landlock. An older kernel enforces the part that it knows.
const NEWEST: ABI = ABI::V10;

/// Left to itself, the crate would enforce nothing on a kernel without Landlock, and report no error.
pub fn check_the_kernel() -> Result<()> {
    let strict = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
    let handled = strict.handle_access(AccessFs::from_all(ABI::V1)).ok();
    handled
        .map(drop)
        .context("that takes Landlock, from Linux 5.13 on, which is missing or turned off here")
}

/// The rules of one process. They are made before the fork, since the child may not allocate.
pub struct Rules(RulesetCreated);

impl Rules {
    pub fn of(access: &Access) -> Result<Self> {
        let everything = AccessFs::from_all(NEWEST);
        let rules = Ruleset::default()
            .handle_access(everything)?
            .scope(Scope::from_all(NEWEST))?
            .create()?
            .add_rules(path_beneath_rules(&access.readable, AccessFs::from_read(NEWEST)))?
            .add_rules(path_beneath_rules(&access.writable, everything))?;
        Ok(Self(rules))
    }

    /// Binds this process and all that it starts. It only makes system calls.
    pub fn enforce(self) -> io::Result<()> {
        // Landlock does not reach a file that is open already, such as one that a shell has left.
        // SAFETY: the call takes no pointer, and closes nothing before the next program starts.
        unsafe { libc::syscall(libc::SYS_close_range, 3, u32::MAX, libc::CLOSE_RANGE_CLOEXEC) };
        // Of root's capabilities, the process keeps only the one that ignores a file's mode. With the
        // others it could read the judge's variables in /proc, or make a device for any disk. Landlock
        // keeps the next program from getting them back.
        let mut powers = capabilities(None)?;
        powers.permitted &= CapabilitySet::DAC_OVERRIDE;
        powers.effective &= CapabilitySet::DAC_OVERRIDE;
        set_capabilities(None, powers)?;
        self.0.restrict_self().map(drop).map_err(|_| io::Error::last_os_error())
    }
}
