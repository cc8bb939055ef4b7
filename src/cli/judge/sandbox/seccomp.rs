//! Refuses a run the system calls that Landlock does not cover, with Linux's seccomp.

use std::collections::BTreeMap;
use std::io;

use anyhow::Result;
use libc::*;
use seccompiler::SeccompAction::{Allow, Errno};
use seccompiler::{
    BpfProgram, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter, SeccompRule,
};

const REFUSED: &[&[c_long]] = &[
    &[SYS_socket, SYS_truncate],
    // A filter sees neither the calls that go through io_uring, nor the flags of openat2.
    &[SYS_io_uring_setup, SYS_openat2],
    &[SYS_fchmod, SYS_fchmodat, SYS_fchown, SYS_fchownat, SYS_utimensat],
    &[SYS_setxattr, SYS_lsetxattr, SYS_fsetxattr],
    &[SYS_removexattr, SYS_lremovexattr, SYS_fremovexattr],
    // These are fchmodat2, setxattrat, removexattrat and file_setattr, on every processor.
    &[452, 463, 466, 469],
    #[cfg(target_arch = "x86_64")]
    &[SYS_chmod, SYS_chown, SYS_lchown, SYS_utime, SYS_utimes, SYS_futimesat],
];
/// With these two requests to `ioctl`, `chattr` changes a file that is open only for reading.
const REFUSED_REQUESTS: [u64; 2] = [0x4008_6602, 0x401c_5820];
/// Each call that opens a file, with the index of the argument that holds its flags.
const OPENING: &[(c_long, u8)] = &[
    (SYS_openat, 2),
    #[cfg(target_arch = "x86_64")]
    (SYS_open, 1),
];
/// These bits of the flags hold the mode. With both set, a file is opened to neither read nor write.
const MODE_BITS: c_int = O_WRONLY | O_RDWR;
/// An x86-64 kernel may also take each call with this bit set in its number, for x32 programs.
const X32: c_long = 1 << 30;
/// For x32 programs, `ioctl` has a number of its own.
const X32_IOCTL: c_long = X32 | 514;

pub struct Filter(BpfProgram);

impl Filter {
    pub fn new() -> Result<Self> {
        // A call with no rules is always refused, and one with rules if any of them holds.
        let mut calls =
            BTreeMap::from_iter(REFUSED.concat().into_iter().map(|it| (it, Vec::new())));
        for request in REFUSED_REQUESTS {
            let is_refused = argument(1, SeccompCmpOp::Eq, request)?;
            for ioctl in [SYS_ioctl, X32_IOCTL] {
                calls.entry(ioctl).or_default().push(is_refused.clone());
            }
        }
        // O_TRUNC empties a file in any mode, and before Linux 6.2 Landlock looks only at the mode.
        for &(open, flags) in OPENING {
            for mode in [O_RDONLY, MODE_BITS] {
                let within_the_mask = SeccompCmpOp::MaskedEq((MODE_BITS | O_TRUNC) as u64);
                let empties = argument(flags, within_the_mask, (mode | O_TRUNC) as u64)?;
                calls.entry(open).or_default().push(empties);
            }
        }
        calls.extend(calls.clone().into_iter().map(|(number, rules)| (number | X32, rules)));
        let processor = std::env::consts::ARCH.try_into()?;
        Ok(Self(SeccompFilter::new(calls, Allow, Errno(EPERM as u32), processor)?.try_into()?))
    }

    /// Binds this process and all that it starts. It only makes system calls.
    pub fn enforce(&self) -> io::Result<()> {
        seccompiler::apply_filter(&self.0).map_err(|_| io::Error::last_os_error())
    }
}

/// Gives the rule that compares a call's argument at `index` with `value`.
fn argument(index: u8, comparison: SeccompCmpOp, value: u64) -> Result<SeccompRule> {
    let condition = SeccompCondition::new(index, SeccompCmpArgLen::Dword, comparison, value)?;
    Ok(SeccompRule::new(vec![condition])?)
}
