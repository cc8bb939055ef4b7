//! The text formats in the simplest code, and the properties that hold the library to it. The
//! property tests and the fuzzer share them.

use std::io::{self, Read};

use camas::text::{Input, check_output};
use camas::{Instance, Outcome};

/// Hands out `bytes` in pieces whose sizes cycle through `sizes`. A size of 0 is an interruption.
pub fn in_pieces<'a>(bytes: &'a [u8], sizes: &'a [u8]) -> impl Read + 'a {
    struct Pieces<'a, I>(&'a [u8], I);
    impl<I: Iterator<Item = u8>> Read for Pieces<'_, I> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            match self.1.next() {
                Some(0) | None => Err(io::ErrorKind::Interrupted.into()),
                Some(size) => self.0.by_ref().take(size.into()).read(buffer),
            }
        }
    }
    Pieces(bytes, sizes.iter().copied().chain([1]).cycle())
}

fn decode(bytes: &[u8]) -> String {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = rest.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
        String::from_utf16_lossy(&Vec::from_iter(units))
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8_lossy(rest).into(),
    }
}

const BLANKS: [char; 9] = [' ', '\t', '\n', '\r', '\x0b', '\x0c', '\u{a0}', '\u{2007}', '\u{202f}'];

fn ends_word(character: char) -> bool {
    BLANKS.contains(&character) || character == '\x1a'
}

/// Takes a number off the front of `text`, as a C++ stream does.
fn take_number<T: std::str::FromStr>(text: &mut &str) -> Option<T> {
    let start = text.trim_start_matches(BLANKS);
    let unsigned = start.strip_prefix(['+', '-']).unwrap_or(start);
    *text = unsigned.trim_start_matches(|it: char| it.is_ascii_digit());
    start[..start.len() - text.len()].parse().ok()
}

struct Parsed {
    arrays: [Vec<i32>; 5],
    ignored_line: Option<u64>,
}

fn parse_input(bytes: &[u8]) -> Option<Parsed> {
    let text = decode(bytes);
    let mut rest = &text[..];
    let n: i32 = take_number(&mut rest).filter(|&n| n > 0)?;
    let mut arrays = [const { Vec::new() }; 5];
    for (rows, columns) in [(n, 0..2), (n - 1, 2..5)] {
        for column in (0..rows).flat_map(|_| columns.clone()) {
            arrays[column].push(take_number(&mut rest)?);
        }
    }
    let mut touching = rest.chars().take_while(|&it| !ends_word(it)).take(25);
    let ends_well = rest.starts_with(['+', '-']) || !touching.any(|it| it.is_ascii_digit());

    let ignored = rest.trim_start_matches(ends_word);
    let before_ignored = text[..text.len() - ignored.len()].replace("\r\n", "\n");
    let line = 1 + before_ignored.matches(['\r', '\n']).count() as u64;
    ends_well.then_some(Parsed { arrays, ignored_line: (!ignored.is_empty()).then_some(line) })
}

/// The library takes at least this many bytes in its first read.
const ONE_READ: usize = 4096;

pub fn assert_reader_agrees(bytes: &[u8], sizes: &[u8]) {
    let parsed = parse_input(bytes);
    let arrays = parsed.as_ref().map(|parsed| &parsed.arrays);
    let expected = arrays.and_then(|[p, c, a, b, l]| Instance::new(p, c, a, b, l).ok());
    let (whole, split) = (Input::read(bytes), Input::read(in_pieces(bytes, sizes)));
    assert_eq!(whole.as_ref().err(), split.as_ref().err());
    if let (Some(parsed), Ok(whole), Ok(split)) = (&parsed, &whole, &split) {
        // The library does not wait for later text, or for the rest of a character.
        let comes_at_once = bytes.len() <= ONE_READ && bytes.is_ascii();
        for (input, has_all_arrived) in [(whole, comes_at_once), (split, false)] {
            if has_all_arrived || input.ignored_line().is_some() {
                assert_eq!(input.ignored_line(), parsed.ignored_line);
            }
        }
    }
    for input in [whole, split] {
        let found = input.as_ref().ok().map(|input| input.instance().slices());
        assert_eq!(found, expected.map(|instance| instance.slices()), "{input:?}");
        match input {
            Ok(input) => assert_answer_is_full(&input.instance()),
            Err(error) => {
                assert!(error.line().is_some(), "{error}");
                assert_fits_a_message(&error.to_string());
            }
        }
    }
}

fn assert_answer_is_full(instance: &Instance) {
    if let Ok(solution) = camas::solve(instance)
        && instance.total_patients() < 10_000
    {
        let mut answer = Vec::new();
        camas::text::write_answer(&solution, &mut answer).unwrap();
        assert_eq!(check_output(instance, &answer[..]).unwrap().outcome, Outcome::Full);
    }
}

/// Judges `bytes` as an answer to a path of three towns, with enough calls to fill a block.
pub fn assert_checker_agrees(bytes: &[u8], sizes: &[u8]) {
    let instance = Instance::new(&[9, 4, 3], &[4, 6, 6], &[1, 2], &[2, 3], &[2, 4]).unwrap();
    let text = decode(bytes);
    let mut rest = &text[..];
    let whole_word = |rest: &str| rest.is_empty() || rest.starts_with(ends_word);
    let cost: Option<i64> = take_number(&mut rest).filter(|_| whole_word(rest));
    let mut towns = Vec::new();
    let well_formed = loop {
        if rest.chars().all(ends_word) {
            break towns.len() % 2 == 0;
        }
        match take_number::<i32>(&mut rest) {
            Some(town) if whole_word(rest) => towns.push(town),
            _ => break false,
        }
    };
    let count = |side, town| towns.iter().skip(side).step_by(2).filter(|&&it| it == town).count();
    let reaches_it = well_formed
        && towns.len() == 32
        && [0, 1].map(|side| [1, 2, 3].map(|town| count(side, town))) == [[9, 4, 3], [4, 6, 6]]
        && {
            let position = |town: i32| [0_i32, 2, 6][town as usize - 1];
            towns.chunks(2).map(|it| (position(it[0]) - position(it[1])).abs()).sum::<i32>() == 22
        };
    let expected = match (cost, reaches_it) {
        (Some(22), true) => Outcome::Full,
        (Some(22), false) => Outcome::CostOnly,
        _ => Outcome::Wrong,
    };
    for verdict in
        [check_output(&instance, bytes), check_output(&instance, in_pieces(bytes, sizes))]
    {
        let verdict = verdict.unwrap();
        assert_eq!(verdict.outcome, expected, "{}", verdict.reason);
        assert_fits_a_message(&verdict.reason);
    }
}

fn assert_fits_a_message(text: &str) {
    assert!(text.len() < 256 && text.bytes().all(|byte| matches!(byte, b' '..=b'~')), "{text}");
}
