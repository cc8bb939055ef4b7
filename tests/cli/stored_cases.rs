//! `camas judge` and `camas validate` take cases as people keep them.

use std::fs::{self, File};
use std::io::Write;

use zip::write::SimpleFileOptions;

use crate::workspace::{ANSWER, EXAMPLE, Workspace};

fn with_a_right_script() -> Workspace {
    let here = Workspace::new();
    here.script(&format!("echo {ANSWER}"));
    here
}

fn write_zip(here: &Workspace, name: &str, entries: &[(&str, &str)]) {
    here.write(name, "");
    let mut zip = zip::ZipWriter::new(File::create(here.path(name)).unwrap());
    for (name, text) in entries {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
}

/// Both commands must find them all.
fn assert_cases(here: &Workspace, path: &str, expected: &[&str]) {
    let printed = here.shell(&format!("camas judge script --cases {path}"), 0);
    let names = printed.lines().filter_map(|line| Some(line.split_once(" full ")?.0.trim_end()));
    assert_eq!(Vec::from_iter(names), expected, "{printed}");
    let valid = here.shell(&format!("camas validate {path}"), 0);
    assert_eq!(valid.matches(": valid: ").count(), expected.len(), "{valid}");
}

#[test]
fn a_folder_and_its_zip_give_the_same_cases_in_natural_order() {
    let here = with_a_right_script();
    let cases = ["c10.in", "c2.in", "c2.IN", "CASO1.IN", "solution/c2.in", "a/b/input/input7.txt"];
    let clutter = ["._c2.in", ".git/x.in", "__MACOSX/c2.in", "notes.txt", "input.txt"];
    let entries =
        [&cases.map(|name| (name, EXAMPLE))[..], &clutter.map(|name| (name, "\0"))].concat();
    entries.iter().for_each(|(name, text)| here.write(&format!("kept/{name}"), text));
    here.shell("ln -s .. kept/a/loop", 0);
    write_zip(&here, "kept.ZIP", &entries);
    for path in ["kept", "kept.ZIP"] {
        assert_cases(
            &here,
            path,
            &["CASO1", "a/b/input/input7", "c2", "c2+", "c10", "solution/c2"],
        );
    }
    assert_cases(&here, "kept/CASO1.IN", &["CASO1"]);
    here.expect(
        "camas judge script --cases kept.ZIP --only solution/c2 --keep k && cat k/cases/*/c2.out",
        0,
        ANSWER,
    );
}

#[test]
fn a_task_folder_gives_its_cases_and_no_zip_is_passed_over_in_silence() {
    let here = with_a_right_script();
    write_zip(&here, "task/casos.zip", &[("S456E01.in", EXAMPLE), ("secret\\x.in", EXAMPLE)]);
    write_zip(&here, "task/kits/camas-cpp.zip", &[("camas1.in", EXAMPLE)]);
    assert_cases(&here, "task", &["S456E01", "secret/x"]);
    assert!(!here.shell("camas validate task", 0).contains("warning"));
    write_zip(&here, "cases/more.zip", &[("x.in", EXAMPLE)]);
    here.expect("camas validate cases", 0, "cases/more.zip: warning: not opened");
}

#[test]
fn a_wrong_answer_of_the_jury_is_an_error_but_a_wrong_out_is_a_warning() {
    for (input, answer, code) in [
        ("x.in", "x.dat", 2),
        ("X.IN", "X.ANS", 2),
        ("input/input3.txt", "output/output3.txt", 2),
        ("x.in", "x.out", 0),
    ] {
        let here = with_a_right_script();
        here.write(&format!("it/{input}"), EXAMPLE);
        here.write(&format!("it/{answer}"), "23");
        write_zip(&here, "it.zip", &[(input, EXAMPLE), (answer, "23")]);
        for path in ["it", "it.zip", &format!("it/{input}")] {
            let words = format!("{answer}: expected the least cost, 22, found 23");
            here.expect(&format!("camas judge script --cases {path}"), code, &words);
        }
    }
}

#[test]
fn a_bad_zip_is_refused_and_leaves_nothing() {
    let here = with_a_right_script();
    write_zip(&here, "good.zip", &[("x.in", EXAMPLE)]);
    let good = fs::read(here.path("good.zip")).unwrap();
    let directory = good.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    let patched = |offset: usize, value: u32| {
        let mut bytes = good.clone();
        bytes[directory + offset..][..4].copy_from_slice(&value.to_le_bytes());
        bytes
    };
    let (checksum, size) = (16, 24);
    write_zip(&here, "escapes.zip", &[("../../../escaped.in", EXAMPLE)]);
    here.shell("mkdir tmp", 0);
    for (bytes, words) in [
        (good[..good.len() / 2].to_vec(), "damaged, or not a zip"),
        (patched(checksum, 0), "cannot unpack x.in"),
        (patched(size, 5), "cannot unpack x.in"),
        (patched(size, 2 << 30), "expected at most 1024 MiB once unpacked, found 2048"),
        (fs::read(here.path("escapes.zip")).unwrap(), "escaped.in would land outside"),
    ] {
        fs::write(here.path("bad.zip"), bytes).unwrap();
        here.expect("TMPDIR=tmp camas judge script --cases bad.zip", 2, words);
        here.expect("TMPDIR=tmp camas validate bad.zip", 2, "bad.zip: ");
    }
    assert_eq!(here.shell("rmdir tmp && find . -name escaped.in", 0), "");
    here.expect("mkfifo cases/pipe.in; camas validate cases", 2, "pipe.in is not a regular file");
}
