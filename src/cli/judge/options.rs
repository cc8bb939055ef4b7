//! The arguments of `camas judge`, and what follows from them.

use std::path::PathBuf;

use super::compile::compiler::DEFAULT_STANDARD;
use crate::cases::suite::DEFAULT_SEED;
use crate::limits::LimitFlags;

#[derive(clap::Args)]
pub struct Options {
    /// A .cpp or .java file that defines camas, or an executable that reads a case and prints the
    /// answer
    #[arg(required = true, value_name = "SOLUTION")]
    pub solutions: Vec<PathBuf>,
    /// Run these in place of the built-in suite: a file, a folder, a zip or a task folder; may be
    /// repeated
    #[arg(long, value_name = "PATH", conflicts_with = "seed")]
    pub cases: Vec<PathBuf>,
    /// The seed of the built-in suite
    #[arg(long, default_value_t = DEFAULT_SEED)]
    pub seed: u64,
    /// Run only the case of this name
    #[arg(long, value_name = "NAME")]
    pub only: Option<String>,
    /// Keep the compiled solution, the cases, the outputs and the minimal input in this new folder,
    /// and for several solutions the report of each
    #[arg(long, value_name = "DIR")]
    pub keep: Option<PathBuf>,
    #[command(flatten)]
    pub limits: LimitFlags,
    /// The C++ standard for a .cpp file. The compiler is $CXX, or g++
    #[arg(long, default_value = DEFAULT_STANDARD)]
    pub std: String,
    /// Do not look for a minimal input that shows the mistake
    #[arg(long)]
    pub no_shrink: bool,
    /// Compile and run with all your permissions, as a wrapper or a venv needs
    #[arg(long)]
    pub no_sandbox: bool,
    /// Print JSON in place of the report: an object, or a list of them for several solutions
    #[arg(long)]
    pub json: bool,
}

impl Options {
    pub fn prints_each_case(&self) -> bool {
        self.solutions.len() == 1 && !self.json
    }

    /// A class's table has no room for minimal inputs, so they are sought only where they can go.
    pub fn wants_minimal_inputs(&self) -> bool {
        !self.no_shrink && (self.solutions.len() == 1 || self.json || self.keep.is_some())
    }
}
