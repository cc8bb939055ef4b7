//! What peeling needs to know of a town: how many roads it has left, and where the last one leads.

use bytemuck::{Pod, Zeroable};

use crate::instance::MAX_TOWNS;

/// A town's roads in 32 bits: their count, and the XOR of the towns that they lead to. When one road
/// is left, the XOR is the town at its other end.
///
/// ```text
///                              count    XOR of the neighbours (25 bits)
/// roads to towns 5, 6 and 9    0000011  0…01010     5 ^ 6 ^ 9
/// the road to 6 is removed     0000010  0…01100     5 ^ 9
/// the road to 9 is removed     0000001  0…00101     a leaf, whose neighbour is 5
/// ```
///
/// Seven bits count only up to 127. A hub with more roads sets them aside in bundles of 64, counted
/// in an array of their own, and takes a bundle back when its count falls under 64. So the count is
/// right whenever it is under 64, and only 0 and 1 matter.
///
/// Two plain numbers would need no bundles, but twice the cache. With them, `evaluador` takes about
/// 25% longer on 2,000,000 towns, and no longer at the contest's size.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Junction(u32);

/// Adding this adds 1 to the count.
const ONE_ROAD: u32 = MAX_TOWNS.next_power_of_two() as u32;
const MOST_ROADS: u32 = u32::MAX / ONE_ROAD;
const ROADS_IN_A_BUNDLE: u32 = MOST_ROADS.div_ceil(2);

impl Junction {
    pub(super) fn roads(self) -> u32 {
        self.0 / ONE_ROAD
    }

    /// This is a town only while there is exactly one road.
    pub(super) fn last_neighbour(self) -> u32 {
        self.0 % ONE_ROAD
    }

    pub(super) fn add_road(&mut self, neighbour: u32, bundles: &mut u32) {
        debug_assert!(neighbour < ONE_ROAD);
        if self.roads() == MOST_ROADS {
            self.0 -= ROADS_IN_A_BUNDLE * ONE_ROAD;
            *bundles += 1;
        }
        self.0 = (self.0 ^ neighbour) + ONE_ROAD;
    }

    pub(super) fn remove_road(&mut self, neighbour: u32, bundles: &mut u32) {
        debug_assert!(self.roads() > 0);
        self.0 = (self.0 ^ neighbour) - ONE_ROAD;
        if self.roads() == ROADS_IN_A_BUNDLE - 1 && *bundles > 0 {
            self.0 += ROADS_IN_A_BUNDLE * ONE_ROAD;
            *bundles -= 1;
        }
    }
}
