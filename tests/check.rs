//! The checker against brute force, and the subtasks at their edges.

mod common;

use camas::{ErrorKind, Outcome, SUBTASKS, check, least_cost, solve, subtasks};
use common::{Case, any_case, cost_of, seeded, sequences, units};
use proptest::prelude::*;
use proptest::sample::Index;

fn assert_judged(case: &Case, distances: &[Vec<i64>], optimum: i64, calls: &[(i32, i32)]) {
    let verdict = check(&case.instance(), optimum, calls.iter().copied()).unwrap();
    let cost = cost_of(distances, calls);
    if cost == optimum {
        return assert_eq!((verdict.outcome, verdict.crossing), (Outcome::Full, None));
    }
    assert_eq!(verdict.outcome, Outcome::CostOnly);
    let crossing = verdict.crossing.unwrap();
    assert_eq!(crossing.excess, (cost - optimum) as u128);

    let road = crossing.road - 1;
    let (a, b, length) = (case.a[road] as usize, case.b[road] as usize, i64::from(case.l[road]));
    let beyond = |town: i32| distances[town as usize][b] < distances[town as usize][a];
    let [one, other] = crossing.calls.map(|number| calls[number - 1]);
    assert!(beyond(one.0) != beyond(one.1) && beyond(other.0) != beyond(other.1));
    assert_ne!(beyond(one.0), beyond(other.0));
    let swapped = cost_of(distances, &[(one.0, other.1), (other.0, one.1)]);
    assert!(swapped + 2 * length <= cost_of(distances, &[one, other]));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn every_assignment_of_a_small_case_is_judged_rightly(case in any_case(8, 5)) {
        let (patients, beds, distances) = (units(&case.p), units(&case.c), case.distances());
        let assignments: Vec<Vec<_>> = sequences(beds.len(), beds.len())
            .filter(|order| (0..beds.len()).all(|bed| order.contains(&bed)))
            .map(|order| patients.iter().zip(order).map(|(&from, bed)| (from, beds[bed])).collect())
            .collect();
        let optimum = assignments.iter().map(|calls| cost_of(&distances, calls)).min().unwrap();
        for calls in &assignments {
            assert_judged(&case, &distances, optimum, calls);
        }
    }

    #[test]
    fn one_swap_in_a_larger_case_is_judged_rightly(case in any_case(60, 80), swap: [Index; 2]) {
        let solution = solve(&case.instance()).unwrap();
        let mut calls: Vec<_> = solution.calls().collect();
        prop_assume!(!calls.is_empty());
        let [one, other] = swap.map(|index| index.index(calls.len()));
        (calls[one].1, calls[other].1) = (calls[other].1, calls[one].1);
        assert_judged(&case, &case.distances(), solution.cost(), &calls);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Large enough for calls that span many blocks of the table of ancestors.
    #[test]
    fn shuffled_beds_are_judged_rightly(case in any_case(250, 300), keys: [u8; 300]) {
        let mut beds = Vec::from_iter(keys.into_iter().zip(units(&case.c)));
        beds.sort();
        let calls = Vec::from_iter(units(&case.p).into_iter().zip(beds.into_iter().map(|it| it.1)));
        assert_judged(&case, &case.distances(), least_cost(&case.instance()).unwrap(), &calls);
    }
}

#[test]
fn calls_that_are_no_assignment_earn_the_cost_alone() {
    let case = Case::example();
    let start = [(1, 4), (1, 3), (3, 3)];
    for (last, words) in [
        (&[][..], "fewer calls (3) than patients (4)"),
        (&[(2, 3), (2, 3)], "more calls than patients"),
        (&[(0, 3)], "call 4 names town 0"),
        (&[(2, 5)], "call 4 names town 5"),
        (&[(i32::MIN, 3)], "call 4 names town -2147483648"),
        (&[(1, 3)], "call 4 takes a patient of town 1, which has only 2, already taken"),
        (&[(2, 1)], "call 4 takes a bed of town 1, which has no beds"),
        (&[(2, 4)], "call 4 takes a bed of town 4"),
    ] {
        let verdict = check(&case.instance(), 22, [&start, last].concat()).unwrap();
        assert_eq!((verdict.outcome, verdict.crossing), (Outcome::CostOnly, None));
        assert!(verdict.reason.contains(words), "{}", verdict.reason);
    }
    let endless = check(&case.instance(), 22, std::iter::repeat((1, 3))).unwrap();
    assert_eq!(endless.outcome, Outcome::CostOnly);
}

#[test]
fn a_wrong_cost_earns_nothing_whatever_the_calls() {
    let verdict = check(&Case::example().instance(), 23, [(1, 4), (1, 3), (3, 3), (2, 3)]).unwrap();
    assert_eq!((verdict.outcome, verdict.least_cost), (Outcome::Wrong, 22));
}

#[test]
fn an_excess_past_64_bits_is_exact() {
    let (n, each) = (200_000, 150_000);
    let mut case = Case::path(n, each, i32::MAX);
    (case.p[n - 1], case.c[0]) = (each, each);
    assert_eq!(least_cost(&case.instance()), Ok(0));
    let calls = (0..each).flat_map(|_| [(1, n as i32), (n as i32, 1)]);
    let crossing = check(&case.instance(), 0, calls).unwrap().crossing.unwrap();
    assert_eq!(crossing.excess, 300_000 * 199_999 * i32::MAX as u128);
}

#[test]
fn subtasks_and_bounds_are_exact() {
    let digits = |case: &Case| {
        let found = subtasks(&case.instance()).map_err(|error| error.kind())?;
        Ok(found.map(|subtask| subtask.number.to_string()).collect::<String>())
    };
    let beyond = Err(ErrorKind::ContestBounds);
    for (case, expected) in [
        (Case::example(), Ok("456")),
        (Case::path(1, 0, 1), Ok("23456")),
        (Case::path(2, 1, 1), Ok("123456")),
        (Case::path(2000, 100, 1), Ok("23456")),
        (Case::path(2000, 101, 1), Ok("2356")),
        (Case::path(2001, 100, 1), Ok("236")),
        (Case::path(200_000, 300_000, 1_000_000), Ok("236")),
        (Case::new(&[2, 0, 0], &[0, 1, 1], &[[2, 3, 1], [1, 2, 1]]), Ok("3456")),
        (Case::new(&[2, 0, 0], &[0, 1, 1], &[[1, 2, 1], [3, 2, 1]]), Ok("456")),
        (Case::new(&[0; 3], &[0; 3], &[[1, 2, 1], [1, 2, 1]]), Err(ErrorKind::NotATree)),
        (Case::path(200_001, 1, 1), beyond),
        (Case::path(2, 300_001, 1), beyond),
        (Case::path(2, 1, 1_000_001), beyond),
        (Case::path(2, 1, 0), beyond),
    ] {
        assert_eq!(digits(&case), expected.map(String::from));
    }
    assert_eq!(SUBTASKS.map(|subtask| subtask.points), [5, 5, 20, 10, 15, 45]);
}
