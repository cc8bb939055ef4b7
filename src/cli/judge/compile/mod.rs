//! Turns a solution's file into a program, with the commands that CMS uses.

pub mod compiler;
mod cxx;
mod headers;
mod installed;
pub mod jdk;
pub mod kind;
pub mod messages;
pub mod program;
pub mod tool;
