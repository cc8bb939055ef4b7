//! Finds cases as people keep them: in one file, a folder of any depth, a zip or a task folder.
//!
//! A file is a case if it is named like one, or if it starts with numbers and is not named like an
//! answer. Whether it is valid never decides, so that no invalid case is lost in silence.

mod answers;
mod case;
mod collection;
mod names;
mod unzip;

pub use case::{Located, StoredCase};
pub use collection::Collection;
