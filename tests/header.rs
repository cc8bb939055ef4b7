//! The committed header is the one that cbindgen generates, and it documents every item.

use std::{env, fs};

const HEADER: &str = "include/camas.h";

fn generated() -> String {
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src("src/lib.rs");
    let mut header = Vec::new();
    builder.generate().unwrap().write(&mut header);
    String::from_utf8(header).unwrap()
}

#[test]
fn the_header_is_fresh() {
    let generated = generated();
    let is_fresh = || fs::read_to_string(HEADER).is_ok_and(|committed| committed == generated);
    // `make header` sets this. A fresh header keeps its date, so that nothing is built again.
    if env::var_os("CAMAS_WRITE_HEADER").is_some() && !is_fresh() {
        fs::write(HEADER, &generated).unwrap();
    }
    assert!(is_fresh(), "{HEADER} is stale: run `make -C cpp header`");
}

#[test]
fn camas_is_the_first_function() {
    let header = generated();
    let mut declarations = header.lines().filter(|line| line.starts_with(char::is_lowercase));
    let first = declarations.find(|line| line.contains('(') && !line.starts_with("typedef"));
    assert_eq!(first, Some("int64_t camas(size_t n,"));
}

#[test]
fn every_item_and_field_has_a_comment() {
    let header = generated();
    let (mut previous, mut items) = ("", 0);
    for line in header.lines() {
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
