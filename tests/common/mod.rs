//! Small instances, and slow ways to judge them that share nothing with the library.
#![allow(dead_code)] // Each test binary uses a part.

use camas::Instance;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{RngAlgorithm, RngSeed};

/// Seeded, so that a failure repeats.
pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(22);
    // The default generator is slow where, as here, it is not optimised.
    let rng_algorithm = RngAlgorithm::XorShift;
    let others = ProptestConfig::default();
    ProptestConfig { cases, rng_seed, rng_algorithm, failure_persistence: None, ..others }
}

#[derive(Clone, Debug)]
pub struct Case {
    pub p: Vec<i32>,
    pub c: Vec<i32>,
    pub a: Vec<i32>,
    pub b: Vec<i32>,
    pub l: Vec<i32>,
}

impl Case {
    pub fn new(p: &[i32], c: &[i32], roads: &[[i32; 3]]) -> Self {
        let [a, b, l] = [0, 1, 2].map(|column| roads.iter().map(|road| road[column]).collect());
        Self { p: p.into(), c: c.into(), a, b, l }
    }

    pub fn example() -> Self {
        Self::new(&[2, 1, 1, 0], &[0, 0, 3, 1], &[[1, 2, 1], [2, 3, 5], [2, 4, 10]])
    }

    /// Towns 1 to n in a row, with all patients in the first and all beds in the last.
    pub fn path(n: usize, patients: i32, length: i32) -> Self {
        let (mut p, mut c) = (vec![0; n], vec![0; n]);
        (p[0], c[n - 1]) = (patients, patients);
        Self {
            p,
            c,
            a: (1..n as i32).collect(),
            b: (2..=n as i32).collect(),
            l: vec![length; n - 1],
        }
    }

    pub fn try_instance(&self) -> camas::Result<Instance<'_>> {
        Instance::new(&self.p, &self.c, &self.a, &self.b, &self.l)
    }

    pub fn instance(&self) -> Instance<'_> {
        self.try_instance().unwrap()
    }

    /// By Floyd-Warshall, indexed by town number.
    pub fn distances(&self) -> Vec<Vec<i64>> {
        let n = self.p.len() + 1;
        let mut distance = vec![vec![i64::MAX / 2; n]; n];
        (0..n).for_each(|town| distance[town][town] = 0);
        for ((&a, &b), &l) in self.a.iter().zip(&self.b).zip(&self.l) {
            distance[a as usize][b as usize] = l.into();
            distance[b as usize][a as usize] = l.into();
        }
        for via in 1..n {
            for from in 1..n {
                for to in 1..n {
                    distance[from][to] =
                        distance[from][to].min(distance[from][via] + distance[via][to]);
                }
            }
        }
        distance
    }
}

/// A town's number once for each of its patients, or beds.
pub fn units(counts: &[i32]) -> Vec<i32> {
    counts.iter().zip(1..).flat_map(|(&count, town)| vec![town; count as usize]).collect()
}

pub fn cost_of(distances: &[Vec<i64>], calls: &[(i32, i32)]) -> i64 {
    calls.iter().map(|&(from, to)| distances[from as usize][to as usize]).sum()
}

/// Every sequence of `len` numbers below `base`.
pub fn sequences(base: usize, len: usize) -> impl Iterator<Item = Vec<usize>> + Clone {
    (0..base.pow(len as u32))
        .map(move |code| (0..len).map(|at| code / base.pow(at as u32) % base).collect())
}

/// Trees from paths to bushes, with towns in order or shuffled, and with lengths of 0, 1 and the largest.
pub fn any_case(max_towns: i32, max_patients: usize) -> impl Strategy<Value = Case> {
    use proptest::collection::vec;
    let length = prop_oneof![0..3, 1..1_000_000, Just(i32::MAX)];
    let names = (1..=max_towns).prop_flat_map(|n| {
        let in_order = Just(Vec::from_iter(1..=n));
        prop_oneof![1 => in_order.clone(), 3 => in_order.prop_shuffle()]
    });
    let roads = vec((any::<Index>(), length), max_towns as usize);
    let people = vec(any::<[Index; 2]>(), 0..=max_patients);
    (names, 1..=max_towns as usize, roads, people).prop_map(|(names, reach, roads, people)| {
        let n = names.len();
        let road = |(town, (back, length)): (usize, (Index, i32))| {
            [names[town - 1 - back.index(town.min(reach))], names[town], length]
        };
        let roads: Vec<_> = (1..n).zip(roads).map(road).collect();
        let mut case = Case::new(&vec![0; n], &vec![0; n], &roads);
        for [patient, bed] in people {
            case.p[patient.index(n)] += 1;
            case.c[bed.index(n)] += 1;
        }
        case
    })
}
