//! What a task folder is, to the importers of the OIA judge and of CMS.

mod finder;
pub mod layout;
mod public_cases;
pub mod scoring;
mod settings;
mod task;
mod yaml;

pub use finder::{Membership, TaskFinder};
pub use layout::Format;
pub use public_cases::{PUBLIC_KEY, PublicCases};
pub use settings::{Settings, unquoted};
pub use task::TaskFolder;
