//! Whether a list of calls is an assignment: one that uses each patient and each bed exactly once.

use std::fmt::{self, Display};

use bytemuck::{Pod, Zeroable};

use crate::instance::Instance;

/// One call to `asignar`: a patient's town and the town of their bed, both counted from 1.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Call {
    pub from: i32,
    pub to: i32,
}

/// Why the calls are not an assignment. Calls are numbered from 1.
pub(super) enum Flaw {
    TooMany { patients: usize },
    TooFew { made: usize, patients: usize },
    NoSuchTown { call: usize, town: i32, towns: usize },
    NoneLeft { call: usize, town: i32, noun: &'static str, had: i32 },
}

impl Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooMany { patients } => {
                write!(f, "there are more calls than patients ({patients})")
            }
            Self::TooFew { made, patients } => {
                write!(f, "there are fewer calls ({made}) than patients ({patients})")
            }
            Self::NoSuchTown { call, town, towns } => {
                write!(f, "call {call} names town {town}, outside 1 to {towns}")
            }
            Self::NoneLeft { call, town, noun, had: 0 } => {
                write!(f, "call {call} takes a {noun} of town {town}, which has no {noun}s")
            }
            Self::NoneLeft { call, town, noun, had } => {
                write!(f, "call {call} takes a {noun} of town {town}, which has only {had}, ")?;
                write!(f, "already taken by earlier calls")
            }
        }
    }
}

/// `scratch` has a slot for each town. If the calls are an assignment, it is left all zeros.
pub(super) fn check_assignment(
    instance: &Instance,
    calls: &[Call],
    scratch: &mut [i32],
) -> Result<(), Flaw> {
    let patients = instance.total_patients;
    if calls.len() > patients {
        return Err(Flaw::TooMany { patients });
    }
    if calls.len() < patients {
        return Err(Flaw::TooFew { made: calls.len(), patients });
    }
    take_each_once(calls.iter().map(|call| call.from), instance.p, "patient", scratch)?;
    take_each_once(calls.iter().map(|call| call.to), instance.c, "bed", scratch)
}

/// Takes one of `counts` from each of `towns`, and keeps in `left` how many each town still has.
fn take_each_once(
    towns: impl Iterator<Item = i32>,
    counts: &[i32],
    noun: &'static str,
    left: &mut [i32],
) -> Result<(), Flaw> {
    left.copy_from_slice(counts);
    for (town, call) in towns.zip(1..) {
        // A town under 1 wraps round to an index that is far too large.
        let index = (town as usize).wrapping_sub(1);
        match left.get_mut(index) {
            None => return Err(Flaw::NoSuchTown { call, town, towns: counts.len() }),
            Some(0) => return Err(Flaw::NoneLeft { call, town, noun, had: counts[index] }),
            Some(left) => *left -= 1,
        }
    }
    Ok(())
}
