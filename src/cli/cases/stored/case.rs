//! A case in the user's files.

use std::io::Read;
use std::ptr;
use std::rc::Rc;

use anyhow::{Context, Result, anyhow, ensure};
use camas::text::{Input, read_cost};

use super::names;
use crate::cases::arrays::Arrays;
use crate::cases::case::Case;
use crate::files::{self, Located};
use crate::printable::{one_line, say};
use crate::task_folder::TaskFolder;

pub struct StoredCase {
    pub name: String,
    pub input: Located,
    /// The jury's answers, of which there may be none.
    pub answers: Vec<Located>,
    /// Whether it counts as a case only because it starts with numbers.
    pub is_a_guess: bool,
    pub standing: Standing,
    /// The task whose importer looks where the case lies, or else the one at the top of its path.
    pub task: Option<Rc<TaskFolder>>,
    /// This is N, if the case is the `input/inputN.txt` of that task.
    pub index_in_cms: Option<usize>,
}

/// What a case is to the task folders around it. The cases at a path go in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// A task's importer would take it.
    Imported,
    /// It lies in no task's folder.
    Loose,
    /// It lies in a task's folder, but the importer would leave it out, as it does a backup.
    Stray,
}

impl StoredCase {
    pub fn belongs_to(&self, task: &TaskFolder) -> bool {
        self.task.as_deref().is_some_and(|own| ptr::eq(own, task))
    }

    /// Reads the case, and checks its bounds and the cost of each answer.
    pub fn load(&self) -> Result<Case> {
        let (input, subtasks) = self
            .read(files::open(&self.input.path)?)?
            .map_err(|fault| anyhow!("{}: {fault}", self.input.shown.display()))?;
        files::warn_of_ignored_text(&input, &self.input.shown);
        let least_cost = camas::least_cost(&input.instance())?;
        for answer in &self.answers {
            match check_cost(answer, least_cost) {
                Err(error) if names::may_be_an_attempt(&answer.path) => {
                    say(format_args!("warning: {}", one_line(&error)));
                }
                checked => checked?,
            }
        }
        let arrays = Arrays::copied_from(&input.instance());
        Ok(Case { name: self.name.clone(), subtasks, arrays })
    }

    /// Reads the case from its `text`, and gives it with its subtasks, or else says why it is invalid.
    /// The outer error is a failure to read.
    pub fn read(&self, text: impl Read) -> Result<Result<(Input, Vec<u32>), String>> {
        let read = Input::read(text).and_then(|input| {
            let subtasks = camas::subtasks(&input.instance()).map_err(|it| input.locate(it))?;
            let numbers = subtasks.map(|subtask| subtask.number).collect();
            Ok((input, numbers))
        });
        Ok(files::blame(read, &self.input.shown)?.map_err(|fault| match self.is_a_guess {
            true => format!(
                "{fault}. So it is no valid case, and it is no right answer to any case here: \
                 mend it, or move it away"
            ),
            false => fault.to_string(),
        }))
    }
}

/// A jury's answer with another cost means that the cases are not to be trusted.
fn check_cost(answer: &Located, least: i64) -> Result<()> {
    let cost = read_cost(files::open(&answer.path)?).with_context(files::name(&answer.shown))?;
    let shown = answer.shown.display();
    ensure!(cost == least, "{shown}: expected the least cost, {least}, found {cost}");
    Ok(())
}
