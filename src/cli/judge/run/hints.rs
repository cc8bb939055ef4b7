//! Names the causes of a learner's usual first mistakes. No hint changes a score.

use std::io::{self, BufRead};

use crate::printable::shortened;

const CPP_SIGNATURE: &str = "long long camas(vector<int> &p, vector<int> &c, vector<int> &a, vector<int> &b, vector<int> &l)";
const JAVA_SIGNATURE: &str =
    "public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";

pub fn of_utf16(source: &[u8]) -> Option<String> {
    // Without its byte-order mark, UTF-16 shows by the zero byte beside each plain letter.
    let is_utf16 = matches!(source, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]);
    is_utf16.then(|| "the file is in UTF-16. Save it as UTF-8.".into())
}

pub fn of_later_standard(standard: &str) -> String {
    format!("it needs --std {standard}, and OIA's judge has only C++11.")
}

/// Reads the messages of GCC or Clang.
pub fn of_cpp(messages: &str) -> Option<String> {
    let signs = [
        "'asignar' was not declared",
        "no arguments to 'asignar'",
        "undeclared identifier 'asignar'",
    ];
    let is_undeclared = signs.iter().any(|sign| messages.contains(sign));
    is_undeclared
        .then(|| "it does not declare asignar. Add at the top: void asignar(int, int);".into())
}

/// Reads the messages of GNU ld, gold or lld.
pub fn of_link(messages: &str) -> Option<String> {
    let is_said_of = |symbol: &str, faults: [&str; 2]| {
        let mut after_faults = faults.iter().flat_map(|fault| messages.split(fault).skip(1));
        after_faults.any(|rest| rest.trim_start_matches([' ', '`', '\'']).starts_with(symbol))
    };
    let is_twice = |symbol| is_said_of(symbol, ["multiple definition of", "duplicate symbol:"]);
    let is_missing = |symbol| is_said_of(symbol, ["undefined reference to", "undefined symbol:"]);
    let cause = if is_twice("main") {
        "the solution has its own main, and the grader brings one"
    } else if is_twice("asignar(") {
        "the solution defines asignar, which it should only declare"
    } else if is_missing("camas(") {
        "the grader did not find the function camas. Check that its name is in lower case, and that \
         it takes each vector by reference, with & and without const"
    } else if is_missing("asignar(") {
        "its asignar is not declared as void asignar(int, int)"
    } else {
        return None;
    };
    Some(format!("{cause}. The solution must define {CPP_SIGNATURE}"))
}

pub fn of_java(source: &[u8], messages: &str) -> Option<String> {
    let Ok(source) = str::from_utf8(source) else {
        return Some("the file is not in UTF-8, and may be in Latin-1. Save it as UTF-8.".into());
    };
    let cause = if source.starts_with('\u{feff}') {
        "the file starts with a byte-order mark. Save it as UTF-8 without BOM."
    } else if source.lines().any(|line| line.trim_start().starts_with("package ")) {
        "it has a package line, which hides it from the grader. Remove that line."
    } else if messages.contains("method asignar(") && messages.contains("location: class camas\n") {
        "asignar belongs to the grader. Call it as camasEvaluador.asignar."
    } else if messages.contains("grader.java:") {
        return Some(format!(
            "the grader cannot call it. Its class camas must define {JAVA_SIGNATURE}"
        ));
    } else {
        return None;
    };
    Some(cause.into())
}

/// A sanitizer's report is pages long, but one line has the fault and its place. This takes from
/// that line what comes before the function's name, which in C++ may be very long.
pub fn sanitizers_summary(line: &str) -> Option<&str> {
    let summary = line.strip_prefix("SUMMARY: ").filter(|rest| rest.contains("Sanitizer: "))?;
    Some(summary.rsplit_once(" in ").map_or(summary, |(fault_and_place, _)| fault_and_place))
}

/// Says whether a solution printed among the grader's output, which is always one number on the
/// first line and two on each of the others.
pub fn of_output(mut output: impl BufRead, patients: usize) -> io::Result<Option<String>> {
    const QUOTED_CHARACTERS: usize = 24;
    let is_number = |token: &str| token.parse::<i64>().is_ok();
    let mut calls = 0;
    // An answer has up to 300,000 lines, so one buffer serves them all.
    let mut bytes = Vec::new();
    for index in 0.. {
        bytes.clear();
        if output.read_until(b'\n', &mut bytes)? == 0 {
            break;
        }
        let line = String::from_utf8_lossy(bytes.strip_suffix(b"\n").unwrap_or(&bytes));
        let is_the_graders = match line.split_once(' ') {
            None => index == 0 && is_number(&line),
            Some((from, to)) => index > 0 && is_number(from) && is_number(to),
        };
        if !is_the_graders {
            let start: String = line.chars().take(QUOTED_CHARACTERS + 1).collect();
            let quoted = shortened(&start, 2 * QUOTED_CHARACTERS);
            return Ok(Some(format!(
                "it prints on standard output, as only the grader may: \"{quoted}\""
            )));
        }
        calls = index;
    }
    // A printed pair of numbers cannot be told from a call.
    Ok((calls > patients).then(|| {
        format!("there are more calls than patients ({patients}), or it prints on standard output")
    }))
}
