//! Cases that come in other ways than a plain folder or zip, and zips that must be refused.

use std::fs;
use std::io::Write;

use zip::write::SimpleFileOptions;

use crate::layouts::Content::{self, Link, Zip};
use crate::layouts::{CASE, with_a_right_script, zipped};
use crate::sources::{cpp, java};
use crate::workspace::{ANSWER, BOUND_BY_MODES, EXAMPLE, Workspace};

fn write_zip(here: &Workspace, name: &str, files: &[(&str, Content)]) {
    here.write(name, "");
    fs::write(here.path(name), zipped(files)).unwrap();
}

#[test]
fn one_case_is_chosen_by_its_file_or_its_name() {
    let here = with_a_right_script();
    here.expect("camas judge script --cases cases/example.in", 0, "example  full");
    here.expect("cp cases/example.in CASO1.IN; camas validate CASO1.IN", 0, "CASO1.IN: valid");
    here.expect("camas judge script --cases CASO1.IN", 0, "CASO1  full");
    write_zip(&here, "it.zip", &[("c2.in", CASE), ("solution/c2.in", CASE)]);
    let only = "camas judge script --cases it.zip --only solution/c2 --keep k";
    here.expect(&format!("{only} && cat k/cases/*/c2.out"), 0, ANSWER);
}

#[test]
fn a_case_from_a_pipe_gets_the_whole_report() {
    let here = Workspace::new();
    here.script("echo 0");
    let judge = "camas judge script --cases <(cat cases/example.in)";
    let printed = here.shell(judge, 1);
    assert!(printed.contains("The smallest input found"), "{printed}");
    assert!(printed.contains("again with --keep DIR.\n"), "{printed}");

    let kept = here.shell(&format!("{judge} --keep kept --json"), 1);
    let kept: serde_json::Value = serde_json::from_str(&kept).unwrap();
    here.expect(kept["reproduce"][0].as_str().unwrap(), 1, "expected the cost 22, found 0");
}

#[test]
fn an_answer_is_paired_with_a_name_in_latin1() {
    let here = with_a_right_script();
    here.shell(r"cp cases/example.in $'cases/a\xf1o.in'; echo 23 > $'cases/a\xf1o.dat'", 0);
    here.expect("camas judge script --cases cases", 2, "expected the least cost, 22, found 23");
}

#[test]
fn a_file_is_examined_in_utf16_and_never_to_the_end_of_a_huge_one() {
    let here = Workspace::new();
    // To read the video to its end would take many minutes.
    here.shell("iconv -t UTF-16 cases/example.in > cases/wide; truncate -s 1T cases/video", 0);
    here.expect("camas validate cases", 0, "cases/wide: valid");
}

#[test]
fn a_file_named_like_a_case_keeps_its_name() {
    let here = with_a_right_script();
    here.write("cases/example.case", "1 0 0");
    here.expect("camas judge script --cases cases --only example", 0, "example   full");
}

#[test]
fn links_in_a_zip_are_followed_only_within_it_and_not_for_ever() {
    let here = Workspace::new();
    for way in ["../cases/example.in".into(), here.path("cases/example.in").display().to_string()] {
        write_zip(&here, "it.zip", &[("x.in", CASE), ("y.in", Link(&way)), ("z.in", CASE)]);
        here.expect("camas validate it.zip", 2, "it.zip: cannot unpack y.in: ");
    }

    // Each of seven folders has ten links to the next.
    let names: Vec<_> =
        (0..70).map(|n| (format!("{}/{n}", n / 10), format!("../{}", n / 10 + 1))).collect();
    let links = names.iter().map(|(name, way)| (name.as_str(), Link(way)));
    write_zip(&here, "it.zip", &Vec::from_iter(links.chain([("7/x.in", CASE)])));
    here.expect("camas validate it.zip", 2, "its links lead to over 100000 files");
}

#[test]
fn zips_are_taken_up_to_their_limits() {
    let here = Workspace::new();
    for task in 1..=20 {
        write_zip(&here, &format!("tasks/{task}/casos.zip"), &[("x.in", CASE)]);
    }
    here.expect("camas validate tasks", 0, "tasks/20/casos.zip/x.in: valid");
    write_zip(&here, "tasks/21/casos.zip", &[("x.in", CASE)]);
    here.expect("camas validate tasks", 2, "expected at most 20 zips");

    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for folder in 0..99_999 {
        // These are all names of one folder, which spares the disk.
        let name = format!("it/{folder:b}").replace('0', "/").replace('1', "./");
        zip.add_directory(name, SimpleFileOptions::default()).unwrap();
    }
    here.write("full/b/casos.zip", "");
    fs::write(here.path("full/b/casos.zip"), zip.finish().unwrap().into_inner()).unwrap();
    write_zip(&here, "full/a/casos.zip", &[("x.in", CASE)]);
    here.expect("camas validate full", 0, "x.in: valid");
    write_zip(&here, "full/a/casos.zip", &[("x.in", CASE), ("y.in", CASE)]);
    here.expect("camas validate full", 2, "expected at most 100000 files");
}

/// `jar`, for one, writes a zip as a stream, with each size after its file.
#[test]
fn a_streamed_zip_with_locked_files_opens_and_leaves_nothing() {
    let here = Workspace::new();
    let mut zip = zip::ZipWriter::new_stream(fs::File::create(here.path("it.zip")).unwrap());
    zip.add_directory("locked", SimpleFileOptions::default().unix_permissions(0o444)).unwrap();
    zip.start_file("locked/x.in", SimpleFileOptions::default().unix_permissions(0o200)).unwrap();
    zip.write_all(EXAMPLE.as_bytes()).unwrap();
    zip.finish().unwrap();
    let validate = format!("TMPDIR=tmp {BOUND_BY_MODES} camas validate it.zip");
    here.expect(&format!("mkdir tmp; {validate} && rmdir tmp"), 0, "x.in: valid");
}

#[test]
fn many_skipped_files_take_one_line_and_those_of_keep_take_none() {
    let here = with_a_right_script();
    here.write("it.cpp", &cpp("", r#"fputs("1 2 3", stderr);"#));
    here.write("it.java", &java("class Helper {}", ""));
    here.judge("it.cpp it.java --time-limit 20 --keep kept", 0);
    let valid = "kept/example.in: valid: towns 4, patients 4, subtasks 4 5 6\n";
    assert_eq!(here.shell("camas validate kept", 0), valid);
    let skipped = "camas: kept: skipped as no case: a, b, c, d, e, f, g, h and 18 more\n";
    assert_eq!(
        here.shell("touch kept/{a..z}; camas validate kept", 0),
        format!("{skipped}{valid}")
    );
}

#[test]
fn a_zip_in_a_folder_is_always_named_with_the_flag_that_adds_it() {
    let here = with_a_right_script();
    write_zip(&here, "cases/z más.zip", &[("b.in", CASE), ("inner.zip", Zip(&[]))]);
    write_zip(&here, "cases/camas-casos.zip", &[("c.in", CASE)]);
    let printed = here.shell("touch cases/{a..i}; camas judge script --cases cases", 0);
    let flags = printed.lines().filter_map(|line| Some(line.split_once("too, add ")?.1));
    let flags = Vec::from_iter(flags).join(" ");
    assert_eq!(flags, "--cases cases/camas-casos.zip --cases 'cases/z más.zip'");

    let printed = here.shell(&format!("camas judge script --cases cases {flags}"), 0);
    assert!(printed.contains(" 3/3 ") && printed.matches("not opened").count() == 1, "{printed}");
    assert!(printed.contains("inner.zip: not opened. To judge or package it too, take it out"));
}

#[test]
fn several_paths_are_taken_in_the_order_given() {
    let here = Workspace::new();
    here.script("read n; if [ $n = 1 ]; then echo 7; else echo 22; fi");
    here.write("z/example.in", "1 1 1");
    here.write("a/example.in", "1 101 101");
    let card = here.judge("script --cases z --cases a/example.in --no-shrink", 1);
    let cases = card["cases"].as_array().unwrap().iter();
    assert_eq!(
        Vec::from_iter(cases.map(|case| format!("{} {}", case["name"], case["subtasks"]))),
        [r#""example" [4,5,6]"#, r#""example+" [1,2,3,4,5,6]"#, r#""example++" [2,3,5,6]"#]
    );
    here.expect(card["reproduce"][0].as_str().unwrap(), 1, "expected the cost 0, found 7");
    here.expect("mkdir none; camas judge script --cases z --cases none", 2, "no case in none");
}

#[test]
fn a_bad_zip_is_refused_and_leaves_nothing() {
    let here = with_a_right_script();
    write_zip(&here, "good.zip", &[("x.in", CASE)]);
    let good = fs::read(here.path("good.zip")).unwrap();
    let directory = good.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    let patched = |offset: usize, value: u32| {
        let mut bytes = good.clone();
        bytes[directory + offset..][..4].copy_from_slice(&value.to_le_bytes());
        bytes
    };
    let (checksum, size) = (16, 24);
    write_zip(&here, "escapes.zip", &[("../../../escaped.in", CASE)]);
    let mut same_name_twice = zipped(&[("a.in", CASE), ("b.in", CASE)]);
    while let Some(start) = same_name_twice.windows(4).position(|bytes| bytes == b"b.in") {
        same_name_twice[start] = b'a';
    }
    here.shell("mkdir tmp", 0);
    for (bytes, words) in [
        (good[..good.len() / 2].to_vec(), "damaged, or not a zip"),
        (patched(checksum, 0), "cannot unpack x.in: "),
        (patched(size, 5), "cannot unpack x.in: "),
        (patched(size, 2 << 30), "expected at most 1024 MiB once unpacked, found 2048"),
        (zipped(&[("a/x.in", CASE), ("a\\x.in", CASE)]), "it has a/x.in twice"),
        (zipped(&[("a.in", CASE), ("x/../a.in", CASE)]), "it has a.in twice"),
        (same_name_twice, "two of its entries have the same name"),
        (fs::read(here.path("escapes.zip")).unwrap(), "../../../escaped.in leads outside it"),
    ] {
        fs::write(here.path("bad.zip"), bytes).unwrap();
        here.expect("TMPDIR=tmp camas judge script --cases bad.zip", 2, words);
        here.expect("TMPDIR=tmp camas validate bad.zip", 2, "bad.zip: ");
    }
    assert_eq!(here.shell("rmdir tmp && find . -name escaped.in", 0), "");
    here.expect("mkfifo cases/pipe.in; camas validate cases", 2, "pipe.in is not a regular file");
}

/// Each of these inputs looks for `../output`. To list their parent for each would take over 500 MB.
#[test]
fn the_memory_for_a_folder_of_folders_grows_only_with_their_number() {
    let here = Workspace::new();
    for folder in 0..2000 {
        here.write(&format!("all/{folder}/input1.txt"), "1 0 0");
    }
    assert_eq!(here.shell("ulimit -v 300000; camas validate all | wc -l", 0), "2000\n");
}
