//! The one generator of instances. It uses only integers and its own random numbers, so a seed
//! gives the same case on any machine.

use camas::Instance;
use clap::ValueEnum;

/// The shape of the tree. Unless said otherwise, towns and roads are shuffled.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Shape {
    /// Each town hangs from a random earlier one
    Random,
    /// Road i joins towns i and i + 1; nothing is shuffled
    Path,
    /// The same roads as path, listed in random order
    PathAnyOrder,
    /// A path
    ShuffledPath,
    /// Every town hangs from one
    Star,
    /// Half of the towns form a path, and the rest hang from it
    Caterpillar,
    /// A complete binary tree
    Binary,
    /// Each town hangs from one of the last few: deep and bushy
    AlmostPath,
}

/// Where the patients and the beds are.
#[derive(Clone, Copy, ValueEnum)]
pub enum Placement {
    /// Each in a random town
    Uniform,
    /// Patients in random towns, all beds in one
    OneHospital,
    /// Patients in the first half of the tree, beds in the second
    Apart,
    /// All patients in the tree's first town, all beds in its last
    Ends,
    /// Each patient has a bed at home
    Settled,
}

#[derive(Clone, Copy)]
pub struct Recipe {
    pub shape: Shape,
    pub towns: usize,
    pub patients: usize,
    pub placement: Placement,
    /// The least and the greatest length of a road.
    pub lengths: (i32, i32),
}

/// p, c, a, b and l.
pub struct Arrays(pub [Vec<i32>; 5]);

impl Arrays {
    pub fn instance(&self) -> camas::Result<Instance<'_>> {
        let [p, c, a, b, l] = &self.0;
        Instance::new(p, c, a, b, l)
    }
}

impl Recipe {
    pub fn make(self, seed: u64) -> Arrays {
        let (mut random, n) = (SplitMix(seed), self.towns);
        let mut names: Vec<i32> = (1..=n as i32).collect();
        let shuffled = !matches!(self.shape, Shape::Path | Shape::PathAnyOrder);
        if shuffled {
            random.shuffle(&mut names);
        }

        let (shortest, longest) = self.lengths;
        let mut roads = Vec::with_capacity(n - 1);
        for town in 1..n {
            let (a, b) = (names[self.shape.parent(town, n, &mut random)], names[town]);
            let length = shortest + random.below((longest - shortest) as usize + 1) as i32;
            roads.push(if shuffled && random.below(2) == 1 {
                [b, a, length]
            } else {
                [a, b, length]
            });
        }
        if self.shape != Shape::Path {
            random.shuffle(&mut roads);
        }

        let (mut p, mut c) = (vec![0; n], vec![0; n]);
        for _ in 0..self.patients {
            let (one, other) = (random.below(n), random.below(n));
            let (home, bed) = match self.placement {
                Placement::Uniform => (one, other),
                Placement::OneHospital => (one, 0),
                Placement::Apart => (one / 2, n - 1 - other / 2),
                Placement::Ends => (0, n - 1),
                Placement::Settled => (one, one),
            };
            p[names[home] as usize - 1] += 1;
            c[names[bed] as usize - 1] += 1;
        }
        let [a, b, l] = [0, 1, 2].map(|column| roads.iter().map(|road| road[column]).collect());
        Arrays([p, c, a, b, l])
    }
}

impl Shape {
    fn parent(self, town: usize, n: usize, random: &mut SplitMix) -> usize {
        match self {
            Self::Random => random.below(town),
            Self::Caterpillar if town >= n.div_ceil(2) => random.below(n.div_ceil(2)),
            Self::Path | Self::PathAnyOrder | Self::ShuffledPath | Self::Caterpillar => town - 1,
            Self::Star => 0,
            Self::Binary => (town - 1) / 2,
            Self::AlmostPath => town - 1 - random.below(town.min(8)),
        }
    }
}

/// The SplitMix64 sequence of Steele, Lea and Flood.
struct SplitMix(u64);

impl SplitMix {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        for (shift, factor) in [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb), (31, 1)] {
            bits = (bits ^ (bits >> shift)).wrapping_mul(factor);
        }
        (bits % bound as u64) as usize
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
