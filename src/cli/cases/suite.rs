//! The built-in suite of cases.

use anyhow::Result;
use camas::text::Input;

use self::Row::*;
use super::arrays::Arrays;
use super::case::Case;
use super::random::Placement::{self, *};
use super::random::Shape::{self, *};
use super::random::{Lengths, Recipe};

pub const DEFAULT_SEED: u64 = 1;
/// A case's own seed is the suite's seed times this, plus the case's number.
const SEED_STEP: usize = 101;

const ANY: Lengths = Lengths { least: 1, greatest: 1_000_000 };
const LONGEST: Lengths = Lengths { least: 1_000_000, greatest: 1_000_000 };
/// With roads this short, many assignments tie.
const SHORT: Lengths = Lengths { least: 1, greatest: 3 };

enum Row {
    /// The case is these numbers on any seed. A slash stands for the end of a line.
    Written(&'static str),
    Drawn(Recipe),
    /// The recipe's patients and beds are exchanged.
    Mirrored(Recipe),
}

const fn recipe(
    shape: Shape,
    towns: usize,
    patients: usize,
    placement: Placement,
    lengths: Lengths,
) -> Recipe {
    Recipe { shape, towns, patients, placement, lengths }
}

/// Each row has the number that ends its case's name.
/// A released case never changes, so new ones go last.
const ROWS: &[(usize, Row)] = &[
    // The statement's example.
    (1, Written("4 / 2 0 / 1 0 / 1 3 / 0 1 / 1 2 1 / 2 3 5 / 2 4 10")),
    // The fewest towns, with the fewest and the most patients; then the most towns, with none.
    (2, Drawn(recipe(Path, 1, 0, Uniform, ANY))),
    (3, Drawn(recipe(Path, 1, 1, Uniform, ANY))),
    (4, Drawn(recipe(Path, 1, 300_000, Uniform, ANY))),
    (5, Drawn(recipe(Path, 2, 300_000, Ends, LONGEST))),
    (6, Drawn(recipe(Random, 200_000, 0, Uniform, ANY))),
    // Subtask 1.
    (7, Drawn(recipe(Random, 7, 1, Apart, SHORT))),
    (8, Drawn(recipe(Binary, 2000, 1, Settled, ANY))),
    (9, Drawn(recipe(Random, 200_000, 1, Apart, ANY))),
    (10, Drawn(recipe(ShuffledPath, 200_000, 1, Ends, LONGEST))),
    // Subtask 2.
    (11, Drawn(recipe(Random, 8, 6, OneHospital, SHORT))),
    (12, Drawn(recipe(Caterpillar, 2000, 100, OneHospital, ANY))),
    (13, Drawn(recipe(Star, 200_000, 300_000, OneHospital, ANY))),
    (14, Drawn(recipe(Random, 200_000, 300_000, OneHospital, ANY))),
    (15, Drawn(recipe(ShuffledPath, 200_000, 300_000, OneHospital, ANY))),
    // Subtask 3.
    (16, Drawn(recipe(Path, 6, 5, Uniform, SHORT))),
    (17, Drawn(recipe(PathAnyOrder, 12, 10, Uniform, ANY))),
    (18, Drawn(recipe(PathAnyOrder, 2000, 100, Uniform, ANY))),
    (19, Drawn(recipe(Path, 2000, 300_000, Uniform, ANY))),
    (20, Drawn(recipe(Path, 200_000, 300_000, Uniform, ANY))),
    (21, Drawn(recipe(PathAnyOrder, 200_000, 300_000, Uniform, SHORT))),
    (22, Drawn(recipe(PathAnyOrder, 200_000, 300_000, Apart, ANY))),
    (23, Drawn(recipe(Path, 200_000, 300_000, Ends, LONGEST))),
    // Subtask 4.
    (24, Drawn(recipe(Random, 6, 4, Uniform, SHORT))),
    (25, Drawn(recipe(Binary, 15, 12, Uniform, SHORT))),
    (26, Drawn(recipe(Star, 20, 30, Uniform, ANY))),
    (27, Drawn(recipe(Random, 60, 100, Uniform, ANY))),
    (28, Drawn(recipe(Random, 2000, 100, Uniform, ANY))),
    (29, Drawn(recipe(ShuffledPath, 2000, 100, Apart, LONGEST))),
    (30, Drawn(recipe(Binary, 2000, 100, Uniform, SHORT))),
    (31, Drawn(recipe(AlmostPath, 2000, 100, Uniform, ANY))),
    // Subtask 5.
    (32, Drawn(recipe(Random, 100, 101, Uniform, SHORT))),
    (33, Drawn(recipe(Random, 2000, 3000, Uniform, ANY))),
    (34, Drawn(recipe(Random, 2000, 300_000, Uniform, ANY))),
    (35, Drawn(recipe(Star, 2000, 300_000, Uniform, SHORT))),
    (36, Drawn(recipe(Caterpillar, 2000, 300_000, Uniform, ANY))),
    (37, Drawn(recipe(Binary, 2000, 300_000, Apart, ANY))),
    (38, Drawn(recipe(ShuffledPath, 2000, 3000, Apart, LONGEST))),
    // Subtask 6.
    (39, Drawn(recipe(Random, 2001, 100, Uniform, ANY))),
    (40, Drawn(recipe(AlmostPath, 30_000, 50_000, Uniform, SHORT))),
    (41, Drawn(recipe(Random, 200_000, 300_000, Uniform, ANY))),
    (42, Drawn(recipe(Random, 200_000, 300_000, Settled, ANY))),
    (43, Drawn(recipe(ShuffledPath, 200_000, 300_000, Uniform, ANY))),
    (44, Drawn(recipe(ShuffledPath, 200_000, 300_000, Apart, LONGEST))),
    (45, Drawn(recipe(Star, 200_000, 300_000, Uniform, ANY))),
    (46, Drawn(recipe(Caterpillar, 200_000, 300_000, Uniform, ANY))),
    (47, Drawn(recipe(Caterpillar, 200_000, 300_000, Apart, SHORT))),
    (48, Drawn(recipe(Binary, 200_000, 300_000, Uniform, ANY))),
    (49, Drawn(recipe(Binary, 200_000, 300_000, Apart, LONGEST))),
    (50, Drawn(recipe(AlmostPath, 200_000, 300_000, Uniform, ANY))),
    // A solution keeps a list of waiting patients, or of free beds, for each subtree: a pile. These
    // make it copy a large pile over and over, unless it merges the smaller into the larger.
    // Each shape comes once with a pile of patients, and once with a pile of beds.
    (51, Drawn(recipe(Comb, 200_000, 300_000, PatientsPileUp, ANY))),
    (52, Drawn(recipe(Comb, 200_000, 300_000, BedsPileUp, ANY))),
    (53, Drawn(recipe(ShuffledComb, 200_000, 300_000, PatientsPileUp, ANY))),
    (54, Drawn(recipe(ShuffledComb, 200_000, 300_000, BedsPileUp, ANY))),
    (55, Drawn(recipe(Bushes, 200_000, 300_000, PatientsPileUp, ANY))),
    (56, Drawn(recipe(Bushes, 200_000, 300_000, BedsPileUp, ANY))),
    (57, Drawn(recipe(Staircase, 200_000, 300_000, Ends, ANY))),
    // A pile of patients grows along a path of subtask 3, on its way to town 1.
    (58, Drawn(recipe(Path, 200_000, 300_000, PatientsPileUp, ANY))),
    // Subtask 1's patient goes up the deepest tree, down it through town 1, and out of the widest
    // hub. In the two small cases, it goes down from a town that is not town 1, and up to town 1.
    (59, Drawn(recipe(Path, 200_000, 1, AlmostEnds, LONGEST))),
    (60, Mirrored(recipe(Hook, 200_000, 1, AlmostEnds, LONGEST))),
    (61, Drawn(recipe(OrderedStar, 200_000, 1, Ends, ANY))),
    (62, Mirrored(recipe(Path, 5, 1, AlmostEnds, ANY))),
    (63, Mirrored(recipe(Path, 2, 1, Ends, ANY))),
    // On the longest path, all the patients or all the beds are at one end. The others are at the
    // far end, or in every town.
    (64, Mirrored(recipe(Path, 200_000, 300_000, Ends, LONGEST))),
    (65, Drawn(recipe(Path, 200_000, 300_000, BedsPileUp, ANY))),
    (66, Drawn(recipe(Path, 200_000, 300_000, FarHospital, ANY))),
    (67, Mirrored(recipe(Path, 200_000, 300_000, FarHospital, ANY))),
    // The deepest trees and the widest hub of subtask 4. They are outside subtasks 2 and 3, for
    // which a solution may have other code.
    (68, Drawn(recipe(PinnedPath, 2000, 100, EndsButOne, LONGEST))),
    (69, Drawn(recipe(PinnedPath, 2000, 100, AlmostEnds, LONGEST))),
    (70, Drawn(recipe(PinnedPath, 2000, 100, Clusters, LONGEST))),
    (71, Drawn(recipe(OrderedStar, 2000, 100, Clusters, ANY))),
    // The longest trips of subtask 5. Copying the pile at every town must be fast enough on these.
    (72, Drawn(recipe(PinnedPath, 2000, 300_000, EndsButOne, LONGEST))),
    (73, Mirrored(recipe(PinnedPath, 2000, 300_000, FarHospital, LONGEST))),
    // The tree of case 57, with its crowd going the other way, and with piles from every town.
    (74, Mirrored(recipe(Staircase, 200_000, 300_000, Ends, ANY))),
    (75, Drawn(recipe(Staircase, 200_000, 300_000, PatientsPileUp, ANY))),
    (76, Drawn(recipe(Staircase, 200_000, 300_000, BedsPileUp, ANY))),
    // The borders. A solution often has a branch for each subtask, and a test that picks one.
    // Cases 77 to 84 only just miss a subtask, whose branch then gets their cost wrong.
    //
    // No town has two patients, and every road is written backwards: not subtask 1, nor 3.
    (77, Written("3 / 1 0 / 0 2 / 1 0 / 2 1 1 / 3 2 10")),
    // Only one patient must travel, and only one town has beds to spare: not subtask 1, nor 2.
    (78, Written("3 / 0 1 / 1 1 / 1 0 / 1 2 1 / 2 3 10")),
    // Only the first road misses subtask 3, on a path from town 1 whose `a` are 1, 2.
    (79, Written("3 / 0 1 / 1 0 / 0 0 / 1 3 1 / 2 3 10")),
    // Only a road in the middle misses subtask 3, by being written backwards.
    (80, Written("4 / 0 0 / 0 1 / 1 0 / 0 0 / 1 2 1 / 3 2 10 / 3 4 100")),
    // Only the last road misses subtask 3, on a path whose `b` are 2, 3.
    (81, Written("3 / 0 0 / 0 1 / 1 0 / 1 2 1 / 1 3 10")),
    // The roads of 79, with two hospitals, of which only one has beds to spare.
    (82, Written("3 / 1 0 / 1 1 / 0 1 / 1 3 1 / 2 3 10")),
    // The roads of 80, with two hospitals. Just one town has one patient, and just one has one bed.
    (83, Written("4 / 0 2 / 1 0 / 0 1 / 2 0 / 1 2 1 / 3 2 10 / 3 4 100")),
    // The roads of 81, with two hospitals, and all the patients in one town.
    (84, Written("3 / 2 0 / 0 1 / 0 1 / 1 2 1 / 1 3 10")),
    // Subtask 3's branch may get a case of subtask 1, whose roads are out of order.
    (85, Written("5 / 0 0 / 0 1 / 0 0 / 1 0 / 0 0 / 3 4 1 / 1 2 10 / 2 3 100 / 4 5 1000")),
    // Subtask 2's branch may get a case of subtask 4, where one town's cost passes 32 bits.
    (86, Drawn(recipe(PinnedPath, 2000, 100, Ends, LONGEST))),
    // Each road's cost passes 32 bits in subtasks 3 and 5, and a single bed misses subtask 2.
    (87, Written("3 / 5000 1 / 1 0 / 0 5000 / 1 2 1000000 / 2 3 1000000")),
    // There is no patient, in subtask 3.
    (88, Written("2 / 0 0 / 0 0 / 1 2 1")),
    // There is no patient, outside subtask 3.
    (89, Written("4 / 0 0 / 0 0 / 0 0 / 0 0 / 1 2 1 / 1 3 10 / 1 4 100")),
    // Everyone has a bed at home, in subtask 3 and outside subtasks 1 and 2.
    (90, Written("3 / 1 1 / 0 0 / 2 2 / 1 2 1 / 2 3 10")),
    // Everyone has a bed at home, outside subtasks 1 to 3. In case 8, a lone patient does.
    (91, Written("4 / 0 0 / 1 1 / 0 0 / 2 2 / 1 2 1 / 1 3 10 / 1 4 100")),
    // Patients from every town pile up, outside subtask 2. Cases 52 and 56 pile up beds.
    (92, Drawn(recipe(OrderedBushes, 200_000, 300_000, PileUpToTwoHospitals, ANY))),
    // A pile from many towns goes down a path, and must be split at every step.
    (93, Drawn(recipe(Comb, 200_000, 300_000, Apart, ANY))),
    (94, Mirrored(recipe(Comb, 200_000, 300_000, Apart, ANY))),
    // The one patient's bed is two levels below it, whether the root is town 1 or town N.
    (95, Written("5 / 0 0 / 1 0 / 0 0 / 0 1 / 0 0 / 1 2 1 / 2 3 10 / 3 4 100 / 2 5 1000")),
    // Every road has b - a <= 1, as in subtask 3, but the tree is a star.
    (96, Written("4 / 1 0 / 0 1 / 1 0 / 0 1 / 1 2 1 / 2 3 10 / 4 2 100")),
];

pub const SUITE_LEN: usize = ROWS.len();

const _: () = {
    assert!(SUITE_LEN < SEED_STEP, "two seeds must share none of their cases' own seeds");
    let mut index = 0;
    while index < SUITE_LEN {
        assert!(ROWS[index].0 == index + 1, "the rows must be numbered from 1, in order");
        index += 1;
    }
};

impl Row {
    fn make(&self, own_seed: u64) -> Result<Arrays> {
        Ok(match self {
            Written(numbers) => {
                let input = Input::read(numbers.replace('/', "\n").as_bytes())?;
                Arrays::copied_from(&input.instance())
            }
            Drawn(recipe) => recipe.make(own_seed),
            Mirrored(recipe) => {
                let arrays = recipe.make(own_seed);
                Arrays { p: arrays.c, c: arrays.p, ..arrays }
            }
        })
    }
}

/// The case whose name ends in `number`, from 1 to `SUITE_LEN`.
pub fn suite_case(seed: u64, number: usize) -> Result<Case> {
    let own_seed = seed.wrapping_mul(SEED_STEP as u64).wrapping_add(number as u64);
    let (_, row) = &ROWS[number - 1];
    Case::numbered(row.make(own_seed)?, number)
}

/// The statement's example.
pub fn example() -> Result<Arrays> {
    Ok(suite_case(DEFAULT_SEED, 1)?.arrays)
}

/// Makes each case only when it is asked for.
pub fn suite(seed: u64) -> impl Iterator<Item = Result<Case>> {
    (1..=SUITE_LEN).map(move |number| suite_case(seed, number))
}
