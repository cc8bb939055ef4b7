//! The built-in suite of cases.

use anyhow::Result;

use super::arrays::Arrays;
use super::case::Case;
use super::random::Placement::{self, *};
use super::random::Shape::{self, *};
use super::random::{Lengths, Recipe};

pub const DEFAULT_SEED: u64 = 1;

const ANY: Lengths = Lengths { least: 1, greatest: 1_000_000 };
const LONGEST: Lengths = Lengths { least: 1_000_000, greatest: 1_000_000 };
/// With roads this short, many assignments tie.
const SHORT: Lengths = Lengths { least: 1, greatest: 3 };

struct Row {
    recipe: Recipe,
    /// Whether the recipe's patients and beds are exchanged.
    is_mirrored: bool,
}

const fn row(
    shape: Shape,
    towns: usize,
    patients: usize,
    placement: Placement,
    lengths: Lengths,
) -> Row {
    Row { recipe: Recipe { shape, towns, patients, placement, lengths }, is_mirrored: false }
}

const fn mirror(row: Row) -> Row {
    Row { is_mirrored: true, ..row }
}

/// The rows are grouped under the subtask that they are aimed at.
/// A released case never changes, so new ones go last.
const ROWS: &[Row] = &[
    // The edges.
    row(Path, 1, 0, Uniform, ANY),
    row(Path, 1, 1, Uniform, ANY),
    row(Path, 1, 300_000, Uniform, ANY),
    row(Path, 2, 300_000, Ends, LONGEST),
    row(Random, 200_000, 0, Uniform, ANY),
    // Subtask 1.
    row(Random, 7, 1, Apart, SHORT),
    row(Binary, 2000, 1, Settled, ANY),
    row(Random, 200_000, 1, Apart, ANY),
    row(ShuffledPath, 200_000, 1, Ends, LONGEST),
    // Subtask 2.
    row(Random, 8, 6, OneHospital, SHORT),
    row(Caterpillar, 2000, 100, OneHospital, ANY),
    row(Star, 200_000, 300_000, OneHospital, ANY),
    row(Random, 200_000, 300_000, OneHospital, ANY),
    row(ShuffledPath, 200_000, 300_000, OneHospital, ANY),
    // Subtask 3.
    row(Path, 6, 5, Uniform, SHORT),
    row(PathAnyOrder, 12, 10, Uniform, ANY),
    row(PathAnyOrder, 2000, 100, Uniform, ANY),
    row(Path, 2000, 300_000, Uniform, ANY),
    row(Path, 200_000, 300_000, Uniform, ANY),
    row(PathAnyOrder, 200_000, 300_000, Uniform, SHORT),
    row(PathAnyOrder, 200_000, 300_000, Apart, ANY),
    row(Path, 200_000, 300_000, Ends, LONGEST),
    // Subtask 4.
    row(Random, 6, 4, Uniform, SHORT),
    row(Binary, 15, 12, Uniform, SHORT),
    row(Star, 20, 30, Uniform, ANY),
    row(Random, 60, 100, Uniform, ANY),
    row(Random, 2000, 100, Uniform, ANY),
    row(ShuffledPath, 2000, 100, Apart, LONGEST),
    row(Binary, 2000, 100, Uniform, SHORT),
    row(AlmostPath, 2000, 100, Uniform, ANY),
    // Subtask 5.
    row(Random, 100, 101, Uniform, SHORT),
    row(Random, 2000, 3000, Uniform, ANY),
    row(Random, 2000, 300_000, Uniform, ANY),
    row(Star, 2000, 300_000, Uniform, SHORT),
    row(Caterpillar, 2000, 300_000, Uniform, ANY),
    row(Binary, 2000, 300_000, Apart, ANY),
    row(ShuffledPath, 2000, 3000, Apart, LONGEST),
    // Subtask 6.
    row(Random, 2001, 100, Uniform, ANY),
    row(AlmostPath, 30_000, 50_000, Uniform, SHORT),
    row(Random, 200_000, 300_000, Uniform, ANY),
    row(Random, 200_000, 300_000, Settled, ANY),
    row(ShuffledPath, 200_000, 300_000, Uniform, ANY),
    row(ShuffledPath, 200_000, 300_000, Apart, LONGEST),
    row(Star, 200_000, 300_000, Uniform, ANY),
    row(Caterpillar, 200_000, 300_000, Uniform, ANY),
    row(Caterpillar, 200_000, 300_000, Apart, SHORT),
    row(Binary, 200_000, 300_000, Uniform, ANY),
    row(Binary, 200_000, 300_000, Apart, LONGEST),
    row(AlmostPath, 200_000, 300_000, Uniform, ANY),
    // Against merging in any order but small to large: whichever child a town takes first, by
    // number, road, degree, depth or chance, one of these makes it copy a large pile over and over.
    // From any root, the patients pile up in one case of a pair, and the beds in the other.
    row(Comb, 200_000, 300_000, PatientsPileUp, ANY),
    row(Comb, 200_000, 300_000, BedsPileUp, ANY),
    row(ShuffledComb, 200_000, 300_000, PatientsPileUp, ANY),
    row(ShuffledComb, 200_000, 300_000, BedsPileUp, ANY),
    row(Bushes, 200_000, 300_000, PatientsPileUp, ANY),
    row(Bushes, 200_000, 300_000, BedsPileUp, ANY),
    row(Staircase, 200_000, 300_000, Ends, ANY),
    // The earlier paths of subtask 3 send their crowds only away from town 1.
    row(Path, 200_000, 300_000, PatientsPileUp, ANY),
    // The extremes of subtask 1: up the deepest tree, down it from beyond town 1, and out of the
    // widest hub. The small ones go from a town to one below it, and to town 1.
    row(Path, 200_000, 1, AlmostEnds, LONGEST),
    mirror(row(Hook, 200_000, 1, AlmostEnds, LONGEST)),
    row(OrderedStar, 200_000, 1, Ends, ANY),
    mirror(row(Path, 5, 1, AlmostEnds, ANY)),
    mirror(row(Path, 2, 1, Ends, ANY)),
    // Those of subtasks 2 and 3. With the earlier paths, all the patients, or all the beds, are
    // at either end, and the others are at the far end or in every town.
    mirror(row(Path, 200_000, 300_000, Ends, LONGEST)),
    row(Path, 200_000, 300_000, BedsPileUp, ANY),
    row(Path, 200_000, 300_000, FarHospital, ANY),
    mirror(row(Path, 200_000, 300_000, FarHospital, ANY)),
    // Those of subtasks 4 and 5. A contestant often has other code for subtasks 2 and 3, which
    // would hide a mistake here. So none of these is in those two.
    row(PinnedPath, 2000, 100, EndsButOne, LONGEST),
    row(PinnedPath, 2000, 100, AlmostEnds, LONGEST),
    row(PinnedPath, 2000, 100, Clusters, LONGEST),
    row(OrderedStar, 2000, 100, Clusters, ANY),
    // A pile that grew at every town would take `quadratic.cpp` 1 s here, and these take it 0.1 s.
    row(PinnedPath, 2000, 300_000, EndsButOne, LONGEST),
    mirror(row(PinnedPath, 2000, 300_000, FarHospital, LONGEST)),
    // Those of subtask 6: the staircase's mirror, and its piles of many different towns.
    mirror(row(Staircase, 200_000, 300_000, Ends, ANY)),
    row(Staircase, 200_000, 300_000, PatientsPileUp, ANY),
    row(Staircase, 200_000, 300_000, BedsPileUp, ANY),
];

/// How many cases there are: the statement's example, then one for each row.
pub const SUITE_LEN: usize = 1 + ROWS.len();

/// The case whose name ends in `number`, from 1 to `SUITE_LEN`.
pub fn suite_case(seed: u64, number: usize) -> Result<Case> {
    if number == 1 {
        return Case::numbered(Arrays::example(), number);
    }
    // There are fewer than 101 cases, so two seeds share none of their cases' own seeds.
    let own_seed = seed.wrapping_mul(101).wrapping_add(number as u64);
    let row = &ROWS[number - 2];
    let mut arrays = row.recipe.make(own_seed);
    if row.is_mirrored {
        std::mem::swap(&mut arrays.p, &mut arrays.c);
    }
    Case::numbered(arrays, number)
}

/// Makes each case only when it is asked for.
pub fn suite(seed: u64) -> impl Iterator<Item = Result<Case>> {
    (1..=SUITE_LEN).map(move |number| suite_case(seed, number))
}
