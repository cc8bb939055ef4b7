//! The steps of reading and writing text that vector instructions do faster, and the choice among
//! their forms, which is made at run time.
//!
//! `portable` is the form to read first. The others give the same results.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
#[cfg(target_arch = "x86_64")]
mod avx512_pairs;
pub(super) mod kernels;
pub(super) mod portable;

use kernels::{Task, Written};

/// Runs `task` with the best kernels that this processor has.
pub(super) fn run<T: Task>(task: T) -> T::Output {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = avx512::Avx512::detect() {
        return avx512.run(task);
    } else if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.run(task);
    }
    task.run_with(portable::Portable)
}

/// Writes the first pairs of positive numbers, a line each, if this processor has a fast way to. The
/// caller writes the rest, which may be all of them.
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(super) fn put_pairs(left: &[i32], right: &[i32], room: &mut [u8]) -> Written {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = avx512::Avx512::detect() {
        return avx512_pairs::put_pairs(avx512, left, right, room);
    }
    Written::default()
}
