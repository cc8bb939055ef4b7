//! The evaluator's input and output as text. docs/formats.md describes both.

mod answer;
mod arch;
mod digits;
mod input;
mod scan;
mod write;

pub use answer::{check_output, read_cost};
pub use input::Input;
#[cfg(feature = "capi")]
pub(crate) use write::Writer;
pub use write::{write_answer, write_input};
