//! Before a solution is blamed, shows that the machine works. The control is the kit's own empty
//! solution, built in the same way and run on the statement's example.

use std::path::Path;

use anyhow::{Context, Result, bail};

use super::compile::Compiler;
use super::excerpt;
use super::kind::Kind;
use super::program::Program;
use super::record::Ending;
use super::tool::Fault;
use super::trial::{Printed, Trial};
use crate::cases::suite;
use crate::files;
use crate::kit::{CPP_BLANK, JAVA_BLANK};
use crate::limits::{self, Limits};

/// An empty solution returns 0, and makes no call.
const BLANK_ANSWER: &[u8] = b"0\n";
const BLAMELESS: &str = "no solution can be judged with this machine's tools and settings";

pub struct Control<'a> {
    compiler: &'a Compiler<'a>,
    limits: Limits,
    /// The solutions are built under this folder, so the control is too.
    work: &'a Path,
    /// Each language is tried at most once.
    working: Vec<Kind>,
}

impl<'a> Control<'a> {
    pub fn new(compiler: &'a Compiler, limits: Limits, work: &'a Path) -> Self {
        // A limit that the user has lowered is no fault of the machine.
        let limits = Limits {
            time_limit: limits.time_limit.max(limits::DEFAULT.time_limit),
            memory_limit: limits.memory_limit.max(limits::DEFAULT.memory_limit),
        };
        Self { compiler, limits, work, working: Vec::new() }
    }

    /// Fails unless solutions of this kind can work here.
    pub fn check(&mut self, kind: Kind) -> Result<()> {
        let (name, blank) = match kind {
            _ if self.working.contains(&kind) => return Ok(()),
            Kind::Cpp => ("camas.cpp", CPP_BLANK),
            Kind::Java => ("camas.java", JAVA_BLANK),
            _ => return Ok(()),
        };
        let folder = tempfile::tempdir_in(self.work).with_context(files::name(self.work))?;
        let source = folder.path().join(name);
        files::write(&source, blank)?;
        let mut program = Program::new(&source, kind, folder.path().into())?;
        match self.compiler.build(&mut program) {
            Ok(_) => self.run(&program)?,
            Err(Fault::Machine(error)) => return Err(error),
            Err(Fault::OwnHeaders(names)) => bail!(
                "{BLAMELESS}.\nEven the kit's empty solution includes {}, which CMS would not have.",
                names[0]
            ),
            Err(Fault::Refused(refusal)) => {
                let tool = &refusal.tool;
                let messages = refusal.describe(excerpt::start_of(&refusal.printed), "(and more)");
                bail!(
                    "{BLAMELESS}.\nEven the kit's empty solution does not build. {tool} printed:\n{messages}"
                )
            }
        }
        self.working.push(kind);
        Ok(())
    }

    fn run(&self, program: &Program) -> Result<()> {
        let trial = Trial { runner: self.compiler.runner, program, limits: self.limits };
        let (run, Printed { output, errors }) = trial.run(&suite::example()?, None)?;
        let fault = match run.ending {
            Ending::Answered(_) if output == BLANK_ANSWER => return Ok(()),
            Ending::Answered(_) => "it does not print its answer alone",
            _ => &run.reason,
        };
        let printed = excerpt::start_of(&String::from_utf8_lossy(&[output, errors].concat())).text;
        let printed = if printed.is_empty() { "(nothing)" } else { &printed };
        bail!("{BLAMELESS}.\nEven the kit's empty solution fails ({fault}). It printed:\n{printed}")
    }
}
