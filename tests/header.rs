//! The committed header is the one that cbindgen generates, and it documents every item.
#![cfg(feature = "capi")]

const COMMITTED: &str = include_str!("../include/camas.h");

#[test]
fn the_header_is_fresh() {
    let generated = concat!(env!("OUT_DIR"), "/camas.h");
    let fresh = std::fs::read_to_string(generated).unwrap() == COMMITTED;
    assert!(fresh, "include/camas.h is stale: cp '{generated}' include/camas.h");
}

#[test]
fn every_item_and_field_has_a_comment() {
    let (mut previous, mut items) = ("", 0);
    for line in COMMITTED.lines() {
        let is_field = line.starts_with("  ") && line.ends_with(';') && !line.ends_with(");");
        let is_item = line.starts_with(char::is_lowercase) && !line.starts_with("extern");
        if is_field || is_item || (line.starts_with("#define") && line != "#define CAMAS_H") {
            assert!(previous.trim_start().starts_with("//"), "no comment above: {line}");
            items += 1;
        }
        previous = line;
    }
    assert!(items > 50);
}
