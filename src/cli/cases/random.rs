//! The one generator of instances. It uses only integers and its own random numbers, so a seed
//! gives the same case on any machine.

use clap::ValueEnum;

use super::arrays::{Arrays, Road};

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
    /// A path whose towns have two leaves each, one listed before the next town and one after; nothing is shuffled
    Comb,
    /// A comb
    ShuffledComb,
    /// A path whose towns each carry a town with three leaves
    Bushes,
    /// A path whose towns each carry a branch that is deeper than the rest of it; nothing is shuffled
    Staircase,
    /// A path from town 1 to town N, with the towns between them shuffled
    PinnedPath,
    /// Every town hangs from town 1; nothing is shuffled
    OrderedStar,
    /// A path from town 2 through town 1 to towns 3 to N; nothing is shuffled
    Hook,
    /// Bushes, with nothing shuffled. Only the suite uses it.
    #[value(skip)]
    OrderedBushes,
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
    /// All beds in the tree's first town; a patient in each of the others, and the rest in the last
    PatientsPileUp,
    /// The same, with patients and beds exchanged
    BedsPileUp,
    /// All beds in the tree's last town; a patient in each of the others, and the rest in the first
    FarHospital,
    /// All patients in the tree's first town, all beds in its last, but for one in its second
    EndsButOne,
    /// All patients in the tree's last town, all beds in its second, but for one in its third
    AlmostEnds,
    /// A cluster of towns at each end: three patients to a bed in the first, the reverse in the last
    Clusters,
    /// As `PatientsPileUp`, but with two of the beds in the second town. Only the suite uses it.
    #[value(skip)]
    PileUpToTwoHospitals,
}

/// The least and the greatest length of a road.
#[derive(Clone, Copy)]
pub struct Lengths {
    pub least: i32,
    pub greatest: i32,
}

#[derive(Clone, Copy)]
pub struct Recipe {
    pub shape: Shape,
    pub towns: usize,
    pub patients: usize,
    pub placement: Placement,
    pub lengths: Lengths,
}

impl Recipe {
    /// The suite's bytes are promised, so the order in which numbers are drawn must not change.
    pub fn make(self, seed: u64) -> Arrays {
        let random = &mut SplitMix64(seed);
        let names = self.make_names(random);
        let roads = self.make_roads(&names, random);

        let mut p = vec![0; self.towns];
        let mut c = vec![0; self.towns];
        for patient in 1..=self.patients {
            let Pair { home, bed } =
                self.placement.place(patient, self.patients, self.towns, random);
            p[names[home] as usize - 1] += 1;
            c[names[bed] as usize - 1] += 1;
        }
        Arrays::new(p, c, &roads)
    }

    /// The tree is built on indices from 0, and these are their numbers in the input.
    fn make_names(self, random: &mut SplitMix64) -> Vec<i32> {
        let mut names: Vec<i32> = (1..=self.towns as i32).collect();
        if self.shape == Shape::PinnedPath {
            if let [_first, between @ .., _last] = &mut names[..] {
                random.shuffle(between);
            }
        } else if self.shape.shuffles_towns() {
            random.shuffle(&mut names);
        }
        names
    }

    fn make_roads(self, names: &[i32], random: &mut SplitMix64) -> Vec<Road> {
        let Lengths { least, greatest } = self.lengths;
        let mut roads = Vec::with_capacity(self.towns - 1);
        for town in 1..self.towns {
            let parent = self.shape.parent(town, self.towns, random);
            let length = least + random.below((greatest - least) as usize + 1) as i32;
            let mut road = Road { a: names[parent], b: names[town], length };
            if self.shape.shuffles_towns() && random.below(2) == 1 {
                std::mem::swap(&mut road.a, &mut road.b);
            }
            roads.push(road);
        }
        if self.shape.shuffles_roads() {
            random.shuffle(&mut roads);
        }
        roads
    }
}

/// The town of one patient, and the town of the bed that is added along with them.
struct Pair {
    home: usize,
    bed: usize,
}

impl Placement {
    /// Patients are counted from 1 to `patients`, and there are `n` towns.
    fn place(self, patient: usize, patients: usize, n: usize, random: &mut SplitMix64) -> Pair {
        let one = random.below(n);
        let other = random.below(n);
        match self {
            Self::Uniform => Pair { home: one, bed: other },
            Self::OneHospital => Pair { home: one, bed: 0 },
            Self::Apart => Pair { home: one / 2, bed: n - 1 - other / 2 },
            Self::Ends => Pair { home: 0, bed: n - 1 },
            Self::Settled => Pair { home: one, bed: one },
            Self::PatientsPileUp => Pair { home: patient.min(n - 1), bed: 0 },
            Self::BedsPileUp => Pair { home: 0, bed: patient.min(n - 1) },
            Self::FarHospital if patient < n => Pair { home: patient - 1, bed: n - 1 },
            Self::FarHospital => Pair { home: 0, bed: n - 1 },
            // These two put one bed in another town, so that the case is outside subtask 2.
            Self::EndsButOne if patient == 2 => Pair { home: 0, bed: 1.min(n - 1) },
            Self::EndsButOne => Pair { home: 0, bed: n - 1 },
            Self::AlmostEnds if patient == 2 => Pair { home: n - 1, bed: 2.min(n - 1) },
            Self::AlmostEnds => Pair { home: n - 1, bed: 1.min(n - 1) },
            // The second town has one patient and two beds, so it takes in one patient from outside.
            Self::PileUpToTwoHospitals if patient <= 2 => Pair { home: patient, bed: 1 },
            Self::PileUpToTwoHospitals => Pair { home: patient.min(n - 1), bed: 0 },
            // A quarter of the patients start at the far end and the rest at the near one, each with
            // a bed at the other end. So at both ends, some patients have a bed close by.
            Self::Clusters => {
                let width = patients.min(n.div_ceil(2));
                let near = ((patient as u64 - 1) * width as u64 / patients as u64) as usize;
                let far = n - 1 - near;
                if patient <= patients / 4 {
                    Pair { home: far, bed: near }
                } else {
                    Pair { home: near, bed: far }
                }
            }
        }
    }
}

impl Shape {
    fn shuffles_roads(self) -> bool {
        use Shape::*;
        !matches!(self, Path | Comb | Staircase | OrderedStar | Hook | OrderedBushes)
    }

    fn shuffles_towns(self) -> bool {
        self.shuffles_roads() && self != Self::PathAnyOrder
    }

    /// Picks the earlier town that `town` hangs from, in a tree of `n`.
    fn parent(self, town: usize, n: usize, random: &mut SplitMix64) -> usize {
        match self {
            Self::Random => random.below(town),
            Self::Caterpillar if town >= n.div_ceil(2) => random.below(n.div_ceil(2)),
            Self::Hook if town == 2 => 0,
            Self::Caterpillar | Self::Hook => town - 1,
            Self::Path | Self::PathAnyOrder | Self::ShuffledPath | Self::PinnedPath => town - 1,
            Self::Star | Self::OrderedStar => 0,
            Self::Binary => (town - 1) / 2,
            Self::AlmostPath => town - 1 - random.below(town.min(8)),
            // Town 0 and each 3k + 2 are the path.
            Self::Comb | Self::ShuffledComb => ((town - 1) / 3 * 3).saturating_sub(1),
            // Each 5k is on the path, and 5k + 1 has the leaves.
            Self::Bushes | Self::OrderedBushes => match town % 5 {
                0 => town - 5,
                1 => town - 1,
                leaf => town - leaf + 1,
            },
            // Counting back from the last town, each square is on the path, after its branch.
            Self::Staircase => {
                let back = n - 1 - town;
                let square = back.isqrt();
                let above = if square * square == back { (square + 1).pow(2) } else { back + 1 };
                (n - 1).saturating_sub(above)
            }
        }
    }
}

/// The generator of Steele, Lea and Flood, "Fast splittable pseudorandom number generators".
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        const GOLDEN_GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;
        self.0 = self.0.wrapping_add(GOLDEN_GAMMA);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
