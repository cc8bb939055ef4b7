//! Builds solutions, and tells the author of one that does not compile why.

use std::path::Path;

use anyhow::Result;

use super::compile::{Compiler, DEFAULT_STANDARD};
use super::control::Control;
use super::hints;
use super::program::{Kind, Program};
use super::remarks::Remarks;
use super::tool::Refusal;
use crate::files;
use crate::printable::say;

const LATER_STANDARDS: [&str; 2] = ["gnu++17", "gnu++20"];

pub struct Builder<'a> {
    compiler: Compiler<'a>,
    control: Control<'a>,
}

impl<'a> Builder<'a> {
    pub fn new(compiler: Compiler<'a>, control: Control<'a>) -> Self {
        Self { compiler, control }
    }

    /// The inner error is the solution's fault, and is what to tell its author.
    pub fn build(&mut self, solution: &Path, program: &Program) -> Result<Result<Remarks, String>> {
        let refusal = match self.compiler.build(solution, program)? {
            Ok(remarks) => return Ok(Ok(remarks)),
            Err(refusal) => refusal,
        };
        let linked_as_cms = self.compiler.links_as_cms;
        self.check_machine(program.kind)?;
        if self.compiler.links_as_cms != linked_as_cms {
            // The control has found a way to link that works here.
            return self.build(solution, program);
        }
        self.explain(&refusal, solution, program.kind).map(Err)
    }

    /// This must pass before a solution of that kind is blamed for anything.
    pub fn check_machine(&mut self, kind: Kind) -> Result<()> {
        self.control.check(kind, &mut self.compiler)
    }

    pub fn warn_if_unlike_cms(&self) {
        if !self.compiler.links_as_cms {
            say("warning: this compiler cannot link with -static as CMS does; going on without it");
        }
    }

    /// Gives the compiler's messages, and then their cause if it is a usual one.
    fn explain(&mut self, refusal: &Refusal, solution: &Path, kind: Kind) -> Result<String> {
        let messages = &refusal.messages;
        let source = files::read(solution)?;
        if let Some(cause) = hints::of_utf16(&source) {
            // Such a source draws a complaint about every other byte, and the first is enough.
            return Ok(with_cause(messages.lines().next().unwrap_or_default(), Some(cause)));
        }
        if kind == Kind::Java {
            return Ok(with_cause(messages, hints::of_java(&source, messages)));
        }
        let mut cause = hints::of_cpp(messages).or_else(|| hints::of_link(messages));
        if cause.is_none() && self.compiler.standard == DEFAULT_STANDARD && !refusal.passed_a_limit
        {
            cause = self.standard_that_works(solution)?.map(hints::of_later_standard);
        }
        Ok(with_cause(&format!("{messages}\n(compiled as {})", self.compiler.standard), cause))
    }

    fn standard_that_works(&mut self, solution: &Path) -> Result<Option<&'static str>> {
        for standard in LATER_STANDARDS {
            if self.compiler.builds_as(solution, standard)? {
                return Ok(Some(standard));
            }
        }
        Ok(None)
    }
}

fn with_cause(messages: &str, cause: Option<String>) -> String {
    match cause {
        Some(cause) => format!("{messages}\nCause: {cause}"),
        None => messages.into(),
    }
}
