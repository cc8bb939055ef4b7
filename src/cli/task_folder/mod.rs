//! What a task folder is, to the importers of the OIA judge and of CMS.

mod finder;
pub mod layout;
mod settings;
mod task;
pub mod yaml;

pub use finder::{Membership, TaskFinder};
pub use layout::Format;
pub use settings::{Settings, unquoted};
pub use task::TaskFolder;
