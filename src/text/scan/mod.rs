//! Turns bytes into numbers, and keeps track of their lines.
//!
//! `decode` makes UTF-8 of the bytes. `scanner` then has two ways to read a number: `blocks` reads
//! the plain ones many at a time, and leaves any other to be read a byte at a time.

mod blocks;
mod decode;
mod journal;
#[cfg(test)]
mod kernel_tests;
mod marks;
mod scanner;
mod token;

pub(super) use blocks::BATCH;
pub(super) use journal::Journal;
pub(super) use scanner::{MayTouch, Scanner};
