//! The C ABI: pointers become slices and errors become codes. Its doc comments become the header,
//! whose opening comment (in cbindgen.toml) states the contract that every function relies on.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

// The header follows this order, and should open with `camas`.
mod solve;

mod error;
mod grade;
mod text;
