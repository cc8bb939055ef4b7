//! The steps of judging, in order: compile, run the cases, explain the failures, and print.

use std::io;
use std::path::{Path, PathBuf, absolute};
use std::rc::Rc;

use anstream::StripStream;
use anyhow::{Result, bail};

use super::compile::compiler::Compiler;
use super::compile::kind::Kind;
use super::compile::program::Program;
use super::compile::tool::Fault;
use super::explain::cause;
use super::explain::machine_check::MachineCheck;
use super::kept::{self, file_of};
use super::options::Options;
use super::points::Worth;
use super::report::progress::Progress;
use super::report::rows::RowPrinter;
use super::report::{class, json, reproduce, summary};
use super::run::record::RunRecord;
use super::run::trial::{Printed, Trial};
use super::sandbox::not_started::NotStarted;
use super::sandbox::runner::Runner;
use super::score::{CaseResult, Scorecard};
use super::shrink::mistake;
use crate::cases::arrays::Arrays;
use crate::cases::case::Case;
use crate::cases::source::Source;
use crate::files;
use crate::kept_names::{ERRORS_ENDING, OUTPUT_ENDING, REPORT};
use crate::limits::Limits;
use crate::printable::{escaped, say};
use crate::temporary::TemporaryFolder;

/// Returns whether every solution earned full marks on every case.
pub fn judge(options: &Options) -> Result<bool> {
    let scratch = TemporaryFolder::new().map_err(explain_full_disk)?;
    let session = Session::new(options, scratch.path()).map_err(explain_full_disk)?;
    let cards = session.run().map_err(explain_full_disk)?;
    let origins = session.origins.as_deref();
    let out = &mut anstream::stdout();
    match &cards[..] {
        _ if options.json => json::print(&cards, session.limits, out)?,
        [card] => summary::print(card, origins, out)?,
        _ => class::print(&cards, origins, options.keep.as_deref(), out)?,
    }
    Ok(cards.iter().all(Scorecard::is_flawless))
}

fn explain_full_disk(error: anyhow::Error) -> anyhow::Error {
    match error.root_cause().downcast_ref().map(io::Error::kind) {
        Some(io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded) => {
            error.context("the disk is full (TMPDIR and --keep say which one is used)")
        }
        _ => error,
    }
}

struct Session<'a> {
    options: &'a Options,
    runner: Runner,
    /// The kind of each solution, in the order of the options.
    kinds: Vec<Kind>,
    cases: Source,
    /// The indexes of the cases to run.
    chosen: Vec<usize>,
    limits: Limits,
    worth: Worth,
    /// With `--cases`, this says where the limits and the points are from.
    origins: Option<String>,
    /// This is the folder of `--keep`, or else a temporary one.
    work: PathBuf,
    /// The folder of each solution, in the order of the options.
    folders: Vec<PathBuf>,
    progress: Progress,
}

/// A solution on its way through the cases.
struct Entrant {
    /// There is none if the solution does not compile.
    program: Option<Program>,
    card: Scorecard,
}

impl<'a> Session<'a> {
    fn new(options: &'a Options, scratch: &Path) -> Result<Self> {
        let runner = Runner::new(!options.no_sandbox)?;
        // A missing file is refused before time is spent on the other solutions.
        let kinds = options.solutions.iter().map(|path| Kind::of(path));
        let kinds = kinds.collect::<Result<Vec<_>>>()?;
        if let [Kind::Other(cause)] = kinds[..] {
            bail!("cannot run {}: {cause}", options.solutions[0].display());
        }
        let cases = Source::new(&options.cases, options.seed)?;
        cases.print_remarks(None);
        let chosen = cases.choose(options.only.as_deref())?;
        let (limits, limits_note) = options.limits.choose(cases.tasks())?;
        let (worth, points_note) = Worth::choose(cases.main_task().map(Rc::as_ref));
        // The JSON has no line on the limits.
        if options.json && points_note.is_a_warning {
            say(format_args!("warning: {}", points_note.sentence));
        }
        let origins = (!options.cases.is_empty())
            .then(|| format!("{}\n{}", escaped(&limits_note), points_note.sentence));
        if let Some(folder) = &options.keep {
            kept::claim(folder, &options.cases)?;
        }
        let work = absolute(options.keep.as_deref().unwrap_or(scratch))?;
        let folders = kept::folders_of(&options.solutions)?;
        let folders = folders.iter().map(|name| work.join(name)).collect();
        let progress = Progress::new(!options.prints_each_case());
        Ok(Self {
            options,
            runner,
            kinds,
            cases,
            chosen,
            limits,
            worth,
            origins,
            work,
            folders,
            progress,
        })
    }

    fn run(&self) -> Result<Vec<Scorecard>> {
        let compiler = Compiler::new(&self.runner, &self.options.std);
        let mut machine = MachineCheck::new(&compiler, self.limits, &self.work);
        let mut entrants = self.compile(&compiler, &mut machine)?;
        if entrants.iter().any(|entrant| entrant.program.is_some()) {
            self.run_cases(&mut entrants, &mut machine)?;
        }
        for (Entrant { program, card }, folder) in entrants.iter_mut().zip(&self.folders) {
            if let Some(program) = program {
                self.explain_failure(program, card)?;
            }
            if self.options.keep.is_some() && self.options.solutions.len() > 1 {
                self.save_report(card, folder)?;
            }
        }
        self.progress.clear();
        Ok(entrants.into_iter().map(|entrant| entrant.card).collect())
    }

    fn compile(&self, compiler: &Compiler, machine: &mut MachineCheck) -> Result<Vec<Entrant>> {
        let mut entrants = Vec::new();
        for (index, path) in self.options.solutions.iter().enumerate() {
            let mut program = Program::new(path, self.kinds[index], self.folders[index].clone())?;
            self.progress.show(format_args!("compiling {}", path.display()));
            let solution = path.display().to_string();
            let mut card = Scorecard { solution, worth: self.worth, ..Default::default() };
            match compiler.build(&mut program) {
                Ok(warnings) => card.warnings = warnings,
                Err(Fault::Machine(error)) => return Err(error),
                Err(Fault::Refused(refusal)) => {
                    machine.ensure_it_can_judge(program.kind)?;
                    card.compile_error = Some(cause::explain(&refusal, &program, compiler)?);
                }
            }
            let program = card.compile_error.is_none().then_some(program);
            entrants.push(Entrant { program, card });
        }
        self.progress.clear();
        let mut programs = entrants.iter().flat_map(|entrant| &entrant.program);
        if programs.any(Program::is_dynamic_cpp) {
            say(
                "warning: the judge cannot link with -static here, as CMS does; going on without it",
            );
        }
        Ok(entrants)
    }

    /// Each case is made once for all the solutions, and only one is held at a time.
    fn run_cases(&self, entrants: &mut [Entrant], machine: &mut MachineCheck) -> Result<()> {
        let count = self.chosen.len();
        let mut rows = RowPrinter::new(self.cases.longest_name());
        for (&index, number) in self.chosen.iter().zip(1..) {
            // Loading a case may print a warning, which must not land on the line of progress.
            self.progress.clear();
            let case = self.cases.load(index)?;
            for Entrant { program, card } in &mut *entrants {
                let Some(program) = program else { continue };
                let solution = &card.solution;
                self.progress.show(format_args!("case {number} of {count}: {solution}"));
                let result = CaseResult::new(&case, self.run_case(program, &case)?);
                if !result.run.ending.is_full() {
                    machine.ensure_it_can_judge(program.kind)?;
                }
                if self.options.prints_each_case() {
                    rows.print(&result, &mut anstream::stdout())?;
                }
                card.cases.push(result);
            }
            let mut first_failures = entrants.iter().filter_map(|it| it.card.first_failure());
            let may_be_shrunk = first_failures.any(|failure| failure.name == case.name);
            if self.options.keep.is_some() || may_be_shrunk {
                case.arrays.save(&self.input_of(&case.name))?;
            }
        }
        Ok(())
    }

    fn input_of(&self, case: &str) -> PathBuf {
        self.work.join(file_of(case, "in"))
    }

    fn trial<'t>(&'t self, program: &'t Program) -> Trial<'t> {
        Trial { runner: &self.runner, program, limits: self.limits }
    }

    fn run_case(&self, program: &Program, case: &Case) -> Result<RunRecord> {
        let trial = self.trial(program);
        let (record, printed) = trial.run(&case.arrays, None).or_else(|error| {
            // A student's file that cannot be started must not stop the class. But if the judge cannot
            // start what it has compiled itself, the machine is at fault.
            let is_in_a_class = self.options.solutions.len() > 1 && !program.kind.is_compiled();
            match error.downcast_ref::<NotStarted>() {
                Some(cause) if is_in_a_class => Ok((trial.not_started(cause), Printed::default())),
                _ => Err(error),
            }
        })?;
        if self.options.keep.is_some() {
            let kept = |ending| program.folder.join(file_of(&case.name, ending));
            files::write(&kept(OUTPUT_ENDING), printed.output)?;
            files::write(&kept(ERRORS_ENDING), printed.errors)?;
        }
        Ok(record)
    }

    /// Adds to the card the command that reproduces its first failure, and a minimal input.
    fn explain_failure(&self, program: &Program, card: &mut Scorecard) -> Result<()> {
        let Some(failure) = card.first_failure() else { return Ok(()) };
        let reproduction = reproduce::of_case(self.options, self.limits, program, &failure.name);
        if failure.run.ending.is_mistake() && self.options.wants_minimal_inputs() {
            self.progress.show(format_args!("shrinking the mistake of {}", card.solution));
            let mut shared = failure.subtasks.clone();
            shared.retain(|number| card.cases.iter().all(|case| case.subtasks.contains(number)));
            let saved = self.input_of(&failure.name);
            let start = Arrays::copied_from(&files::read_input(&saved)?.instance());
            card.mistake = mistake::find(&self.trial(program), start, &shared)?;
        }
        card.reproduction = reproduction;
        match &mut card.mistake {
            Some(mistake) if self.options.keep.is_some() => mistake.save(&program.folder),
            _ => Ok(()),
        }
    }

    /// Saves what judging this solution alone would print, without its colours.
    fn save_report(&self, card: &Scorecard, folder: &Path) -> Result<()> {
        let mut report = StripStream::new(Vec::new());
        let mut rows = RowPrinter::new(self.cases.longest_name());
        for case in &card.cases {
            rows.print(case, &mut report)?;
        }
        summary::print(card, self.origins.as_deref(), &mut report)?;
        files::write(&folder.join(REPORT), report.into_inner())
    }
}
