//! Finds cases as people keep them: in one file, a folder of any depth, a zip or a task folder.
//!
//! A file is a case if it is named like one (`names`) or reads whole as one (`content`).

mod answers;
mod case;
mod collection;
mod content;
mod listing;
mod names;
mod unzip;

pub use case::StoredCase;
pub use collection::Collection;
