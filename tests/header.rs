//! The committed header is the one that cbindgen generates, and it documents every item.

const COMMITTED: &str = include_str!("../include/camas.h");
/// They are in the order in which the header should read.
const SOURCES: [&str; 5] = ["instance", "ffi/solve", "ffi/error", "ffi/grade", "ffi/text"];

#[test]
fn the_header_is_fresh() {
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let mut builder = cbindgen::Builder::new().with_config(config);
    for source in SOURCES {
        builder = builder.with_src(format!("src/{source}.rs"));
    }
    let generated = concat!(env!("CARGO_TARGET_TMPDIR"), "/camas.h");
    builder.generate().unwrap().write_to_file(generated);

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
