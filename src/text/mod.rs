//! The evaluator's input and output as text. docs/formats.md describes both.

mod decode;
mod input;
mod output;
mod plain_line;
mod scanner;
mod write;

pub use input::Input;
pub use output::{check_output, read_cost};
pub use write::{write_answer, write_input};
