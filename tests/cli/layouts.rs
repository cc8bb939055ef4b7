//! However cases are laid out, a folder and its zip give the same cases and the same warnings.

use std::fs;
use std::io::{Cursor, Write};
use std::os::unix::fs::symlink;

use zip::write::SimpleFileOptions;

use self::Content::{Link, Text, Zip};
use crate::workspace::{ANSWER, EXAMPLE, Workspace};

#[derive(Clone, Copy)]
pub enum Content<'a> {
    Text(&'a str),
    Link(&'a str),
    Zip(&'a [(&'a str, Content<'a>)]),
}

pub const CASE: Content = Text(EXAMPLE);

pub fn zipped(files: &[(&str, Content)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default();
    for &(name, content) in files {
        if let Link(way) = content {
            zip.add_symlink(name, way, options).unwrap();
        } else {
            zip.start_file(name, options).unwrap();
            zip.write_all(&bytes_of(content)).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

/// The script knows the example, and one case each of one town and of two.
pub fn with_a_right_script() -> Workspace {
    let here = Workspace::new();
    here.script(&format!(
        "read n; case $n in 1) echo 0;; 2) echo 1 1 1 1 2;; *) echo {ANSWER}; esac"
    ));
    here
}

fn bytes_of(content: Content) -> Vec<u8> {
    match content {
        Text(text) | Link(text) => text.into(),
        Zip(files) => zipped(files),
    }
}

#[derive(Debug, PartialEq)]
struct Printed {
    /// The judge's lines, without their timings.
    judged: Vec<String>,
    /// The lines of `validate`, and then one with its exit code.
    validated: Vec<String>,
}

/// Judges and validates `files` both ways. The judge must exit with `code`.
fn both_ways(files: &[(&str, Content)], code: i32) -> Printed {
    let here = with_a_right_script();
    for &(name, content) in files {
        let path = here.path("kept").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        match content {
            Link(way) => symlink(way, path).unwrap(),
            _ => fs::write(path, bytes_of(content)).unwrap(),
        }
    }
    fs::write(here.path("kept.ZIP"), zipped(files)).unwrap();

    let [of_folder, of_zip] = ["kept", "kept.ZIP"].map(|path| {
        let lines = |printed: String| -> Vec<String> {
            let printed = printed.replace(path, "kept").replace("camas: kept: ", "camas: ");
            // The way to open a zip depends on whether it lies in another.
            let lines = printed.lines().map(|line| line.split(". To judge or").next().unwrap());
            lines.map(|line| line.split("  full  ").next().unwrap().into()).collect()
        };
        let judged = lines(here.shell(&format!("camas judge script --cases {path}"), code));
        let validated = lines(here.shell(&format!("camas validate {path}; echo exits $?"), 0));
        Printed { judged, validated }
    });
    assert_eq!(of_folder, of_zip);
    of_folder
}

/// Each of `warnings` is a part of one.
pub fn assert_gives(files: &[(&str, Content)], cases: &[&str], warnings: &[&str]) {
    let Printed { judged, validated } = both_ways(files, 0);
    let valid = validated.iter().filter(|line| line.contains(": valid: "));
    assert_eq!(valid.count(), cases.len(), "{validated:?}");
    assert_eq!(validated.last().unwrap(), "exits 0", "{validated:?}");
    // Only the judge reads the answers, so only it warns of their costs.
    let about_files = |line: &&String| line.starts_with("camas: ") && !line.contains("least cost");
    assert!(
        validated.iter().filter(about_files).eq(judged.iter().filter(about_files)),
        "{validated:?}"
    );

    let rows = judged.iter().take_while(|line| !line.is_empty()).map(|line| line.trim_end());
    let (warned, names): (Vec<_>, Vec<_>) = rows.partition(|line| line.starts_with("camas: "));
    assert_eq!(names, cases);
    assert_eq!(warned.len(), warnings.len(), "{warned:?}");
    for (found, expected) in warned.iter().zip(warnings) {
        assert!(found.contains(expected), "{found}");
    }
}

pub fn assert_refused(files: &[(&str, Content)], words: &str) {
    let lines = both_ways(files, 2).judged;
    assert!(lines[0].contains(words), "{lines:?}");
}

#[test]
fn every_layout_gives_the_same_as_a_folder_and_as_a_zip() {
    named_like_cases();
    read_as_cases();
    task_folders();
    other_zips();
    links();
    answers();
}

fn named_like_cases() {
    let cases = ["c10.in", "c2.in", "c2.IN", "CASO1.IN", "solution/c2.in", "a/b/input/input7.txt"];
    let clutter = ["._c2.in", ".git/x.in", "__MACOSX/c2.in", "notes.txt", "input.txt"];
    assert_gives(
        &[&cases.map(|name| (name, CASE))[..], &clutter.map(|name| (name, Text("\0")))].concat(),
        &["CASO1", "a/b/input/input7", "c2", "c2+", "c10", "solution/c2"],
        &["skipped as no case: input.txt and notes.txt"],
    );
    assert_refused(&[("x.in", Text("four"))], "kept/x.in: line 1");
}

fn read_as_cases() {
    let utf8_marked = format!("\u{feff}{}", EXAMPLE.replace('\n', "\r\n"));
    let under_a_title = format!("Caso 4\n{EXAMPLE}");
    assert_gives(
        &[
            ("1.in", CASE),
            // It sorts before `1.in`, which must keep its name all the same.
            ("1.case", CASE),
            ("caso3.txt", Text(&utf8_marked)),
            ("input.000", CASE),
            ("input_2.txt", CASE),
            ("tests/01", CASE),
            ("caso4.txt", Text(&under_a_title)),
            ("caso5.dat", CASE),
            ("statement.txt", Text("4 towns have 2 patients each")),
            ("src/camas.cpp", Text(&"// 4 2 0\n".repeat(9999))),
        ],
        &["1", "1+", "caso3", "input.000", "input_2", "tests/01"],
        &["skipped as no case: caso4.txt, caso5.dat, src/camas.cpp and statement.txt"],
    );
}

#[test]
fn a_file_that_starts_with_numbers_is_refused_as_any_invalid_case_is() {
    // Its first 64 KiB have no zero and no road, as an answer's do. Its towns are numbered from 0.
    let roads = String::from_iter((1..20_000).map(|town| format!("0 {town} 1\n")));
    let large = format!("20000\n{}{roads}", "1 1\n".repeat(20_000));
    let unmarked_utf16 = String::from_iter(EXAMPLE.chars().flat_map(|letter| [letter, '\0']));
    for text in [&large, &EXAMPLE[..4], "3 0 0 0 0 0 0 1 2 1 1 2 1", &unmarked_utf16] {
        let [by_content, by_name] = ["caso2.txt", "caso2.in"].map(|name| {
            let Printed { judged, validated } =
                both_ways(&[("caso1.txt", CASE), (name, Text(text))], 2);
            assert_eq!(validated.last().unwrap(), "exits 1");
            [judged, validated].concat().join("\n").replace(name, "NAME")
        });
        let other_reading = ". So it is no valid case, and it is no right answer to any case here: \
                             mend it, or move it away";
        assert_eq!(by_content.matches(other_reading).count(), 2, "{by_content}");
        assert_eq!(by_content.replace(other_reading, ""), by_name);
    }
}

#[test]
fn a_right_answer_is_an_answer_under_any_name() {
    let files = [
        ("entrada1.txt", CASE),
        ("entrada2.txt", Text("2  2 1  0 1  1 2 1")),
        ("entrada3.in", Text("1 0 0")),
        ("ans1.txt", Text(ANSWER)),
        ("1.sol", Text("\u{feff}+22\r\n2\u{a0}3\r\n3 3\r\n01 3\r\n1 4")),
        ("other.dat", Text(ANSWER)),
        // This one also reads as a valid case, with text after it.
        ("salidas/2.txt", Text("1  1 1  1 2")),
        ("salidas/3.txt", Text("0")),
    ];
    assert_gives(&files, &["entrada1", "entrada2", "entrada3"], &[]);

    // These have the right cost, and the last also names the right towns.
    for less_than_full in ["22 1 4 1 3 3 3", "22 1 3 1 3 3 4 2 3"] {
        let files = [("a.in", CASE), ("salida.txt", Text(less_than_full))];
        let lines = both_ways(&files, 2).judged;
        assert!(lines[0].contains("salida.txt: line 1: "), "{lines:?}");
        assert!(lines[0].contains("no right answer to any case here"), "{lines:?}");
    }
}

#[test]
fn cases_with_the_names_of_oia_come_first_and_by_their_numbers() {
    let names = ["S6E01", "S456E2", "S123456E03", "S56E100", "1", "A", "SE"];
    let files = names.map(|name| format!("{name}.in"));
    assert_gives(&files.each_ref().map(|file| (file.as_str(), CASE)), &names, &[]);
}

fn task_folders() {
    let kit = ("kits/camas-cpp.zip", Zip(&[("camas1.in", CASE)]));
    let from_windows = Zip(&[("S456E01.in", CASE), ("secret\\x.in", CASE)]);
    assert_gives(&[("casos.zip", from_windows), kit], &["S456E01", "secret/x"], &[]);

    // The importer's copies are not counted again, unless they have been changed.
    let two = Zip(&[("a.in", CASE), ("b.in", CASE)]);
    let spaced = EXAMPLE.replace(' ', "  ");
    let copies = [("testcases/a.in", CASE), ("testcases/b.in", Text(&spaced))];
    let imported = |zips: &[(&'static str, Content<'static>)]| [zips, &copies].concat();
    assert_gives(&imported(&[("casos.zip", two)]), &["a", "b", "testcases/b"], &[]);
    let names = ["casos/a", "casos/b", "testcases/b"];
    assert_gives(&imported(&[("casos/casos.zip", two)]), &names, &[]);
    let both = imported(&[("casos/casos.zip", two), ("casos.zip", two)]);
    assert_gives(&both, &names, &["kept/casos.zip: not opened"]);
}

fn other_zips() {
    let files = [("a.in", CASE), ("subtarea6.zip", Zip(&[("b.in", CASE)]))];
    assert_gives(&files, &["a"], &["kept/subtarea6.zip: not opened"]);
    assert_gives(
        &[("casos.zip", Zip(&files))],
        &["a"],
        &["kept/casos.zip/subtarea6.zip: not opened"],
    );
}

fn links() {
    assert_gives(
        &[
            ("all/x.in", CASE),
            ("all/loop", Link("..")),
            ("sub/y.in", Link("../all/x.in")),
            ("sub/earlier", Link("../all")),
            ("z.in", Link("sub/earlier/x.in")),
            (".#x.in", Link("an editor's lock")),
        ],
        &["all/x", "sub/earlier/x", "sub/y", "z"],
        &[],
    );
    assert_refused(
        &[("x.in", CASE), ("gone", Link("nowhere"))],
        "cannot read kept/gone: it is a link",
    );
    // The text of a link is never taken for a case.
    assert_refused(&[("y.in", Link("1 1 1"))], "y.in: it is a link that leads to no file");
    assert_refused(&[("y.in", Link("y.in"))], "y.in: it is a link that leads to no file");
}

fn answers() {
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
        let words = format!("{answer}: expected the least cost, 22, found 23");
        let lines = both_ways(&[(input, CASE), (answer, Text("23"))], code).judged;
        assert!(lines[0].contains(&words), "{lines:?}");

        // An input that is named alone finds its answer too.
        let here = with_a_right_script();
        here.write(input, EXAMPLE);
        here.write(answer, "23");
        here.expect(&format!("camas judge script --cases {input}"), code, &words);
    }
    assert_refused(&[("01", CASE), ("01.a", Text("none"))], "01.a: line 1: expected the cost");
    // This answer happens to read as a case.
    assert_gives(&[("x.in", CASE), ("x.out", Text("1\n1 1\n"))], &["x"], &["x.out: expected"]);
}
