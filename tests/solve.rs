//! The solver against an outside assignment solver, and its refusals.

mod common;

use std::collections::HashSet;

use camas::{ErrorKind, MAX_PATIENTS, MAX_TOWNS, least_cost, solve};
use common::{Case, any_case, cost_of, seeded, sequences, units};
use pathfinding::prelude::{Matrix, kuhn_munkres_min};
use proptest::prelude::*;

fn assert_optimal(case: &Case, distances: &[Vec<i64>]) {
    let (patients, beds) = (units(&case.p), units(&case.c));
    let weights = Matrix::from_fn(patients.len(), beds.len(), |(patient, bed)| {
        distances[patients[patient] as usize][beds[bed] as usize]
    });
    let optimum = if patients.is_empty() { 0 } else { kuhn_munkres_min(&weights).0 };

    let solution = solve(&case.instance()).unwrap();
    let calls: Vec<_> = solution.calls().collect();
    assert_eq!(solution.cost(), optimum, "{case:?}");
    assert_eq!(least_cost(&case.instance()), Ok(optimum), "{case:?}");
    assert_eq!(cost_of(distances, &calls), optimum, "{case:?}");
    let (mut from, mut to): (Vec<_>, Vec<_>) = calls.into_iter().unzip();
    from.sort();
    to.sort();
    assert_eq!((from, to), (patients, beds), "{case:?}");

    let mut pairs = HashSet::new();
    assert!(solution.transfers().all(|it| it.count > 0 && pairs.insert((it.from, it.to))));
    assert!(pairs.len() < 2 * case.p.len());
}

/// Every list of n - 1 roads is tried. By Cayley's formula, n^(n-2) sets of them are trees.
#[test]
fn exactly_the_trees_are_accepted() {
    for n in 2..=5_usize {
        let mut accepted = 0;
        for ends in sequences(n, 2 * (n - 1)) {
            let roads: Vec<_> =
                ends.chunks(2).map(|it| [it[0] as i32 + 1, it[1] as i32 + 1, 1]).collect();
            match least_cost(&Case::new(&vec![0; n], &vec![0; n], &roads).instance()) {
                Ok(_) => accepted += 1,
                Err(error) => assert_eq!(error.kind(), ErrorKind::NotATree),
            }
        }
        let orders_and_directions = (1..n).product::<usize>() << (n - 1);
        assert_eq!(accepted, n.pow(n as u32 - 2) * orders_and_directions);
    }
}

/// Each labelled tree, from its Pruefer sequence, with each balanced way to give its towns surpluses.
#[test]
fn every_small_tree_is_solved() {
    for (n, most) in [(2, 3), (3, 3), (4, 3), (5, 2), (6, 1)] {
        let surpluses: Vec<Vec<i32>> = sequences(2 * most + 1, n)
            .map(|digits| digits.iter().map(|&digit| digit as i32 - most as i32).collect())
            .filter(|surplus: &Vec<_>| surplus.iter().sum::<i32>() == 0)
            .collect();
        for mut code in sequences(n, n - 2) {
            code.push(n - 1);
            let mut left = Vec::from_iter(0..n);
            let road = |at: usize| {
                let leaf = left.iter().position(|town| !code[at..].contains(town)).unwrap();
                [left.remove(leaf) as i32 + 1, code[at] as i32 + 1, 1 << at]
            };
            let mut case = Case::new(&vec![0; n], &[], &Vec::from_iter((0..n - 1).map(road)));
            let distances = case.distances();
            for surplus in &surpluses {
                case.p = surplus.iter().map(|&it| it.max(0)).collect();
                case.c = surplus.iter().map(|&it| (-it).max(0)).collect();
                assert_optimal(&case, &distances);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn random_cases_are_solved(case in any_case(40, 60)) {
        assert_optimal(&case, &case.distances());
    }
}

/// A town's count of roads is packed in 7 bits. Each leaf's patient must cross one road.
#[test]
fn hubs_of_every_size_are_peeled() {
    for leaves in 2..400 {
        let mut roads = Vec::from_iter((2..=leaves + 1).map(|leaf| [leaf, 1, 3]));
        let (mut p, mut c) = (vec![1; roads.len() + 1], vec![0; roads.len() + 1]);
        (p[0], c[0]) = (0, leaves);
        assert_eq!(least_cost(&Case::new(&p, &c, &roads).instance()), Ok(3 * i64::from(leaves)));
        roads[0] = roads[1];
        let error = least_cost(&Case::new(&p, &c, &roads).instance()).unwrap_err();
        assert_eq!(error.road(), Some(2));
    }
}

#[test]
fn each_refusal_names_its_cause_and_place() {
    use ErrorKind::*;
    type Damage = fn(&mut Case);
    let refusals: [(Damage, _, _, _, _); 12] = [
        (|it| it.p.clear(), NoTowns, None, None, "found 0"),
        (|it| it.l.push(1), SizeMismatch, None, None, "expected 3 numbers in l, found 4"),
        (|it| it.p[1] = -1, Negative, Some(2), None, "the patients of town 2"),
        (|it| it.c[3] = i32::MIN, Negative, Some(4), None, "the beds of town 4"),
        (|it| it.l[2] = -1, Negative, None, Some(3), "the length of road 3"),
        (|it| it.a[0] = 0, TownOutOfRange, None, Some(1), "numbered from 1"),
        (|it| it.b[1] = 5, TownOutOfRange, None, Some(2), "from 1 to 4, found 5"),
        (|it| it.b[1] = 2, NotATree, None, Some(2), "road 2 (towns 2 and 2)"),
        (|it| (it.a[2], it.b[2]) = (3, 1), NotATree, None, Some(3), "closes a cycle"),
        (|it| it.p[0] = 3, UnequalTotals, None, None, "patients (5), found 4"),
        // These totals agree in 32 bits.
        (|it| it.p = vec![i32::MAX, i32::MAX, 6, 0], UnequalTotals, None, None, "4294967300"),
        (|it| *it = Case::path(2, 30_000_001, 1), TooLarge, Some(1), None, "at most 30000000"),
    ];
    for (damage, kind, town, road, words) in refusals {
        let mut case = Case::example();
        damage(&mut case);
        let error = case.try_instance().and_then(|instance| solve(&instance)).unwrap_err();
        assert_eq!((error.kind(), error.town(), error.road()), (kind, town, road), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_cost_may_be_exactly_the_largest_i64() {
    // 256 * 2^24 * (2^31 - 1) + 2 * (2^31 - 1) + 1 = 2^63 - 1
    let mut case = Case::path(260, 1 << 24, i32::MAX);
    (case.c[256], case.c[259], case.l[258]) = ((1 << 24) - 1, 1, 1);
    assert_eq!(least_cost(&case.instance()), Ok(i64::MAX));
    case.l[258] = 2;
    assert_eq!(least_cost(&case.instance()).unwrap_err().kind(), ErrorKind::CostOverflow);
    let mut past_u64 = Case::path(600, 1 << 24, i32::MAX);
    std::mem::swap(&mut past_u64.a, &mut past_u64.b);
    assert_eq!(least_cost(&past_u64.instance()).unwrap_err().kind(), ErrorKind::CostOverflow);
}

#[test]
fn the_largest_size_is_solved_and_written() {
    let mut case = Case::path(MAX_TOWNS, MAX_PATIENTS as i32, 3);
    let solution = solve(&case.instance()).unwrap();
    assert_eq!(solution.cost(), 19_999_999 * 3 * 30_000_000);
    assert_eq!(solution.calls().filter(|&call| call == (1, 20_000_000)).count(), MAX_PATIENTS);

    // Roads that point upwards have to be peeled.
    std::mem::swap(&mut case.a, &mut case.b);
    // One patient who stays, for town numbers of every length.
    let towns = (0..8).flat_map(|digits| [10_usize.pow(digits), 10_usize.pow(digits) * 2 - 1]);
    case.p[0] = 0;
    towns.clone().for_each(|town| case.p[town - 1] = 1);
    case.c.clone_from(&case.p);
    let mut text = Vec::new();
    camas::text::write_answer(&solve(&case.instance()).unwrap(), &mut text).unwrap();
    let lines: HashSet<_> =
        String::from_utf8(text).unwrap().lines().skip(1).map(String::from).collect();
    assert_eq!(lines, towns.map(|town| format!("{town} {town}")).collect());

    case.p.push(0);
    assert_eq!(case.try_instance().unwrap_err().kind(), ErrorKind::TooLarge);
}
