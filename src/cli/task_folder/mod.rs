//! What a task folder is, to the importers of the OIA judge and of CMS.

mod layout;
mod settings;
mod yaml;

pub use layout::{Format, TaskFolder, copies_of, holds_generators, is_part, is_zip_of_cases};
pub use settings::Settings;
