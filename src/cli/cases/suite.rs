//! The built-in suite of cases.

use anyhow::Result;

use super::random::Placement::{self, *};
use super::random::Recipe;
use super::random::Shape::{self, *};
use super::{Arrays, Case};

pub const DEFAULT_SEED: u64 = 1;

const ANY: (i32, i32) = (1, 1_000_000);
const LONGEST: (i32, i32) = (1_000_000, 1_000_000);
/// Many assignments tie.
const SHORT: (i32, i32) = (1, 3);

type Row = (Shape, usize, usize, Placement, (i32, i32));

/// Shape, towns, patients, placement and lengths, under the subtask that each group is aimed at.
/// A released case never changes, so new ones go last.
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
    // Against merging in any order but small to large: whichever child a town takes first, by
    // number, road, degree, depth or chance, one of these makes it copy a large pile over and over.
    // From any root, the patients pile up in one case of a pair, and the beds in the other.
    (Comb, 200_000, 300_000, PatientsPileUp, ANY),
    (Comb, 200_000, 300_000, BedsPileUp, ANY),
    (ShuffledComb, 200_000, 300_000, PatientsPileUp, ANY),
    (ShuffledComb, 200_000, 300_000, BedsPileUp, ANY),
    (Bushes, 200_000, 300_000, PatientsPileUp, ANY),
    (Bushes, 200_000, 300_000, BedsPileUp, ANY),
    (Staircase, 200_000, 300_000, Ends, ANY),
    // The earlier paths of subtask 3 send their crowds only away from town 1.
    (Path, 200_000, 300_000, PatientsPileUp, ANY),
];

/// How many cases there are: the statement's example, then one for each recipe.
pub const SUITE_LEN: usize = 1 + RECIPES.len();

/// The case whose name ends in `number`, from 1 to `SUITE_LEN`.
pub fn suite_case(seed: u64, number: usize) -> Result<Case> {
    let Some(row) = number.checked_sub(2) else { return Case::numbered(Arrays::example(), number) };
    let (shape, towns, patients, placement, lengths) = RECIPES[row];
    let recipe = Recipe { shape, towns, patients, placement, lengths };
    Case::numbered(recipe.make(seed.wrapping_mul(101).wrapping_add(number as u64)), number)
}

/// Makes each case only when it is asked for.
pub fn suite(seed: u64) -> impl Iterator<Item = Result<Case>> {
    (1..=SUITE_LEN).map(move |number| suite_case(seed, number))
}
