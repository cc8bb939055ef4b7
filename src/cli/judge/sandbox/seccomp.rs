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
    // A ring makes its calls where no filter sees them.
    &[SYS_socket, SYS_io_uring_setup, SYS_truncate],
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
/// An x86-64 kernel may also take each call with this bit set in its number.
const X32: c_long = 1 << 30;

pub struct Filter(BpfProgram);

impl Filter {
    pub fn new() -> Result<Self> {
        let numbers = REFUSED.concat().into_iter().flat_map(|number| [number, number | X32]);
        let mut calls = BTreeMap::from_iter(numbers.map(|number| (number, Vec::new())));
        for request in REFUSED_REQUESTS {
            let is_it =
                SeccompCondition::new(1, SeccompCmpArgLen::Dword, SeccompCmpOp::Eq, request)?;
            calls.entry(SYS_ioctl).or_default().push(SeccompRule::new(vec![is_it])?);
        }
        let processor = std::env::consts::ARCH.try_into()?;
        Ok(Self(SeccompFilter::new(calls, Allow, Errno(EPERM as u32), processor)?.try_into()?))
    }

    /// Binds this process and all that it starts. It only makes system calls.
    pub fn enforce(&self) -> io::Result<()> {
        seccompiler::apply_filter(&self.0).map_err(|_| io::Error::last_os_error())
    }
}
