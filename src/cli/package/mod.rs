//! `camas package`.

mod attachments;
mod checker;
mod cms;
mod folder;
mod oia;
mod points;
mod public_cases;
mod revision;
mod task;

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use self::attachments::Attachments;
use self::folder::Folder;
use self::oia::Listing;
use self::revision::Revision;
use self::task::Task;
use crate::cases::source::Source;
use crate::files;
use crate::limits::LimitFlags;
use crate::printable::{escaped, say};
use crate::task_folder::Format;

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
    /// Package these in place of the built-in suite: a file, a folder, a zip or a task folder, which
    /// keeps its settings and attachments; may be repeated
    #[arg(long, value_name = "PATH", conflicts_with = "seed")]
    cases: Vec<PathBuf>,
    /// The seed of the suite. Whoever knows it can make the cases [default: a random one]
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    listing: Listing,
}

impl Package {
    pub fn run(self) -> Result<()> {
        ensure!(
            self.format == Format::Oia || self.listing.is_default(),
            "--tag and --multiplier are for the OIA judge, and --format cms has no place for them"
        );
        let statement = files::read(&self.statement)?;
        // A PDF file has its mark somewhere in its first 1,024 bytes.
        let is_pdf = statement.windows(5).take(1024).any(|bytes| bytes == b"%PDF-");
        ensure!(is_pdf, "{} is not a PDF file", self.statement.display());
        let checker = checker::read(self.corrector)?;
        let seed = self.seed.map_or_else(getrandom::u64, Ok).context("cannot draw a seed")?;
        let report = Folder::fill(&self.dir, |folder| {
            let cases = Source::new(&self.cases, seed)?;
            let (limits, limits_note) = self.limits.choose(cases.tasks())?;
            let mut revision = Revision::of(cases.tasks(), self.format)?;
            let attachments = revision.old.as_deref().map(Attachments::of).transpose()?;
            cases.print_remarks(attachments.as_ref().map(|it| it.source.path.as_path()));

            let task = Task { statement, checker, cases, limits };
            let names = match self.format {
                Format::Oia => oia::write(&task, &mut revision, &self.listing, folder)?,
                Format::Cms => cms::write(&task, &mut revision, folder)?,
            };
            if let Some(attachments) = attachments {
                attachments.copy_into(folder)?;
            }
            if !self.cases.is_empty() {
                say([vec![limits_note], revision.account()].concat().join(" "));
            }
            Ok(renamings(&task.cases, &names))
        })?;
        if self.seed.is_none() && self.cases.is_empty() {
            say(format_args!(
                "to write these cases again, add --seed {seed} (keep it from contestants)"
            ));
        }
        Ok(writeln!(stdout(), "{report}{}", self.dir.display())?)
    }
}

/// Gives a line for each of the user's files, with the name that its case has in the task.
fn renamings(cases: &Source, names: &[String]) -> String {
    let files = cases.stored().iter().map(|case| escaped(&case.input.shown.to_string_lossy()));
    files.zip(names).map(|(file, name)| format!("{file} -> {name}\n")).collect()
}
