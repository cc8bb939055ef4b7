//! `camas package`.

mod attachments;
mod checker;
mod cms;
mod folder;
mod oia;
mod programs;
mod public_cases;
mod revision;
mod scoring;
mod task;

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use self::attachments::Attachments;
use self::folder::Folder;
use self::oia::Listing;
use self::programs::Programs;
use self::revision::Revision;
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
    /// Which judge will import it [default: that of the first task folder in --cases, or else oia]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The statically linked corrector, built for Linux [default: the one beside this program]
    #[arg(long, value_name = "FILE")]
    corrector: Option<PathBuf>,
    /// Package these in place of the built-in suite: a file, a folder, a zip or a task folder; may be
    /// repeated. The first task folder keeps its settings and attachments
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
        let statement = files::read(&self.statement)?;
        // A PDF file has its mark somewhere in its first 1,024 bytes.
        let is_pdf = statement.windows(5).take(1024).any(|bytes| bytes == b"%PDF-");
        ensure!(is_pdf, "{} is not a PDF file", self.statement.display());
        let programs = Programs::with_checker(checker::read(self.corrector.clone())?)?;
        let seed = self.seed.map_or_else(getrandom::u64, Ok).context("cannot draw a seed")?;
        let report = Folder::fill(&self.dir, |folder| {
            self.write(&Source::new(&self.cases, seed)?, &statement, &programs, folder)
        })?;
        if self.seed.is_none() && self.cases.is_empty() {
            say(format_args!(
                "to write these cases again, add --seed {seed} (keep it from contestants)"
            ));
        }
        Ok(writeln!(stdout(), "{report}{}", self.dir.display())?)
    }

    /// Writes the task, and tells how it differs from the old one. Gives the lines of `renamings`.
    fn write(
        &self,
        cases: &Source,
        statement: &[u8],
        programs: &Programs,
        folder: &Folder,
    ) -> Result<String> {
        let main = cases.main_task();
        let format = self.format.or(main.map(|task| task.format)).unwrap_or(Format::Oia);
        ensure!(
            format == Format::Oia || self.listing.is_default(),
            "--tag and --multiplier are for the OIA judge, and a task for CMS has no place for them"
        );
        let (limits, limits_note) = self.limits.choose(cases.tasks())?;
        let mut revision = Revision::of(main, format)?;
        let attachments = revision.old.as_deref().map(Attachments::of).transpose()?;
        cases.print_remarks(attachments.as_ref().map(|it| it.source.path.as_path()));
        let groups = scoring::kept_groups(&mut revision)?;
        match format {
            Format::Oia => oia::revise(&mut revision, limits, &self.listing)?,
            Format::Cms => cms::revise(&mut revision, cases, limits)?,
        }
        public_cases::guard_secrets(&mut revision, cases, self.format == Some(Format::Oia))?;

        folder.write(format.statement(), statement)?;
        programs.write(format, folder)?;
        let written = match format {
            Format::Oia => oia::write_cases(cases, folder)?,
            Format::Cms => cms::write_cases(cases, folder)?,
        };
        if let Some(attachments) = attachments {
            attachments.copy_into(folder)?;
        }
        let settings = match format {
            Format::Oia => oia::as_json(&revision.settings)?,
            Format::Cms => cms::finish(&mut revision, groups.as_deref(), &written),
        };
        // No importer takes a folder without its settings, so they go last.
        folder.write_at_once(format.settings_file(), &settings)?;

        if !self.cases.is_empty() {
            say([vec![limits_note], revision.account()].concat().join(" "));
        }
        for lender in cases.tasks().iter().skip(1) {
            let file = lender.settings_file();
            say(format_args!("{}: of this task, only the cases are taken", file.display()));
        }
        if let Some(old) = main {
            programs.name_changes_from(old);
        }
        if let Some(groups) = groups {
            scoring::name_regrouped_cases(&revision, &groups, cases.stored(), &written.subtasks);
        }
        Ok(renamings(cases, &written.names))
    }
}

/// Gives a line for each of the user's files, with the name that its case has in the task.
fn renamings(cases: &Source, names: &[String]) -> String {
    let files = cases.stored().iter().map(|case| escaped(&case.input.shown.to_string_lossy()));
    files.zip(names).map(|(file, name)| format!("{file} -> {name}\n")).collect()
}
