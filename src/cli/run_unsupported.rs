//! Stands in for the runner where its system calls do not exist.

use std::process::Command;

use anyhow::{Result, bail};

use crate::limits::{Finished, Limits};

pub enum Runner {}

impl Runner {
    pub fn new() -> Result<Self> {
        bail!("judge needs Linux to limit a solution's time and memory (on Windows, use WSL)")
    }

    pub fn run(&self, _: &mut Command, _: Limits) -> Result<Finished> {
        match *self {}
    }
}
