//! Shell commands that show a failing case again, in any POSIX shell.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::program::Program;
use super::{Judge, file_of};
use crate::limits::Limits;

impl Judge {
    /// For the solution of that `index`, whose program failed the case `name`.
    pub(super) fn reproduce(&self, index: usize, program: &Program, name: &str) -> Vec<String> {
        let camas = quote(std::env::args_os().next().unwrap_or("camas".into()));
        let mut commands = Vec::new();
        let (kept, own) = match &self.keep {
            Some(kept) => (kept.clone(), kept.join(self.folder_of(index))),
            None => {
                let numbered = (1..).map(|number| PathBuf::from(format!("failing-{number}")));
                let kept =
                    numbered.filter(|folder| !folder.exists()).nth(index).unwrap_or_default();
                commands.push(format!("{camas} judge {}", self.arguments(index, name, &kept)));
                (kept.clone(), kept)
            }
        };
        let run = Vec::from_iter(program.words(&own).iter().map(quote)).join(" ");
        let (input, output) =
            (quote(kept.join(file_of(name, "in"))), quote(own.join(file_of(name, "out"))));
        commands.push(format!("(ulimit -s \"$(ulimit -H -s)\"; {run} < {input} > {output})"));
        commands.push(format!("{camas} check {input} {output}"));
        commands
    }

    fn arguments(&self, index: usize, name: &str, keep: &Path) -> String {
        let source = match &self.cases {
            Some(cases) => format!("--cases {}", quote(cases)),
            None => format!("--seed {}", self.seed),
        };
        let Limits { time_limit, memory_limit } = self.limits;
        format!(
            "{} {source} --only={} --keep {} --time-limit {time_limit} --memory-limit {memory_limit} --std {}",
            quote(&self.solutions[index]),
            quote(name),
            quote(keep),
            quote(&self.std)
        )
    }
}

fn quote(word: impl AsRef<OsStr>) -> String {
    let word = word.as_ref().to_string_lossy();
    shlex::try_quote(&word).map_or_else(|_| word.to_string(), String::from)
}
