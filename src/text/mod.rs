//! The evaluator's input and output as text. docs/formats.md describes both.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod blocks;
mod decode;
mod input;
#[cfg(test)]
mod kernel_tests;
mod kernels;
mod lines;
mod output;
mod scanner;
mod write;

pub use input::Input;
pub use output::{check_output, read_cost};
#[cfg(feature = "capi")]
pub(crate) use write::Writer;
pub use write::{write_answer, write_input};
