//! What is known of one run of a solution, once it is over.

use camas::Outcome;

use crate::judge::sandbox::not_started::{MAY_BE_CONFINEMENT, NotStarted};

/// How a run ended. The report and the JSON call this its verdict.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// The program exited with status 0, and the library scored what it printed.
    Answered(Outcome),
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    Crashed,
    /// The file is no program. That is a verdict only in a class, and an error for a single solution.
    NotStarted,
}

impl Ending {
    pub fn name(self) -> &'static str {
        match self {
            Self::Answered(Outcome::Full) => "full",
            Self::Answered(Outcome::CostOnly) => "cost-only",
            Self::Answered(Outcome::Wrong) => "wrong",
            Self::TimeLimit => "time-limit",
            Self::MemoryLimit => "memory-limit",
            Self::OutputLimit => "output-limit",
            Self::Crashed | Self::NotStarted => "crashed",
        }
    }

    pub fn percent(self) -> u32 {
        if let Self::Answered(outcome) = self { outcome.percent() } else { 0 }
    }

    pub fn is_full(self) -> bool {
        self == Self::Answered(Outcome::Full)
    }

    /// A mistake is a failure that a small input may show too. Passing a limit is not one.
    pub fn is_mistake(self) -> bool {
        matches!(self, Self::Answered(Outcome::Wrong | Outcome::CostOnly) | Self::Crashed)
    }
}

/// How badly a run went, from the worst. A report shows the first failure in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    NoPoints,
    WrongCalls,
    /// It printed the right cost and nothing else, where it had calls to make.
    NoCalls,
    Full,
}

/// How to learn more of a crash. A report gives it only once.
#[derive(Clone, Copy, PartialEq)]
pub enum Advice {
    UseSanitizers,
    MayBeConfinement,
}

impl Advice {
    pub fn text(self) -> &'static str {
        match self {
            // The line is broken here, so that the report does not break it among the flags.
            Self::UseSanitizers => {
                "To find the line behind the SIGSEGV, judge again with\n\
                 CXX=\"g++ -g -fsanitize=address,undefined\" and --time-limit 10"
            }
            Self::MayBeConfinement => MAY_BE_CONFINEMENT,
        }
    }
}

pub struct RunRecord {
    pub ending: Ending,
    pub rank: Rank,
    pub reason: String,
    pub advice: Option<Advice>,
    /// These are the lines of standard error that tell of a failure, made safe to print.
    pub last_errors: Vec<String>,
    pub cpu_seconds: f64,
    pub peak_mib: f64,
}

impl From<&NotStarted> for RunRecord {
    fn from(cause: &NotStarted) -> Self {
        Self {
            ending: Ending::NotStarted,
            rank: Rank::NoPoints,
            reason: format!("cannot run: {cause}"),
            advice: None,
            last_errors: Vec::new(),
            cpu_seconds: 0.0,
            peak_mib: 0.0,
        }
    }
}
