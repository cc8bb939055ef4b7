//! Cases: made at random, listed in the built-in suite, or stored by the user.

pub mod arrays;
pub mod case;
pub mod random;
pub mod source;
pub mod stored;
pub mod suite;
