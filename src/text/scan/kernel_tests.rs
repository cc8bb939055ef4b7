//! Holds each set of kernels to a reading that goes a byte at a time.

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use super::blocks::{BATCH, MARGIN, ReadPlain, Taken, WORDS_OF_SCRATCH};
use super::journal::Journal;
use crate::text::arch::kernels::{Task, WORD};
use crate::text::arch::portable::Portable;

/// Runs of tiny numbers, of empty lines and of any plain numbers, and then perhaps an obstacle.
const TEXTS: &str =
    " (([0-9] ){0,70}|\n{0,70}|([0-9]{1,8}[ \t-\r]{1,3}){0,20}){0,8}([0-9]{7,10}|[0-9]?.) 1 2 ";

#[derive(Debug, Default, PartialEq)]
struct Reading {
    values: Vec<i32>,
    line_of_each: Vec<u64>,
    bytes_taken: usize,
    line_reached: u64,
}

fn by_blocks(run: impl Fn(ReadPlain) -> Taken, text: &str, wanted: usize) -> Reading {
    let mut values = vec![0; wanted];
    let mut journal = Journal::default();
    journal.make_room(text.len()).unwrap();
    let taken = run(ReadPlain {
        text: &[&[b'7'; WORD][..], text.as_bytes(), &[0; MARGIN]].concat(),
        values: &mut values,
        journal: &mut journal,
        scratch: &mut [0; WORDS_OF_SCRATCH],
    });
    values.truncate(taken.numbers);
    Reading {
        values,
        line_of_each: (0..taken.numbers).map(|index| journal.line_of_number(index)).collect(),
        bytes_taken: taken.bytes,
        line_reached: journal.current_line(),
    }
}

fn by_bytes(text: &str, wanted: usize) -> Reading {
    let mut reading = Reading { line_reached: 1, ..Reading::default() };
    for (at, byte) in text.bytes().enumerate() {
        let digits = &text[reading.bytes_taken..at];
        if byte.is_ascii_digit() && digits.len() < 8 {
            continue;
        }
        let is_one_too_many = !digits.is_empty() && reading.values.len() == wanted.min(BATCH);
        if !b" \t\n\x0b\x0c\r".contains(&byte) || is_one_too_many {
            break;
        }
        if let Ok(value) = digits.parse() {
            reading.values.push(value);
            reading.line_of_each.push(reading.line_reached);
        }
        let ends_a_line = byte == b'\r' || (byte == b'\n' && !text[..at].ends_with('\r'));
        reading.line_reached += u64::from(ends_a_line);
        reading.bytes_taken = at + 1;
    }
    reading
}

fn assert_reads_rightly(run: impl Fn(ReadPlain) -> Taken) {
    let config = ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(22),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let wanted = prop_oneof![0..100_usize, Just(2 * BATCH)];
    let result = TestRunner::new(config).run(&(TEXTS, wanted), |(text, wanted)| {
        prop_assert_eq!(by_blocks(&run, &text, wanted), by_bytes(&text, wanted));
        Ok(())
    });
    result.unwrap();
}

#[test]
fn portable() {
    assert_reads_rightly(|task| task.run_with(Portable));
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod x86_64 {
    use std::io::{Write, stderr};

    use super::assert_reads_rightly;
    use crate::text::arch::avx2::Avx2;
    use crate::text::arch::avx512::Avx512;

    /// No package can supply a missing instruction, so this does not fail for one. But Linux must
    /// agree that it is missing, and the notice is written where the test runner cannot hide it.
    fn excuse(flag: &str) {
        let processor = std::fs::read_to_string("/proc/cpuinfo").unwrap();
        let has_it = processor.split_whitespace().any(|found| found == flag);
        assert!(!has_it, "the processor has {flag}, but its kernels were not chosen");
        writeln!(stderr(), "NOT RUN: the kernels that need {flag}, which this processor lacks")
            .unwrap();
    }

    #[test]
    fn avx2() {
        match Avx2::detect() {
            Some(kernels) => assert_reads_rightly(|task| kernels.run(task)),
            None => excuse("avx2"),
        }
    }

    #[test]
    fn avx512() {
        match Avx512::detect() {
            Some(kernels) => assert_reads_rightly(|task| kernels.run(task)),
            None => excuse("avx512_vbmi2"),
        }
    }
}
