//! The tiny cases that are tried before a failing case is reduced.

use std::iter;

use crate::cases::arrays::Arrays;
use crate::cases::random::Placement::{self, *};
use crate::cases::random::Shape::{self, *};
use crate::cases::random::{Lengths, Recipe};

const RANDOM_CASES: usize = 600;
const LONGEST: Lengths = Lengths { least: 1_000_000, greatest: 1_000_000 };

/// Its cost does not fit in 32 bits, which is the commonest mistake of all.
const DEAR: Recipe =
    Recipe { shape: Path, towns: 2, patients: 5000, placement: Ends, lengths: LONGEST };

// These lists have coprime lengths, so their combinations keep changing.
const SHAPES: [Shape; 8] = [Random, Star, Path, Caterpillar, Random, ShuffledPath, Binary, Comb];
const TOWNS: [usize; 9] = [10, 6, 9, 4, 10, 7, 8, 5, 2];
const PATIENTS: [usize; 11] = [10, 5, 20, 3, 30, 15, 8, 2, 60, 1, 5000];
const PLACEMENTS: [Placement; 5] = [Uniform, Apart, Uniform, OneHospital, Uniform];
const LENGTHS: [Lengths; 7] = [
    Lengths { least: 1, greatest: 3 },
    Lengths { least: 1, greatest: 1_000_000 },
    Lengths { least: 1, greatest: 1 },
    Lengths { least: 1, greatest: 10 },
    LONGEST,
    Lengths { least: 1, greatest: 2 },
    Lengths { least: 1, greatest: 100 },
];

/// They are always the same, and in the same order.
pub fn tiny_cases() -> impl Iterator<Item = Arrays> {
    iter::once(DEAR.make(0)).chain((0..RANDOM_CASES).map(random_case))
}

fn random_case(turn: usize) -> Arrays {
    let recipe = Recipe {
        shape: SHAPES[turn % SHAPES.len()],
        towns: TOWNS[turn % TOWNS.len()],
        patients: PATIENTS[turn % PATIENTS.len()],
        placement: PLACEMENTS[turn % PLACEMENTS.len()],
        lengths: LENGTHS[turn % LENGTHS.len()],
    };
    recipe.make(turn as u64)
}
