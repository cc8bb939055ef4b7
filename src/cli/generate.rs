//! `camas generate`.

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use camas::{MAX_PATIENTS, MAX_TOWNS};
use clap::value_parser;

use crate::cases::case::Case;
use crate::cases::random::{Lengths, Placement, Recipe, Shape};
use crate::cases::suite::{DEFAULT_SEED, suite};
use crate::files;

#[derive(clap::Args)]
pub struct Generate {
    /// Where to write NAME.in and NAME.dat for each case; created if missing
    dir: PathBuf,
    /// The same seed gives the same bytes on any machine
    #[arg(long, default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Overwrite files that exist
    #[arg(long)]
    force: bool,
    #[command(flatten, next_help_heading = "One case in place of the suite (give any of these)")]
    one: Option<OneCase>,
}

#[derive(clap::Args)]
struct OneCase {
    /// The shape of the tree; towns and roads are shuffled unless it says otherwise
    #[arg(long, value_enum, default_value_t = Shape::Random)]
    shape: Shape,
    /// How many towns; may be past the contest's bound
    #[arg(long, default_value_t = 200_000, value_parser = value_parser!(u32).range(1..=MAX_TOWNS as i64))]
    towns: u32,
    /// How many patients [default: one and a half for each town]
    #[arg(long, value_parser = value_parser!(u32).range(..=MAX_PATIENTS as i64))]
    patients: Option<u32>,
    /// Where the patients and the beds are
    #[arg(long, value_enum, default_value_t = Placement::Uniform)]
    placement: Placement,
    /// The least length of a road
    #[arg(long, default_value_t = 1, value_parser = value_parser!(i32).range(0..))]
    min_length: i32,
    /// The greatest length of a road
    #[arg(long, default_value_t = 1_000_000, value_parser = value_parser!(i32).range(0..))]
    max_length: i32,
    /// The name of the two files [default: from its subtasks, as S356E01]
    #[arg(long)]
    name: Option<String>,
}

impl OneCase {
    fn make(self, seed: u64) -> Result<Case> {
        let Self { shape, towns, patients, placement, min_length, max_length, name } = self;
        ensure!(
            min_length <= max_length,
            "--min-length {min_length} is above --max-length {max_length}"
        );
        let recipe = Recipe {
            shape,
            towns: towns as usize,
            patients: patients.unwrap_or(towns + towns / 2) as usize,
            placement,
            lengths: Lengths { least: min_length, greatest: max_length },
        };
        let mut case = Case::numbered(recipe.make(seed), 1)?;
        case.name = name.unwrap_or(case.name);
        Ok(case)
    }
}

impl Generate {
    pub fn run(self) -> Result<()> {
        let advice = match self.one {
            Some(_) => "give this case another name with --name",
            None => "name another folder, or replace its cases with --force",
        };
        let cases = match self.one {
            Some(one) => vec![one.make(self.seed)?],
            None => suite(self.seed).collect::<Result<_>>()?,
        };
        let input_of = |case: &Case| self.dir.join(format!("{}.in", case.name));
        let answer_of = |case: &Case| self.dir.join(format!("{}.dat", case.name));

        for path in cases.iter().flat_map(|case| [input_of(case), answer_of(case)]) {
            let is_free = self.force || path.symlink_metadata().is_err();
            ensure!(is_free, "{} exists, so nothing was written; {advice}", path.display());
        }
        for case in &cases {
            case.arrays.save(&input_of(case))?;
            let answer = answer_of(case);
            case.arrays.write_answer(files::create(&answer)?).with_context(files::name(&answer))?;
        }
        for case in &cases {
            writeln!(stdout(), "{}", input_of(case).display())?;
        }
        Ok(())
    }
}
