//! Reading and writing text.

mod common;
#[path = "common/reference.rs"]
mod reference;

use std::error::Error;
use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};

use camas::text::{Input, check_output, write_answer, write_input};
use camas::{ErrorKind, Outcome, solve};
use common::{Case, any_case, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use reference::{assert_checker_agrees, assert_reader_agrees, in_pieces};

const EXAMPLE: &str = include_str!("../cpp/example.in");

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

fn text_of(case: &Case) -> Vec<u8> {
    let mut text = Vec::new();
    write_input(&case.instance(), &mut text).unwrap();
    text
}

fn refusal(text: impl Read) -> String {
    let solved =
        Input::read(text).and_then(|it| solve(&it.instance()).map_err(|error| it.locate(error)));
    solved.unwrap_err().to_string()
}

#[test]
fn text_is_read_as_people_save_it() {
    let crlf = EXAMPLE.replace('\n', "\r\n");
    let forms: [Vec<u8>; 13] = [
        EXAMPLE.into(),
        EXAMPLE.trim_end().into(),
        EXAMPLE.replace(['\n', ' '], " \t\x0b\x0c\r").into(),
        EXAMPLE.replace(' ', " +00").into(),
        EXAMPLE.replace(' ', "+").replace("+0", "-0").into(),
        EXAMPLE.replace(' ', "\u{a0}").into(),
        EXAMPLE.replace(' ', "\u{202f}").into(),
        EXAMPLE.replace(' ', "\u{2007}").into(),
        format!("\u{feff}{crlf}").into(),
        format!("{crlf}\x1a").into(),
        format!("{}\x1a", EXAMPLE.trim_end()).into(),
        utf16(&crlf, u16::to_le_bytes),
        utf16(&EXAMPLE.replace(' ', "\u{a0}"), u16::to_be_bytes),
    ];
    for form in forms {
        for input in [Input::read(&form[..]), Input::read(in_pieces(&form, &[]))] {
            let input = input.unwrap();
            assert_eq!(input.instance().slices(), Case::example().instance().slices());
            assert_eq!(input.ignored_line(), None);
        }
    }
}

#[test]
fn text_after_the_last_number_is_ignored_and_reported() {
    for (tail, line) in
        [("\n\n22\n", 10), (" km", 8), (";", 8), (";\n\n\n", 8), ("-3", 8), ("\n\x1aend", 9)]
    {
        let input = Input::read(format!("{}{tail}", EXAMPLE.trim_end()).as_bytes()).unwrap();
        assert_eq!(
            (input.instance().slices()[4], input.ignored_line()),
            (&[1, 5, 10][..], Some(line))
        );
    }
}

#[test]
fn each_refusal_names_the_line_the_expected_and_the_found() {
    for (old, new, message) in [
        (EXAMPLE, "", "line 1: expected the number of towns, found the end of the text"),
        ("4\n", "0\n", "line 1: expected the number of towns, from 1 to 20000000, found 0"),
        (
            EXAMPLE,
            "2000000000 1",
            "line 1: expected the number of towns, from 1 to 20000000, found 2",
        ),
        (EXAMPLE, "20000000\n1 1", "line 2: expected the patients of town 2, found the end"),
        (" 10\n", "", "line 8: expected the length of road 3, found the end of the text"),
        (" 10\n", "\x1a", "line 8: expected the length of road 3, found Ctrl-Z"),
        ("1 3", "1 tres", "line 4: expected the beds of town 3, found \"tres\""),
        ("1 3", "1 - 3", "line 4: expected the beds of town 3, found \"-\""),
        ("3 5", "3 2147483648", "road 2, found \"2147483648\", which does not fit in an int"),
        ("3 5", "3 200.000", "line 7: expected the length of road 2, found \"200.000\""),
        ("10", "200.000", "line 8: expected the length of road 3, found \"200.000\""),
        ("10", "1e6", "line 8: expected the length of road 3, found \"1e6\""),
        (
            "1 2 1",
            "0 1 1",
            "line 6: expected the first town of road 1, from 1 to 4, found 0 (towns",
        ),
        ("3 5", "3\n\n-5", "line 9: expected the length of road 2, from 0 to 2147483647, found -5"),
        ("2 0", "3 0", "line 5: expected as many beds as patients (5), found 4"),
        ("2 4 10", "\n3 1 10", "line 9: expected the roads to form a tree, found that road 3"),
    ] {
        let text = EXAMPLE.replacen(old, new, 1);
        for line_end in ["\n", "\r\n", "\r"] {
            let text = text.replace('\n', line_end);
            // The mark alone is not taken for UTF-16, so each text gets a blank after it.
            let wide = utf16(&format!(" {text}"), u16::to_le_bytes);
            for found in [refusal(text.as_bytes()), refusal(&wide[..])] {
                assert!(found.contains(message), "{found}");
            }
        }
    }
    assert!(
        refusal(&utf16(EXAMPLE, u16::to_le_bytes)[2..]).contains("UTF-16 with no byte-order mark")
    );
}

#[test]
fn text_that_is_not_utf8_is_refused_with_its_line() {
    // A0 is the non-breaking space of Latin-1, and FF FE is the mark of UTF-16.
    for (text, line) in [(&b"1\n0\xa00\n"[..], "line 2: "), (b"\xff\xfe", "line 1: ")] {
        let found = refusal(text);
        assert!(found.starts_with(line) && found.ends_with("(the text is not UTF-8)"), "{found}");
    }
}

#[test]
fn a_last_character_that_was_cut_counts_although_reads_are_interrupted() {
    let case = Case::example();
    for sizes in [&[0][..], &[0, 1], &[1, 0], &[99, 0], &[0, 0, 99]] {
        let answer = in_pieces(b"22 1 4 1 3 3 3 2 3\xc2", sizes);
        assert_eq!(check_output(&case.instance(), answer).unwrap().outcome, Outcome::CostOnly);
    }
}

#[test]
fn an_endless_word_is_refused() {
    for byte in [0, b'7', b'x', b'-', 0xff] {
        assert!(refusal(io::repeat(byte)).starts_with("line 1: expected the number of towns"));
    }
}

#[test]
fn nothing_is_read_after_the_last_number() {
    struct Blocks;
    impl Read for Blocks {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    for text in [EXAMPLE.into(), utf16(EXAMPLE, u16::to_le_bytes), b"1 0 0\r".to_vec()] {
        assert!(Input::read(in_pieces(&text, &[]).chain(Blocks)).is_ok());
    }
    let unfinished = Input::read(EXAMPLE.trim_end().as_bytes().chain(Blocks));
    assert_eq!(unfinished.unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn a_large_input_keeps_its_numbers_and_lines() {
    let mut case = Case::path(300_000, 0, 12_345_678);
    case.p = (0..300_000).map(|town| town % 13).collect();
    case.c = case.p.iter().rev().copied().collect();
    let text = String::from_utf8(text_of(&case)).unwrap();
    assert!(Input::read(text.as_bytes()).unwrap().instance().slices() == case.instance().slices());

    let damaged = text.replace("\n5000 5001", "\n\n5000 5001").replace("\n7000 7001", "\n7000 0");
    for text in ["\n", "\r\n", " \n", " \r\n", "\r"].map(|end| damaged.replace('\n', end)) {
        assert!(
            refusal(text.as_bytes())
                .starts_with("line 307002: expected the second town of road 7000")
        );
    }
}

#[test]
fn numbers_of_every_length_are_written() {
    let mut case = Case::path(120_000, 0, 0);
    (case.p, case.c) = (vec![1; 120_000], vec![1; 120_000]);
    case.l = (0..119_999_u32)
        .map(|road| (road.wrapping_mul(0x9e37_79b9) >> 1 >> (road % 31)) as i32)
        .collect();
    let roads = (1..).zip(&case.l).map(|(a, l)| format!("{a} {} {l}\n", a + 1));
    assert!(
        text_of(&case)
            == format!("120000\n{}{}", "1 1\n".repeat(120_000), String::from_iter(roads))
                .as_bytes()
    );

    let (solution, mut text) = (solve(&case.instance()).unwrap(), Vec::new());
    write_answer(&solution, &mut text).unwrap();
    let calls: String = solution.calls().map(|(from, to)| format!("{from} {to}\n")).collect();
    assert!(text == format!("0\n{calls}").as_bytes());
}

#[test]
fn a_failed_read_or_write_keeps_its_cause() {
    fn cause(error: &(impl Error + Send + Sync + Eq + UnwindSafe + RefUnwindSafe)) -> &io::Error {
        error.source().unwrap().downcast_ref().unwrap()
    }
    let case = Case::example();
    let solution = solve(&case.instance()).unwrap();
    let folder = std::fs::File::open(".").unwrap();
    for (error, kind) in [
        (write_answer(&solution, &mut [0; 5][..]).unwrap_err(), io::ErrorKind::WriteZero),
        (write_input(&case.instance(), &mut [0; 5][..]).unwrap_err(), io::ErrorKind::WriteZero),
        (Input::read(folder).unwrap_err(), io::ErrorKind::IsADirectory),
    ] {
        let copy = error.clone();
        assert_eq!((error.kind(), cause(&error).kind(), &copy), (ErrorKind::Io, kind, &error));
        assert_eq!(cause(&copy).to_string(), cause(&error).to_string());
    }
}

#[test]
fn answers_are_scored_whatever_they_hold() {
    let case = Case::example();
    let score = |answer: &mut dyn Read| check_output(&case.instance(), answer).unwrap().outcome;
    for (answer, outcome) in [
        ("\u{feff}22\r\n1 4  1\t3\n\n3 3 2 3\x1a", Outcome::Full),
        ("22 1 4 1 3 3 3 2 3 done", Outcome::CostOnly),
        ("22 1 4 1 3 3 3 2 3.0", Outcome::CostOnly),
        ("22 1 4 1 3 3 3 2 4294967299", Outcome::CostOnly),
        ("22 1 4 1 3\x1a 3 3 2 3", Outcome::CostOnly),
        ("22", Outcome::CostOnly),
        ("22.5 1 4 1 3 3 3 2 3", Outcome::Wrong),
        ("18446744073709551638 1 4 1 3 3 3 2 3", Outcome::Wrong),
        ("", Outcome::Wrong),
    ] {
        assert_eq!(score(&mut answer.as_bytes()), outcome, "{answer}");
    }
    assert_eq!(score(&mut b"22\n".chain(io::repeat(b'1'))), Outcome::CostOnly);
}

/// Splices bytes that matter to the reader, and arbitrary ones, into `text`.
fn mutated(text: impl Strategy<Value = Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let telling =
        ["\r", "\n", " ", "\u{a0}", "\x1a", "+", "-", ".", "/", ":", "0", "1", "3", "0000000"];
    let piece =
        prop_oneof![4 => select(telling.map(Vec::from).to_vec()), 1 => vec(any::<u8>(), 0..4)];
    (text, vec((any::<Index>(), 0..2_usize, piece), 0..3), 0..6).prop_map(
        |(mut text, edits, form)| {
            for (at, removed, piece) in edits {
                let at = at.index(text.len() + 1);
                text.splice(at..text.len().min(at + removed), piece);
            }
            match form {
                0 => utf16(&String::from_utf8_lossy(&text), u16::to_le_bytes),
                1 => String::from_utf8_lossy(&text).replace('\n', "\r\n").into(),
                2 => String::from_utf8_lossy(&text).replace(' ', "\t").replace('\n', " \n").into(),
                _ => text,
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn arbitrary_bytes_are_read_as_the_reference_does(bytes: Vec<u8>, sizes: Vec<u8>) {
        assert_reader_agrees(&bytes, &sizes);
        assert_checker_agrees(&bytes, &sizes);
    }

    #[test]
    fn damaged_inputs_are_read_as_the_reference_does(
        bytes in mutated(any_case(30, 100).prop_map(|case| text_of(&case))),
        sizes in vec(0..100_u8, 0..4),
    ) {
        assert_reader_agrees(&bytes, &sizes);
    }

    #[test]
    fn damaged_answers_are_scored_as_the_reference_does(
        bytes in mutated(Just(
            [("22\n", 1), ("1 1\n", 4), ("2 2\n", 4), ("3 3\n", 3), ("1 2\n", 2), ("1 3\n", 3)]
                .map(|(line, count)| line.repeat(count)).concat().into_bytes()
        )),
        sizes in vec(0..100_u8, 0..4),
    ) {
        assert_checker_agrees(&bytes, &sizes);
    }

    #[test]
    fn the_answer_written_is_the_calls(case in any_case(30, 100)) {
        let (solution, mut text) = (solve(&case.instance()).unwrap(), Vec::new());
        write_answer(&solution, &mut text).unwrap();
        let calls: String = solution.calls().map(|(from, to)| format!("{from} {to}\n")).collect();
        prop_assert_eq!(String::from_utf8(text).unwrap(), format!("{}\n{calls}", solution.cost()));
    }
}
