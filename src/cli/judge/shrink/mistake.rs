//! The smallest input on which a program was seen to go wrong, with all that explains it.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use camas::text::check_output;

use super::search::shrink;
use crate::cases::arrays::Arrays;
use crate::files;
use crate::judge::run::record::RunRecord;
use crate::judge::run::trial::Trial;

const KEPT_BYTES: usize = 4096;

pub struct Mistake {
    pub arrays: Arrays,
    pub input: String,
    /// The start of what the program printed.
    pub answered: Vec<u8>,
    pub run: RunRecord,
    /// The index of a road that its calls cross both ways.
    pub crossed_road: Option<usize>,
    /// Whether the search ran out of time before it had tried all that it would.
    pub was_cut_short: bool,
    pub saved_as: Option<PathBuf>,
}

/// Shrinks `start`, and stays in each of `subtasks`. There is no result if the program does not fail
/// on `start` a second time.
pub fn find(trial: &Trial, start: Arrays, subtasks: &[u32]) -> Result<Option<Mistake>> {
    let mistake_on = |arrays: &Arrays, patience| {
        let held = Vec::from_iter(camas::subtasks(&arrays.instance()?)?.map(|it| it.number));
        if !subtasks.iter().all(|number| held.contains(number)) {
            return Ok(None);
        }
        let (run, printed) = trial.run(arrays, patience)?;
        run.ending.is_mistake().then(|| Mistake::new(arrays, run, &printed.output)).transpose()
    };

    let Some(mut smallest) = mistake_on(&start, None)? else { return Ok(None) };
    smallest.was_cut_short = shrink(start, |arrays| {
        match mistake_on(arrays, Some(smallest.patience()))? {
            // The search never trades a failure for a milder one.
            Some(smaller) if smaller.run.rank <= smallest.run.rank => smallest = smaller,
            _ => return Ok(false),
        }
        Ok(true)
    })?;
    Ok(Some(smallest))
}

impl Mistake {
    fn new(arrays: &Arrays, run: RunRecord, answer: &[u8]) -> Result<Self> {
        Ok(Self {
            arrays: arrays.clone(),
            input: arrays.input_text()?,
            answered: answer[..answer.len().min(KEPT_BYTES)].into(),
            run,
            crossed_road: crossed_road(arrays, answer)?,
            was_cut_short: false,
            saved_as: None,
        })
    }

    /// Gives the time to wait for a smaller input. One on which the program hangs must not use up
    /// the whole search.
    fn patience(&self) -> Duration {
        Duration::from_secs_f64(0.3 + 4.0 * self.run.cpu_seconds)
    }

    /// Saves the input as `minimal.in`. If a case has that name, a `+` is added.
    pub fn save(&mut self, folder: &Path) -> Result<()> {
        let mut paths = (0..).map(|marks| folder.join(format!("minimal{}.in", "+".repeat(marks))));
        let path = paths.find(|path| !path.exists()).unwrap_or_default();
        files::write(&path, &self.input)?;
        self.saved_as = Some(path);
        Ok(())
    }
}

/// Calls may cross a road both ways under a wrong cost too, so they are checked under the right one.
fn crossed_road(arrays: &Arrays, answer: &[u8]) -> Result<Option<usize>> {
    let instance = arrays.instance()?;
    let right_cost = camas::least_cost(&instance)?.to_string();
    let end_of_cost = answer.iter().position(u8::is_ascii_whitespace).unwrap_or(0);
    let verdict = check_output(&instance, right_cost.as_bytes().chain(&answer[end_of_cost..]))?;
    Ok(verdict.crossing.map(|crossing| crossing.road - 1))
}
