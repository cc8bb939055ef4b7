//! Keeps a run out of the user's files, network and processes, with Linux's Landlock.

use std::io;

use anyhow::{Context, Result};
use landlock::{
    ABI, Access as _, AccessFs, AccessNet, CompatLevel, Compatible, Ruleset, RulesetAttr,
    RulesetCreated, RulesetCreatedAttr, Scope, path_beneath_rules,
};

use super::usage::Access;

/// An older kernel enforces the part of this version that it knows.
const NEWEST: ABI = ABI::V10;

/// Left to itself, the crate would enforce nothing on a kernel without Landlock, and report no error.
pub fn check_the_kernel() -> Result<()> {
    let strict = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
    strict.handle_access(AccessFs::from_all(ABI::V1)).ok().map(drop).context(
        "cannot keep a solution out of your files: that takes Landlock, from Linux 5.13 on, which \
         is missing or turned off here.\nFor code that you would run yourself, add --no-sandbox.",
    )
}

/// The rules of one run. They are made before the fork, since the child may not allocate.
pub struct Rules(RulesetCreated);

impl Rules {
    pub fn of(access: &Access) -> Result<Self> {
        let everything = AccessFs::from_all(NEWEST);
        // Through a device of its own making, a run of root's could write to any disk.
        let to_write = everything & !(AccessFs::MakeBlock | AccessFs::MakeChar);
        let rules = Ruleset::default()
            .handle_access(everything)?
            .handle_access(AccessNet::from_all(NEWEST))?
            .scope(Scope::from_all(NEWEST))?
            .create()?
            .add_rules(path_beneath_rules(&access.readable, AccessFs::from_read(NEWEST)))?
            .add_rules(path_beneath_rules(&access.writable, to_write))?;
        Ok(Self(rules))
    }

    /// Binds this process and all that it starts. It only makes system calls.
    pub fn enforce(self) -> io::Result<()> {
        // Landlock does not reach a file that is open already, such as one that a shell has left.
        // SAFETY: the call takes no pointer, and closes nothing before the next program starts.
        unsafe { libc::syscall(libc::SYS_close_range, 3, u32::MAX, libc::CLOSE_RANGE_CLOEXEC) };
        self.0.restrict_self().map(drop).map_err(|_| io::Error::last_os_error())
    }
}
