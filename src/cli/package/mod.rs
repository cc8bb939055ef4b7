//! `camas package`.

mod checker;
mod cms;
mod folder;
mod oia;
mod task;

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::{Result, ensure};

use self::folder::Folder;
use self::task::Task;
use crate::cases::suite::DEFAULT_SEED;
use crate::files;
use crate::limits::Limits;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For the importer of the OIA online judge
    Oia,
    /// For the cmsImportTask of an unmodified CMS
    Cms,
}

#[derive(clap::Args)]
pub struct Package {
    /// The task folder to write: new, or empty
    dir: PathBuf,
    /// The statement, a PDF file
    statement: PathBuf,
    /// Which judge will import it
    #[arg(long, value_enum, default_value_t = Format::Oia)]
    format: Format,
    /// The statically linked corrector, built for Linux [default: the one beside this program]
    #[arg(long, value_name = "FILE")]
    corrector: Option<PathBuf>,
    /// The seed of the suite
    #[arg(long, default_value_t = DEFAULT_SEED)]
    seed: u64,
    #[command(flatten)]
    limits: Limits,
}

impl Package {
    pub fn run(self) -> Result<()> {
        let statement = files::read(&self.statement)?;
        let is_pdf = statement.windows(5).take(1024).any(|bytes| bytes == b"%PDF-");
        ensure!(is_pdf, "{} is not a PDF file", self.statement.display());
        let checker = checker::read(self.corrector)?;
        let task = Task { statement, checker, seed: self.seed, limits: self.limits };
        Folder::fill(&self.dir, |folder| match self.format {
            Format::Oia => oia::write(&task, folder),
            Format::Cms => cms::write(&task, folder),
        })?;
        Ok(writeln!(stdout(), "{}", self.dir.display())?)
    }
}
