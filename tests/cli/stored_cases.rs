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
        ("INPUT/INPUT0.TXT", "OUTPUT/OUTPUT0.TXT", 2),
        ("input.000", "output.000", 2),
        ("input_2.txt", "output_2.txt", 2),
        ("tests/01", "tests/01.a", 2),
        ("in/01.txt", "out/01.txt", 2),
        ("X.INP", "X.OUT", 0),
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
fn an_answer_is_paired_with_a_name_in_latin1() {
    let here = with_a_right_script();
    here.shell(r"cp cases/example.in $'cases/a\xf1o.in'; echo 23 > $'cases/a\xf1o.dat'", 0);
    here.expect("camas judge script --cases cases", 2, "expected the least cost, 22, found 23");
}

#[test]
fn a_file_that_reads_as_a_case_is_one_whatever_its_name() {
    let here = with_a_right_script();
    let utf8_marked = format!("\u{feff}{}", EXAMPLE.replace('\n', "\r\n"));
    let with_its_answer = format!("{EXAMPLE}{}22\n", " ".repeat(100_000));
    let entries = [
        ("1.in", EXAMPLE),
        // It sorts before `1.in`, which must keep its name all the same.
        ("1.case", EXAMPLE),
        ("caso3.txt", &utf8_marked),
        ("input.000", EXAMPLE),
        ("input_2.txt", EXAMPLE),
        ("tests/01", EXAMPLE),
        ("cut.txt", &EXAMPLE[..18]),
        ("longer.txt", &with_its_answer),
        ("cycle.txt", "3 0 0 0 0 0 0 1 2 1 1 2 1"),
        ("respuesta.txt", "22\n1 4\n1 3\n3 3\n2 3\n"),
        ("statement.txt", "4 towns have 2 patients each"),
        ("camas.cpp", "// 4 2 0"),
    ];
    entries.iter().for_each(|(name, text)| here.write(&format!("kept/{name}"), text));
    write_zip(&here, "kept.zip", &entries);
    for path in ["kept", "kept.zip"] {
        assert_cases(&here, path, &["1", "1+", "caso3", "input.000", "input_2", "tests/01"]);
        let printed = here.shell(&format!("camas validate {path}"), 0);
        let warned = printed.lines().filter_map(|line| line.split_once(": warning"));
        let warned: Vec<_> = warned.map(|(file, _)| file.rsplit('/').next().unwrap()).collect();
        assert_eq!(warned, ["cut.txt", "cycle.txt", "longer.txt"], "{printed}");
    }
    here.expect("camas validate kept | head -n 1", 0, "kept/1.in: valid");

    // To read this to its end would take many minutes.
    here.shell("iconv -t UTF-16 kept/1.in > kept/wide; truncate -s 1T kept/video", 0);
    here.expect("camas validate kept", 0, "kept/wide: valid");
}

#[test]
fn an_answer_that_happens_to_read_as_a_case_is_none() {
    let here = Workspace::new();
    here.write("cases/example.out", "1\n1 1\n");
    assert_eq!(here.shell("camas validate cases", 0).lines().count(), 1);
}

#[test]
fn the_importers_copy_of_a_task_is_not_counted_again() {
    let here = with_a_right_script();
    write_zip(&here, "task/casos.zip", &[("a.in", EXAMPLE), ("b.in", EXAMPLE)]);
    here.write("task/testcases/a.in", EXAMPLE);
    here.write("task/testcases/b.in", &EXAMPLE.replace(' ', "  "));
    assert_cases(&here, "task", &["a", "b", "testcases/b"]);
}

#[test]
fn a_link_in_a_zip_is_followed_only_within_it() {
    let here = with_a_right_script();
    for (target, code, words) in [
        ("../all/x.in", 0, "sub/y.in: valid: towns 4"),
        ("../../cases/example.in", 2, "which is not a file in the zip"),
        ("1 1 1", 2, "which is not a file in the zip"),
        ("y.in", 2, "a link in a loop"),
    ] {
        let mut zip = zip::ZipWriter::new(File::create(here.path("it.zip")).unwrap());
        zip.add_symlink("sub/y.in", target, SimpleFileOptions::default()).unwrap();
        zip.start_file("all/x.in", SimpleFileOptions::default()).unwrap();
        zip.write_all(EXAMPLE.as_bytes()).unwrap();
        zip.finish().unwrap();
        here.expect("camas validate it.zip", code, words);
    }
}

#[test]
fn zips_are_taken_up_to_their_limits() {
    let here = Workspace::new();
    for task in 1..=20 {
        write_zip(&here, &format!("tasks/{task}/casos.zip"), &[("x.in", EXAMPLE)]);
    }
    here.expect("camas validate tasks", 0, "tasks/20/casos.zip/x.in: valid");
    write_zip(&here, "tasks/21/casos.zip", &[("x.in", EXAMPLE)]);
    here.expect("camas validate tasks", 2, "expected at most 20 zips");

    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for folder in 0..99_999 {
        zip.add_directory(folder.to_string(), SimpleFileOptions::default()).unwrap();
    }
    here.write("full/b/casos.zip", "");
    fs::write(here.path("full/b/casos.zip"), zip.finish().unwrap().into_inner()).unwrap();
    write_zip(&here, "full/a/casos.zip", &[("x.in", EXAMPLE)]);
    here.expect("camas validate full", 0, "x.in: valid");
    write_zip(&here, "full/a/casos.zip", &[("x.in", EXAMPLE), ("y.in", EXAMPLE)]);
    here.expect("camas validate full", 2, "expected at most 100000 files");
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
