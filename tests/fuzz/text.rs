//! Holds the reader and the checker to the reference. The first two bytes say how to split the rest.
#![no_main]

#[path = "../common/reference.rs"]
mod reference;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((sizes, text)) = data.split_at_checked(2) {
        reference::assert_reader_agrees(text, sizes);
        reference::assert_checker_agrees(text, sizes);
    }
});
