//! All that a walk needs to know.

use super::order::{Order, Stop, order_towns};
use crate::error::Result;
use crate::instance::Instance;
use crate::memory::Buffer;
use crate::tree::Tree;

/// Once it is made, nothing can fail, and the instance is not looked at again.
#[cfg_attr(not(feature = "capi"), allow(dead_code))]
pub(crate) struct Plan {
    pub cost: i64,
    /// How many patients of each town get a bed at home. Its memory has room for twice as many.
    pub(super) stays: Buffer<i32>,
    pub(super) stops: Buffer<Stop>,
    pub(super) patients: usize,
    /// How many patients must leave their town.
    pub(super) movers: usize,
    /// How many towns have a patient or a bed.
    pub(super) busy_towns: usize,
}

impl Plan {
    pub(crate) fn new(instance: &Instance) -> Result<Self> {
        let tree = Tree::new(instance)?;
        let cost = tree.least_cost;
        let Order { stops, spare } = order_towns(instance, tree);
        let mut stays = spare.reuse_as(instance.towns());
        let mut stayers = 0;
        let mut busy_towns = 0;
        for ((stay, &patients), &beds) in stays.iter_mut().zip(instance.p).zip(instance.c) {
            *stay = patients.min(beds);
            stayers += *stay;
            busy_towns += u32::from(patients + beds > 0);
        }
        let patients = instance.total_patients;
        let movers = patients - stayers as usize;
        Ok(Self { cost, stays, stops, patients, movers, busy_towns: busy_towns as usize })
    }
}
