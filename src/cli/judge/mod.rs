//! `camas judge`: takes each solution through each case.

mod drawing;
mod mistake;
#[allow(unsafe_code)]
#[cfg_attr(not(target_os = "linux"), path = "no_process.rs")]
mod process;
mod program;
mod reductions;
mod report;
mod reproduce;
mod score;
mod shrink;
mod trial;
mod usage;

use std::io::Write;
use std::path::{Path, PathBuf, absolute};

use anyhow::Result;
use serde_json::Value;

use self::process::Runner;
use self::program::{Compiler, Program};
use self::report::{CasePrinter, Progress};
use self::score::{CaseResult, Scorecard};
pub use self::trial::Status;
use self::trial::Trial;
use crate::cases::Case;
use crate::cases::source::Source;
use crate::cases::stored::Collection;
use crate::cases::suite::DEFAULT_SEED;
use crate::files;
use crate::limits::Limits;

#[derive(clap::Args)]
pub struct Judge {
    /// A .cpp or .java file that defines camas, or an executable that reads a case and prints the
    /// answer. It runs with all your permissions: judge only code that you trust
    #[arg(required = true, value_name = "SOLUTION")]
    solutions: Vec<PathBuf>,
    /// Run these in place of the built-in suite: a file, a folder, a zip or a task folder
    #[arg(long, value_name = "PATH", conflicts_with = "seed")]
    cases: Option<PathBuf>,
    /// The seed of the built-in suite
    #[arg(long, default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Run only the case of this name
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// Keep the compiled solution, the cases, the outputs and the minimal input in this new folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
    /// The C++ standard for a .cpp file. The compiler is $CXX, or g++
    #[arg(long, default_value = "gnu++11")]
    std: String,
    /// Do not look for a minimal input that shows the mistake
    #[arg(long)]
    no_shrink: bool,
    /// Print JSON in place of the report: an object, or a list of them for several solutions
    #[arg(long)]
    json: bool,
}

/// A solution on its way through the cases. It has no program if it does not compile.
struct Entrant {
    program: Option<Program>,
    card: Scorecard,
}

impl Judge {
    pub fn run(self) -> Result<bool> {
        let runner = Runner::new()?;
        self.solutions.iter().try_for_each(|path| program::check_kind(path))?;
        let stored = self.cases.as_deref().map(Collection::find).transpose()?;
        let cases = Source { stored, seed: self.seed };
        let scratch = files::temporary_folder()?;
        self.keep.as_deref().map(files::claim_folder).transpose()?;
        let work = absolute(self.keep.as_deref().unwrap_or(scratch.path()))?;

        let progress = Progress::new(!self.prints_each_case());
        let mut compiler = Compiler::new(&runner, &self.std, scratch.path())?;
        let mut entrants = Vec::new();
        for (index, path) in self.solutions.iter().enumerate() {
            progress.show(format_args!("compiling {}", path.display()));
            let built = compiler.build(path, work.join(self.folder_of(index)))?;
            let card = Scorecard::new(path, built.as_ref().err().cloned());
            entrants.push(Entrant { program: built.ok(), card });
        }
        if entrants.iter().any(|entrant| entrant.program.is_some()) {
            self.run_cases(&runner, &cases, &mut entrants, &work, &progress)?;
        }
        for (index, Entrant { program, card }) in entrants.iter_mut().enumerate() {
            let (Some(program), Some(failure)) = (program, card.smallest_failure()) else {
                continue;
            };
            card.reproduce = self.reproduce(index, program, &failure.name);
            if let Some(start) = card.smallest_mistake().filter(|_| self.shows_mistakes()) {
                progress.show(format_args!("shrinking the mistake of {}", card.solution));
                let start = cases.load(start.index)?.arrays;
                card.mistake = mistake::find(&runner, program, self.limits, start, scratch.path())?;
            }
            if let (Some(mistake), Some(_)) = (&mut card.mistake, &self.keep) {
                mistake.save(&program.folder)?;
            }
        }
        drop(progress);

        let cards = Vec::from_iter(entrants.into_iter().map(|entrant| entrant.card));
        let out = &mut anstream::stdout();
        match (&cards[..], self.json) {
            ([card], true) => writeln!(out, "{:#}", card.json())?,
            ([card], false) => report::print_summary(card, out)?,
            (_, true) => {
                writeln!(out, "{:#}", Value::from_iter(cards.iter().map(Scorecard::json)))?
            }
            (_, false) => report::print_class(&cards, out)?,
        }
        Ok(cards.iter().all(Scorecard::is_flawless))
    }

    /// Each case is made once, and only one is held at a time.
    fn run_cases(
        &self,
        runner: &Runner,
        cases: &Source,
        entrants: &mut [Entrant],
        work: &Path,
        progress: &Progress,
    ) -> Result<()> {
        let chosen = cases.choose(self.only.as_deref())?;
        let mut printer = CasePrinter::new(cases.longest_name());
        for (done, &index) in chosen.iter().enumerate() {
            progress.clear();
            let Case { name, subtasks, arrays } = cases.load(index)?;
            // The plain grader would misread a byte-order mark and the like, and the solution be blamed.
            let input = work.join(file_of(&name, "in"));
            arrays.save(&input)?;
            for Entrant { program, card } in &mut *entrants {
                let Some(program) = program else { continue };
                progress.show(format_args!(
                    "case {} of {}: {}",
                    done + 1,
                    chosen.len(),
                    card.solution
                ));
                let output = program.folder.join(file_of(&name, "out"));
                let trial =
                    Trial { runner, program, limits: self.limits, input: &input, output: &output };
                let ruling = trial.run(&arrays, None)?;
                if self.keep.is_none() {
                    trial.remove_outputs()?;
                }
                let size = arrays.towns() + arrays.patients();
                let result = CaseResult {
                    index,
                    name: name.clone(),
                    subtasks: subtasks.clone(),
                    size,
                    ruling,
                };
                if self.prints_each_case() {
                    printer.print(&result, &mut anstream::stdout())?;
                }
                card.cases.push(result);
            }
            if self.keep.is_none() {
                std::fs::remove_file(input)?;
            }
        }
        Ok(())
    }

    fn prints_each_case(&self) -> bool {
        self.solutions.len() == 1 && !self.json
    }

    /// A class's table has no room for them.
    fn shows_mistakes(&self) -> bool {
        !self.no_shrink && (self.solutions.len() == 1 || self.json || self.keep.is_some())
    }

    /// Where a solution's own files go, within the working folder.
    fn folder_of(&self, index: usize) -> PathBuf {
        match &self.solutions[..] {
            [_] => PathBuf::new(),
            all => {
                format!("{}-{}", index + 1, all[index].file_stem().unwrap_or_default().display())
                    .into()
            }
        }
    }
}

/// A case's file in the working folder. Subfolders go under one, out of the way of our own files.
fn file_of(case: &str, ending: &str) -> String {
    format!("{}{case}.{ending}", if case.contains('/') { "cases/" } else { "" })
}
