//! What an answer earns, and why.

use std::fmt::Display;

use super::crossing::Crossing;
use crate::error::{Result, try_format};

/// What an answer earns on one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Outcome {
    /// The cost is not the least.
    Wrong,
    /// The cost is right, but the calls are not an assignment that reaches it.
    CostOnly,
    /// The cost is right and the calls reach it.
    Full,
}

impl Outcome {
    /// The share of the points: 0, 60 or 100.
    pub const fn percent(self) -> u32 {
        match self {
            Self::Wrong => 0,
            Self::CostOnly => 60,
            Self::Full => 100,
        }
    }
}

/// The judgement of one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// What the answer earns.
    pub outcome: Outcome,
    /// The instance's least cost.
    pub least_cost: i64,
    /// Why, in one line of printable ASCII. It may give away the case.
    pub reason: String,
    /// There is one when the cost is right and the calls are an assignment, but a dearer one.
    pub crossing: Option<Crossing>,
}

impl Verdict {
    pub(crate) fn new(outcome: Outcome, least_cost: i64, reason: impl Display) -> Result<Self> {
        let reason = try_format(format_args!("{reason}"))?;
        Ok(Self { outcome, least_cost, reason, crossing: None })
    }
}
