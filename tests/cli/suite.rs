//! Each subtask's cases in the built-in suite go as far as its bounds allow.

use std::collections::BTreeMap;
use std::fs::File;

use camas::text::Input;

use crate::measures::{Case, Tree};
use crate::workspace::Workspace;

const LONGEST_ROAD: i64 = 1_000_000;
/// A case may stop just short of a bound, as a trip from town N to town 2 does.
const ENOUGH_PERCENT: i64 = 98;

struct Bounds {
    subtask: u32,
    towns: i64,
    patients: i64,
}

const SUBTASKS: [Bounds; 6] = [
    Bounds { subtask: 1, towns: 200_000, patients: 1 },
    Bounds { subtask: 2, towns: 200_000, patients: 300_000 },
    Bounds { subtask: 3, towns: 200_000, patients: 300_000 },
    Bounds { subtask: 4, towns: 2000, patients: 100 },
    Bounds { subtask: 5, towns: 2000, patients: 300_000 },
    Bounds { subtask: 6, towns: 200_000, patients: 300_000 },
];

impl Bounds {
    fn roads(&self) -> i64 {
        self.towns - 1
    }

    fn km(&self) -> i64 {
        self.patients * self.roads() * LONGEST_ROAD
    }

    fn is_a_path_from_town_1(&self) -> bool {
        self.subtask == 3
    }
}

/// A yes counts as 1, and a no as 0.
struct Extreme {
    name: &'static str,
    measure: fn(&Case) -> i64,
    bound: fn(&Bounds) -> i64,
}

const EXTREMES: [Extreme; 9] = [
    Extreme { name: "roads below town 1", measure: |case| case.tree.depth(), bound: Bounds::roads },
    Extreme {
        name: "roads at one town",
        measure: |case| case.tree.widest_hub(),
        bound: |bounds| if bounds.is_a_path_from_town_1() { 2 } else { bounds.roads() },
    },
    Extreme {
        name: "km that one town's patients go towards town 1",
        measure: |case| case.km_of_one_crowd(1),
        bound: Bounds::km,
    },
    Extreme {
        name: "km that one town's patients go away from town 1",
        measure: |case| case.km_of_one_crowd(-1),
        bound: Bounds::km,
    },
    Extreme {
        name: "towns in use, where trips are long although a bed is near",
        measure: |case| if case.goes_past_near_beds() { case.towns_in_use() } else { 0 },
        // A lone patient has no other bed to go past.
        bound: |bounds| {
            if bounds.patients == 1 { 0 } else { bounds.towns.min(2 * bounds.patients) }
        },
    },
    Extreme {
        name: "a patient leaves town 1",
        measure: |case| (case.p.first() > case.c.first()).into(),
        bound: |_| 1,
    },
    Extreme {
        name: "a patient leaves town N",
        measure: |case| (case.p.last() > case.c.last()).into(),
        bound: |_| 1,
    },
    Extreme {
        name: "town 1 is on the way",
        measure: |case| case.passes_through_town_1().into(),
        bound: |bounds| (!bounds.is_a_path_from_town_1()).into(),
    },
    Extreme {
        name: "town 1 is off the way",
        measure: |case| case.travels_without_town_1().into(),
        bound: |_| 1,
    },
];

/// Gives each input of the suite, by its name.
fn suite(seed: u64) -> BTreeMap<String, Input> {
    let here = Workspace::new();
    let names = here.shell(&format!("camas generate . --seed {seed}"), 0);
    let read = |name| Input::read(File::open(here.path(name)).unwrap()).unwrap();
    names.lines().map(|name| (name.into(), read(name))).collect()
}

/// Each extreme must also be reached with patients and beds exchanged.
fn shortfalls(suite: &BTreeMap<String, Input>) -> Vec<String> {
    let mut most = BTreeMap::new();
    for input in suite.values() {
        let instance = input.instance();
        let subtasks = Vec::from_iter(camas::subtasks(&instance).unwrap());
        let [p, c, a, b, l] = instance.slices();
        let tree = Tree::new(a, b, l);
        for (side, case) in [("", Case::new(p, c, &tree)), (", mirrored", Case::new(c, p, &tree))] {
            for (row, extreme) in EXTREMES.iter().enumerate() {
                let found = (extreme.measure)(&case);
                for subtask in &subtasks {
                    let most = most.entry((subtask.number, row, side)).or_insert(0);
                    *most = found.max(*most);
                }
            }
        }
    }
    assert_eq!(most.len(), SUBTASKS.len() * EXTREMES.len() * 2);

    let mut shortfalls = Vec::new();
    for ((subtask, row, side), found) in most {
        let Extreme { name, bound, .. } = EXTREMES[row];
        let bound = bound(SUBTASKS.iter().find(|bounds| bounds.subtask == subtask).unwrap());
        if found * 100 < bound * ENOUGH_PERCENT {
            shortfalls.push(format!("subtask {subtask}: {name}{side}: {found} of {bound}"));
        }
    }
    shortfalls
}

/// A large crowd on a tree whose roads come in order has an exact mirror, but for the lengths.
fn missing_mirrors(suite: &BTreeMap<String, Input>) -> Vec<String> {
    let is_crowd = |counts: &[i32]| counts.contains(&300_000);
    let mut missing = Vec::new();
    for (name, input) in suite {
        let [p, c, a, b, _] = input.instance().slices();
        let is_large_and_in_order = b.iter().copied().eq(2..=200_000);
        let is_mirror = |other: &Input| other.instance().slices()[..4] == [c, p, a, b];
        if is_large_and_in_order && (is_crowd(p) || is_crowd(c)) && !suite.values().any(is_mirror) {
            missing.push(format!("{name} has no mirror"));
        }
    }
    missing
}

#[test]
fn each_subtask_reaches_its_bounds() {
    for seed in [1, 2026] {
        let suite = suite(seed);
        let faults = [shortfalls(&suite), missing_mirrors(&suite)].concat();
        assert!(faults.is_empty(), "with seed {seed}:\n{}", faults.join("\n"));
    }
}
