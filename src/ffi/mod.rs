//! The C ABI: pointers become slices and errors become codes. Its doc comments become the header,
//! whose opening comment (in cbindgen.toml) states the contract that every function relies on.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod error;
mod grade;
mod solve;
mod text;
