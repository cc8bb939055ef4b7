//! The built-in suite of cases.

use std::io::Write;

use anyhow::Result;
use camas::ErrorKind;
use camas::text::write_input;

use crate::random_case::Placement::{self, *};
use crate::random_case::Shape::{self, *};
use crate::random_case::{Arrays, Recipe};

pub const DEFAULT_SEED: u64 = 1;

const ANY: (i32, i32) = (1, 1_000_000);
const LONGEST: (i32, i32) = (1_000_000, 1_000_000);
/// Many assignments tie.
const SHORT: (i32, i32) = (1, 3);

type Row = (Shape, usize, usize, Placement, (i32, i32));

/// Shape, towns, patients, placement and lengths, under the subtask that each group is aimed at.
const RECIPES: &[Row] = &[
    // The edges.
    (Path, 1, 0, Uniform, ANY),
    (Path, 1, 1, Uniform, ANY),
    (Path, 1, 300_000, Uniform, ANY),
    (Path, 2, 300_000, Ends, LONGEST),
    (Random, 200_000, 0, Uniform, ANY),
    // 1
    (Random, 7, 1, Apart, SHORT),
    (Binary, 2000, 1, Settled, ANY),
    (Random, 200_000, 1, Apart, ANY),
    (ShuffledPath, 200_000, 1, Ends, LONGEST),
    // 2
    (Random, 8, 6, OneHospital, SHORT),
    (Caterpillar, 2000, 100, OneHospital, ANY),
    (Star, 200_000, 300_000, OneHospital, ANY),
    (Random, 200_000, 300_000, OneHospital, ANY),
    (ShuffledPath, 200_000, 300_000, OneHospital, ANY),
    // 3
    (Path, 6, 5, Uniform, SHORT),
    (PathAnyOrder, 12, 10, Uniform, ANY),
    (PathAnyOrder, 2000, 100, Uniform, ANY),
    (Path, 2000, 300_000, Uniform, ANY),
    (Path, 200_000, 300_000, Uniform, ANY),
    (PathAnyOrder, 200_000, 300_000, Uniform, SHORT),
    (PathAnyOrder, 200_000, 300_000, Apart, ANY),
    (Path, 200_000, 300_000, Ends, LONGEST),
    // 4
    (Random, 6, 4, Uniform, SHORT),
    (Binary, 15, 12, Uniform, SHORT),
    (Star, 20, 30, Uniform, ANY),
    (Random, 60, 100, Uniform, ANY),
    (Random, 2000, 100, Uniform, ANY),
    (ShuffledPath, 2000, 100, Apart, LONGEST),
    (Binary, 2000, 100, Uniform, SHORT),
    (AlmostPath, 2000, 100, Uniform, ANY),
    // 5
    (Random, 100, 101, Uniform, SHORT),
    (Random, 2000, 3000, Uniform, ANY),
    (Random, 2000, 300_000, Uniform, ANY),
    (Star, 2000, 300_000, Uniform, SHORT),
    (Caterpillar, 2000, 300_000, Uniform, ANY),
    (Binary, 2000, 300_000, Apart, ANY),
    (ShuffledPath, 2000, 3000, Apart, LONGEST),
    // 6
    (Random, 2001, 100, Uniform, ANY),
    (AlmostPath, 30_000, 50_000, Uniform, SHORT),
    (Random, 200_000, 300_000, Uniform, ANY),
    (Random, 200_000, 300_000, Settled, ANY),
    (ShuffledPath, 200_000, 300_000, Uniform, ANY),
    (ShuffledPath, 200_000, 300_000, Apart, LONGEST),
    (Star, 200_000, 300_000, Uniform, ANY),
    (Caterpillar, 200_000, 300_000, Uniform, ANY),
    (Caterpillar, 200_000, 300_000, Apart, SHORT),
    (Binary, 200_000, 300_000, Uniform, ANY),
    (Binary, 200_000, 300_000, Apart, LONGEST),
    (AlmostPath, 200_000, 300_000, Uniform, ANY),
];

pub struct Case {
    pub name: String,
    arrays: Arrays,
}

impl Case {
    /// Names it `S`, its subtasks (none outside the contest's bounds), `E` and `number`.
    pub fn new(arrays: Arrays, number: usize) -> Result<Self> {
        let digits: String = match camas::subtasks(&arrays.instance()?) {
            Ok(subtasks) => subtasks.map(|subtask| subtask.number.to_string()).collect(),
            Err(error) if error.kind() == ErrorKind::ContestBounds => String::new(),
            Err(error) => return Err(error.into()),
        };
        Ok(Self { name: format!("S{digits}E{number:02}"), arrays })
    }

    /// The statement's example.
    pub fn example() -> Result<Self> {
        let arrays =
            [vec![2, 1, 1, 0], vec![0, 0, 3, 1], vec![1, 2, 2], vec![2, 3, 4], vec![1, 5, 10]];
        Self::new(Arrays(arrays), 1)
    }

    pub fn solve(&self) -> camas::Result<camas::Solution> {
        camas::solve(&self.arrays.instance()?)
    }

    pub fn write_input(&self, sink: impl Write) -> camas::Result<()> {
        write_input(&self.arrays.instance()?, sink)
    }
}

/// Makes each case only when it is asked for.
pub fn suite(seed: u64) -> impl Iterator<Item = Result<Case>> {
    let generated = RECIPES.iter().zip(2..).map(move |(&row, number)| {
        let (shape, towns, patients, placement, lengths) = row;
        let recipe = Recipe { shape, towns, patients, placement, lengths };
        Case::new(recipe.make(seed.wrapping_mul(101).wrapping_add(number as u64)), number)
    });
    std::iter::once(Case::example()).chain(generated)
}
