//! Stands in for `runner.rs` where its system calls do not exist.

use std::process::Command;

use anyhow::{Result, bail};

use super::access::Access;
use super::usage::{Allowance, Finished};

pub struct Runner;

impl Runner {
    pub fn new(_confines: bool) -> Result<Self> {
        bail!("judge needs Linux to limit a solution's time and memory (on Windows, use WSL)")
    }

    pub fn confines(&self) -> bool {
        unreachable!("no runner is ever made")
    }

    pub fn run_tool(&self, _: &mut Command, _: Allowance, _: Option<&Access>) -> Result<Finished> {
        unreachable!("no runner is ever made")
    }

    pub fn run_solution(&self, _: &mut Command, _: Allowance, _: &Access) -> Result<Finished> {
        unreachable!("no runner is ever made")
    }
}
