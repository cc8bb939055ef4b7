//! Finds cases as people keep them: in one file, a folder of any depth, a zip or a task folder.
//!
//! A file is a case if it is named like one, or if it starts with numbers and is no answer, by its
//! name or by the checker. Whether it is valid never decides, so that no invalid case is lost in silence.

mod case;
mod collection;
mod imported_copies;
mod named_answers;
mod names;
mod remarks;
mod right_answers;
mod search;
mod unzip;

pub use case::{Standing, StoredCase};
pub use collection::Collection;
