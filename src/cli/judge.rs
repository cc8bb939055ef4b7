//! `camas judge`.

use std::io::{Write, stdout};
use std::path::{Path, PathBuf, absolute};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use camas::text::{Input, check_output, read_cost};

use crate::limits::{FILE_MIB, Finished, Limits};
use crate::report::{CaseResult, Report, Status};
use crate::run::Runner;
use crate::suite::{DEFAULT_SEED, suite};
use crate::{GRADER, files};

const COMPILER_LIMITS: Limits = Limits { time_limit: 30.0, memory_limit: 1024 };

#[derive(clap::Args)]
pub struct Judge {
    /// A .cpp file that defines camas(), or an executable that reads a case and prints the answer.
    /// It runs with all your permissions: judge only code that you trust
    solution: PathBuf,
    /// Run every NAME.in of this folder in place of the built-in suite
    #[arg(long, value_name = "DIR", conflicts_with = "seed")]
    cases: Option<PathBuf>,
    /// The seed of the built-in suite
    #[arg(long, default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Run only the case of this name
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// Keep the compiled solution, the cases and the outputs in this new folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
    /// The C++ standard for a .cpp file. The compiler is $CXX, or g++
    #[arg(long, default_value = "gnu++11")]
    std: String,
    /// Print one JSON object in place of the report
    #[arg(long)]
    json: bool,
}

impl Judge {
    pub fn run(self) -> Result<bool> {
        let runner = Runner::new()?;
        ensure!(
            files::open(&self.solution)?.metadata()?.is_file(),
            "{} is not a file",
            self.solution.display()
        );
        let scratch = tempfile::tempdir().context("cannot create a temporary folder")?;
        self.keep.as_deref().map(files::claim_folder).transpose()?;
        let work = absolute(self.keep.as_deref().unwrap_or(scratch.path()))?;

        let mut report = Report::default();
        let program =
            if self.is_source() { work.join("solution") } else { absolute(&self.solution)? };
        if self.is_source() {
            report.compile_error = self.compile(&runner, &work)?;
        }
        if report.compile_error.is_none() {
            for path in self.inputs(&work)? {
                let result = self.judge_case(&runner, &program, &path?, &work)?;
                if !self.json {
                    result.print(&mut stdout())?;
                }
                report.cases.push(result);
            }
            ensure!(
                !report.cases.is_empty(),
                "found no case {}.in to run",
                self.only.as_deref().unwrap_or("*")
            );
        }
        if let Some(case) = report.smallest_failure() {
            report.reproduce = self.reproduce(&case.name);
        }
        if self.json {
            writeln!(stdout(), "{:#}", report.json())?;
        } else {
            report.print_summary(&mut stdout())?;
        }
        Ok(report.compile_error.is_none() && report.smallest_failure().is_none())
    }

    fn is_source(&self) -> bool {
        let ending = self.solution.extension().unwrap_or_default();
        ["cpp", "cc", "cxx"].iter().any(|source| ending.eq_ignore_ascii_case(source))
    }

    /// Returns the compiler's messages if it fails.
    fn compile(&self, runner: &Runner, work: &Path) -> Result<Option<String>> {
        let (grader, log) = (work.join("grader.cpp"), work.join("compiler.log"));
        files::write(&grader, GRADER)?;
        // As for make, CXX may hold several words.
        let words =
            std::env::var("CXX").ok().and_then(|cxx| shlex::split(&cxx)).unwrap_or_default();
        let mut compiler = Command::new(words.first().map_or("g++", String::as_str));
        compiler.args(words.iter().skip(1));
        compiler.args(["-O2", &format!("-std={}", self.std), "-o"]).arg(work.join("solution"));
        compiler.arg(grader).arg(absolute(&self.solution)?).env("TMPDIR", work);
        compiler.stdin(Stdio::null()).stdout(Stdio::null()).stderr(files::create(&log)?);
        let finished = runner.run(&mut compiler, COMPILER_LIMITS)?;
        if finished.status.success() {
            return Ok(None);
        }
        let messages = files::read(&log)?;
        let messages = String::from_utf8_lossy(&messages[..messages.len().min(4000)]);
        let why =
            if finished.out_of_time { "out of time".into() } else { finished.status.to_string() };
        Ok(Some(format!("{}\n(compiled as {}; {why})", messages.trim_end(), self.std)))
    }

    /// The input files to run. Those of the built-in suite are written one at a time.
    fn inputs<'a>(
        &'a self,
        work: &'a Path,
    ) -> Result<Box<dyn Iterator<Item = Result<PathBuf>> + 'a>> {
        let wanted = |name: &str| self.only.as_ref().is_none_or(|only| only == name);
        let Some(folder) = &self.cases else {
            let cases = suite(self.seed)
                .filter(move |case| case.as_ref().map_or(true, |case| wanted(&case.name)));
            return Ok(Box::new(cases.map(|case| {
                let case = case?;
                let path = work.join(format!("{}.in", case.name));
                case.write_input(files::create(&path)?).with_context(files::name(&path))?;
                Ok(path)
            })));
        };
        let entries =
            folder.read_dir().with_context(|| format!("cannot list {}", folder.display()))?;
        let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        paths.retain(|path| {
            path.extension().is_some_and(|ending| ending == "in") && wanted(&case_name(path))
        });
        paths.sort();
        Ok(Box::new(paths.into_iter().map(Ok)))
    }

    fn judge_case(
        &self,
        runner: &Runner,
        program: &Path,
        path: &Path,
        work: &Path,
    ) -> Result<CaseResult> {
        let name = case_name(path);
        let input = files::read_input(path)?;
        let instance = input.instance();
        let subtasks = files::subtask_numbers(&input).with_context(files::name(path))?;
        check_jury_cost(&input, &path.with_extension("dat"))?;

        // The plain grader would misread a byte-order mark and the like, and the solution be blamed.
        let [plain, output, errors] =
            ["in", "out", "err"].map(|ending| work.join(format!("{name}.{ending}")));
        if self.cases.is_some() {
            camas::text::write_input(&instance, files::create(&plain)?)
                .with_context(files::name(&plain))?;
        }
        let mut command = Command::new(program);
        command.current_dir(work).stdin(files::open(&plain)?);
        command.stdout(files::create(&output)?).stderr(files::create(&errors)?);
        let finished = runner.run(&mut command, self.limits)?;

        let (status, reason) = match self.misbehaviour(&finished, &output, &errors)? {
            Some(failure) => failure,
            None => {
                let verdict = check_output(&instance, files::open(&output)?)?;
                (Status::Answered(verdict.outcome), verdict.reason)
            }
        };
        if self.keep.is_none() {
            [plain, output, errors].iter().try_for_each(std::fs::remove_file)?;
        }
        let Finished { cpu_seconds, peak_mib, .. } = finished;
        let size = instance.towns() + instance.total_patients();
        Ok(CaseResult { name, subtasks, size, status, reason, cpu_seconds, peak_mib })
    }

    fn misbehaviour(
        &self,
        run: &Finished,
        output: &Path,
        errors: &Path,
    ) -> Result<Option<(Status, String)>> {
        let Limits { time_limit, memory_limit } = self.limits;
        let written =
            files::open(output)?.metadata()?.len().max(files::open(errors)?.metadata()?.len());
        Ok(Some(if written >= FILE_MIB << 20 {
            (Status::OutputLimit, format!("wrote {FILE_MIB} MiB"))
        } else if run.peak_mib > memory_limit as f64
            || (!run.status.success() && files::read(errors)?.ends_with(b"std::bad_alloc\n"))
        {
            (Status::MemoryLimit, format!("needed more than {memory_limit} MiB"))
        } else if run.out_of_time {
            (Status::TimeLimit, format!("did not finish in {time_limit} s"))
        } else if !run.status.success() {
            (Status::Crashed, run.status.to_string())
        } else {
            return Ok(None);
        }))
    }

    fn reproduce(&self, name: &str) -> Vec<String> {
        let camas = quote(Path::new(&std::env::args_os().next().unwrap_or("camas".into())));
        let mut commands = Vec::new();
        let folder = self.keep.clone().unwrap_or_else(|| {
            let mut free = (1..).map(|number| PathBuf::from(format!("failing-{number}")));
            let folder = free.find(|folder| !folder.exists()).unwrap_or_default();
            let source = match &self.cases {
                Some(cases) => format!("--cases {}", quote(cases)),
                None => format!("--seed {}", self.seed),
            };
            let Limits { time_limit, memory_limit } = self.limits;
            commands.push(format!(
                "{camas} judge {} {source} --only {} --keep {} --time-limit {time_limit} --memory-limit {memory_limit} --std {}",
                quote(&self.solution), quote(name.as_ref()), quote(&folder), quote(self.std.as_ref())
            ));
            folder
        });
        let program = if self.is_source() {
            folder.join("solution")
        } else {
            Path::new(".").join(&self.solution)
        };
        let [input, output] =
            ["in", "out"].map(|ending| quote(&folder.join(format!("{name}.{ending}"))));
        commands.push(format!("(ulimit -s hard; {} < {input} > {output})", quote(&program)));
        commands.push(format!("{camas} check {input} {output}"));
        commands
    }
}

fn case_name(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// A jury answer is optional, but one with another cost means that the cases are not to be trusted.
fn check_jury_cost(input: &Input, path: &Path) -> Result<()> {
    if path.exists() {
        let jury = read_cost(files::open(path)?).with_context(files::name(path))?;
        let least = camas::least_cost(&input.instance())?;
        ensure!(
            jury == least,
            "{}: expected the least cost, {least}, found {jury}",
            path.display()
        );
    }
    Ok(())
}

fn quote(word: &Path) -> String {
    let word = word.to_string_lossy();
    shlex::try_quote(&word).map_or_else(|_| word.to_string(), String::from)
}
