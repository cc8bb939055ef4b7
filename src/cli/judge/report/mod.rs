//! The judge's results, for a person or a program to read.

pub mod class;
mod drawing;
pub mod json;
mod notes;
pub mod progress;
pub mod reproduce;
pub mod rows;
mod style;
pub mod summary;
