//! The smallest input on which a program was seen to go wrong, with all that explains it.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::Result;
use camas::text::check_output;

use super::process::Runner;
use super::program::{Kind, Program};
use super::shrink::shrink;
use super::trial::{Ruling, Trial};
use crate::cases::Arrays;
use crate::files;
use crate::limits::Limits;

/// The search counts its work, so that it repeats. This is for a program slower than it assumes.
const MOST_TIME: Duration = Duration::from_secs(5);

pub struct Mistake {
    pub arrays: Arrays,
    pub input: String,
    /// The start of what the program printed.
    pub answered: Vec<u8>,
    pub ruling: Ruling,
    /// The index of a road that its calls cross both ways.
    pub crossed_road: Option<usize>,
    pub saved_as: Option<PathBuf>,
}

/// `None` if the program does not fail on `start` again.
pub fn find(
    runner: &Runner,
    program: &Program,
    limits: Limits,
    start: Arrays,
    scratch: &Path,
) -> Result<Option<Mistake>> {
    let [input, output] =
        &["in", "out"].map(|ending| scratch.join("shrinking").join(format!("try.{ending}")));
    let trial = Trial { runner, program, limits, input, output };
    let began = Instant::now();
    let mut found: Option<Mistake> = None;
    let run_cost = if program.kind == Kind::Java { 20 } else { 1 };
    shrink(start, run_cost, |arrays| {
        let Some(time_left) = MOST_TIME.checked_sub(began.elapsed()) else { return Ok(None) };
        // An input on which it hangs must not use up the search.
        let usual =
            found.as_ref().map(|it| Duration::from_secs_f64(0.3 + 4.0 * it.ruling.cpu_seconds));
        arrays.save(input)?;
        let ruling =
            trial.run(arrays, Some(usual.map_or(time_left, |usual| usual.min(time_left))))?;
        let fails = ruling.status.is_mistake();
        if fails {
            found = Some(Mistake::new(arrays, ruling, output)?);
        }
        Ok(Some(fails))
    })?;
    Ok(found)
}

impl Mistake {
    fn new(arrays: &Arrays, ruling: Ruling, output: &Path) -> Result<Self> {
        let mut answered = Vec::new();
        files::open(output)?.take(8 << 20).read_to_end(&mut answered)?;
        // Calls may cross a road both ways under a wrong cost too, so judge them under the right one.
        let instance = arrays.instance()?;
        let cost = camas::least_cost(&instance)?.to_string();
        let calls = &answered[answered.iter().position(u8::is_ascii_whitespace).unwrap_or(0)..];
        let crossing = check_output(&instance, cost.as_bytes().chain(calls))?.crossing;
        answered.truncate(4096);
        Ok(Self {
            arrays: arrays.clone(),
            input: arrays.input_text()?,
            answered,
            ruling,
            crossed_road: crossing.map(|crossing| crossing.road - 1),
            saved_as: None,
        })
    }

    /// As `minimal.in`, unless a case has that name.
    pub fn save(&mut self, folder: &Path) -> Result<()> {
        let mut paths = (0..).map(|marks| folder.join(format!("minimal{}.in", "+".repeat(marks))));
        let path = paths.find(|path| !path.exists()).unwrap_or_default();
        files::write(&path, &self.input)?;
        self.saved_as = Some(path);
        Ok(())
    }
}
