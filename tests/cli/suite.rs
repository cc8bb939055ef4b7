//! Each subtask's cases in the built-in suite go as far as its bounds allow.

use crate::measures::{Case, Input, Tree};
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

/// These ignore the patients and the beds, so they have no mirror.
const EXTREMES_OF_TREES: [Extreme; 2] = [
    Extreme { name: "roads below town 1", measure: |case| case.tree.depth(), bound: Bounds::roads },
    Extreme {
        name: "roads at one town",
        measure: |case| case.tree.widest_hub(),
        bound: |bounds| if bounds.is_a_path_from_town_1() { 2 } else { bounds.roads() },
    },
];

const EXTREMES_OF_TRIPS: [Extreme; 7] = [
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

/// An extreme that some case of a subtask must reach, as it is or with patients and beds exchanged.
struct Goal {
    bounds: &'static Bounds,
    extreme: &'static Extreme,
    is_mirrored: bool,
    most: i64,
}

impl Goal {
    fn all() -> Vec<Self> {
        let mut goals = Vec::new();
        for bounds in &SUBTASKS {
            for extreme in EXTREMES_OF_TREES.iter().chain(&EXTREMES_OF_TRIPS) {
                goals.push(Self { bounds, extreme, is_mirrored: false, most: 0 });
            }
            for extreme in &EXTREMES_OF_TRIPS {
                goals.push(Self { bounds, extreme, is_mirrored: true, most: 0 });
            }
        }
        goals
    }

    fn bound(&self) -> i64 {
        (self.extreme.bound)(self.bounds)
    }

    fn is_reached(&self) -> bool {
        self.most * 100 >= self.bound() * ENOUGH_PERCENT
    }

    fn describe(&self) -> String {
        let Self { bounds, extreme, most, .. } = self;
        let side = if self.is_mirrored { ", mirrored" } else { "" };
        format!("subtask {}: {}{side}: {most} of {}", bounds.subtask, extreme.name, self.bound())
    }
}

/// `names` lists the suite's inputs in order, one on each line.
fn shortfalls(here: &Workspace, names: &str) -> Vec<String> {
    let mut goals = Goal::all();
    // The hardest cases are last, so starting there spares reading most of the others.
    for name in names.lines().rev() {
        if goals.is_empty() {
            break;
        }
        let (subtasks, _) = name.split_once('E').unwrap();
        let is_covered = |goal: &&mut Goal| subtasks.contains(&goal.bounds.subtask.to_string());
        let input = Input::read(&here.path(name));
        let tree = Tree::new(&input);
        let plain = Case::new(&input.p, &input.c, &tree);
        let mirrored = Case::new(&input.c, &input.p, &tree);
        for goal in goals.iter_mut().filter(is_covered) {
            let case = if goal.is_mirrored { &mirrored } else { &plain };
            goal.most = goal.most.max((goal.extreme.measure)(case));
        }
        goals.retain(|goal| !goal.is_reached());
    }
    goals.iter().map(Goal::describe).collect()
}

/// A large crowd on a tree whose roads come in order has an exact mirror, but for the lengths.
fn missing_mirrors(here: &Workspace) -> Vec<String> {
    let names = here.shell("grep -lx -e '300000 0' -e '0 300000' *.in", 0);
    let mut crowds =
        Vec::from_iter(names.lines().map(|name| (name, Input::read(&here.path(name)))));
    crowds.retain(|(_, input)| input.b.iter().copied().eq(2..=200_000));
    assert!(!crowds.is_empty());

    let mut missing = Vec::new();
    for (name, input) in &crowds {
        let is_mirror =
            |other: &Input| other.p == input.c && other.c == input.p && other.a == input.a;
        if !crowds.iter().any(|(_, other)| is_mirror(other)) {
            missing.push(format!("{name} has no mirror"));
        }
    }
    missing
}

#[test]
fn each_subtask_reaches_its_bounds() {
    for seed in [1, 2026] {
        let here = Workspace::new();
        let names = here.shell(&format!("camas generate . --seed {seed}"), 0);
        let mut faults = shortfalls(&here, &names);
        // A seed changes only the lengths of those cases, so once is enough.
        if seed == 1 {
            faults.extend(missing_mirrors(&here));
        }
        assert!(faults.is_empty(), "with seed {seed}:\n{}", faults.join("\n"));
    }
}
