//! Names the road at fault when the roads are not a tree. The method is union-find.

use crate::error::{Error, ErrorKind, Field};
use crate::instance::Instance;

/// The roads must hold a cycle. `leaders` is scratch space, with a slot for each town.
#[cold]
pub(super) fn first_cycle(instance: &Instance, leaders: &mut [u32]) -> Error {
    for (leader, town) in leaders.iter_mut().zip(0..) {
        *leader = town;
    }
    let closing_road = instance.roads().position(|road| {
        let one = find_leader(leaders, road.a);
        let other = find_leader(leaders, road.b);
        leaders[one] = other as u32;
        one == other
    });
    let road = closing_road.expect("N - 1 roads are a tree or hold a cycle");
    let message = format_args!(
        "expected the roads to form a tree, found that road {} (towns {} and {}) closes a cycle",
        road + 1,
        instance.a[road],
        instance.b[road]
    );
    Error::new(ErrorKind::NotATree, message).at(Field::FirstTown(road))
}

/// Finds the town that stands for all those joined to `town`, and halves the path on the way.
fn find_leader(leaders: &mut [u32], mut town: usize) -> usize {
    while leaders[town] as usize != town {
        leaders[town] = leaders[leaders[town] as usize];
        town = leaders[town] as usize;
    }
    town
}
