//! Before a solution is blamed, shows that the machine works: the kit's own empty solution is built
//! in the same way, and run on the statement's example.

use std::path::Path;

use anyhow::{Context, Result, bail};

use super::{cause, excerpt};
use crate::cases::suite;
use crate::files;
use crate::judge::compile::compiler::Compiler;
use crate::judge::compile::kind::Kind;
use crate::judge::compile::program::Program;
use crate::judge::compile::tool::Fault;
use crate::judge::run::record::Ending;
use crate::judge::run::trial::{Printed, Trial};
use crate::judge::sandbox::not_started::MAY_BE_CONFINEMENT;
use crate::kit::{CPP_BLANK, JAVA_BLANK, JAVA_SOLUTION_FILE};
use crate::limits::{self, Limits};

/// An empty solution returns 0, and makes no call.
const BLANK_ANSWER: &[u8] = b"0\n";

pub struct MachineCheck<'a> {
    compiler: &'a Compiler<'a>,
    limits: Limits,
    /// The solutions are built under this folder, so the empty one is too.
    work: &'a Path,
    /// Each language is tried at most once.
    working: Vec<Kind>,
}

impl<'a> MachineCheck<'a> {
    pub fn new(compiler: &'a Compiler<'a>, limits: Limits, work: &'a Path) -> Self {
        // A limit that the user has lowered is no fault of the machine.
        let limits = Limits {
            time_limit: limits.time_limit.max(limits::DEFAULT.time_limit),
            memory_limit: limits.memory_limit.max(limits::DEFAULT.memory_limit),
        };
        Self { compiler, limits, work, working: Vec::new() }
    }

    /// Fails unless solutions of this kind can work here.
    pub fn ensure_it_can_judge(&mut self, kind: Kind) -> Result<()> {
        let (name, blank) = match kind {
            _ if self.working.contains(&kind) => return Ok(()),
            Kind::Cpp => ("camas.cpp", CPP_BLANK),
            Kind::Java => (JAVA_SOLUTION_FILE, JAVA_BLANK),
            _ => return Ok(()),
        };
        let folder = tempfile::tempdir_in(self.work).with_context(files::name(self.work))?;
        let source = folder.path().join(name);
        files::write(&source, blank)?;
        let mut program = Program::new(&source, kind, folder.path().into())?;
        let built = self.compiler.build(&mut program);
        // javac is never confined, so --no-sandbox is no cure for what it refuses.
        let was_confined = self.compiler.runner.confines() && (kind == Kind::Cpp || built.is_ok());
        let failure = match built {
            Ok(_) => self.failure_of(&program)?,
            Err(Fault::Machine(error)) => return Err(error),
            Err(Fault::Refused(refusal)) if !refusal.own_headers.is_empty() => {
                Some(format!("does not build: {}", cause::of_own_headers(&refusal.own_headers)))
            }
            Err(Fault::Refused(refusal)) => {
                let messages = excerpt::start_of(&refusal.printed).describe(&refusal, "(and more)");
                Some(format!("does not build. {} printed:\n{messages}", refusal.tool))
            }
        };
        if let Some(failure) = failure {
            let advice = if was_confined { MAY_BE_CONFINEMENT } else { "" };
            bail!(
                "no solution can be judged with this machine's tools and settings.\n\
                 Even the kit's empty solution {failure}\n{advice}"
            );
        }
        self.working.push(kind);
        Ok(())
    }

    fn failure_of(&self, program: &Program) -> Result<Option<String>> {
        let trial = Trial { runner: self.compiler.runner, program, limits: self.limits };
        let (run, Printed { output, errors }) = trial.run(&suite::example()?, None)?;
        let fault = match run.ending {
            Ending::Answered(_) if output == BLANK_ANSWER => return Ok(None),
            Ending::Answered(_) => "it does not print its answer alone",
            _ => &run.reason,
        };
        let printed = excerpt::start_of(&String::from_utf8_lossy(&[output, errors].concat())).text;
        let printed = if printed.is_empty() { "(nothing)" } else { &printed };
        Ok(Some(format!("fails ({fault}). It printed:\n{printed}")))
    }
}
