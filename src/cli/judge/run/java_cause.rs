//! The usual causes for which a Java solution does not compile.

use super::messages::{self, Message, Role};
use super::program::{JAVA_GRADER_SOURCE, JAVA_SOURCE};

const SIGNATURE: &str = "public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";
/// The grader calls the solution with these words.
const CALL: &str = "camas.camas(";

pub fn of(source: &[u8], printed: &str) -> Option<String> {
    let Ok(source) = str::from_utf8(source) else {
        return Some("the file is not in UTF-8, and may be in Latin-1. Save it as UTF-8.".into());
    };
    let cause = if source.starts_with('\u{feff}') {
        "the file starts with a byte-order mark. Save it as UTF-8 without BOM."
    } else if source.lines().any(|line| line.trim_start().starts_with("package ")) {
        "it has a package line, which hides it from the grader. Remove that line."
    } else if printed.contains("method asignar(") && printed.contains("location: class camas\n") {
        "asignar belongs to the grader. Call it as camasEvaluador.asignar."
    } else {
        let is_in_grader =
            |it: &&Message| it.role == Role::Error && it.line_in(JAVA_GRADER_SOURCE).is_some();
        let messages = messages::split(printed);
        return messages.iter().filter(is_in_grader).find_map(|error| of_grader(error, source));
    };
    Some(cause.into())
}

/// javac names no line of the solution for an error in the grader, so the cause does.
fn of_grader(error: &Message, source: &str) -> Option<String> {
    if !error.details.first()?.contains(CALL) {
        let mut details = error.details.iter();
        let class = details.find_map(|line| line.trim().strip_prefix("location: class "))?;
        let place = place_of(source, |code| declares_class(code, class))?;
        return Some(format!(
            "its class {class}{place} hides the one that the grader uses. Give it another name."
        ));
    }
    let place = place_of(source, declares_camas).unwrap_or_default();
    Some(if error.heading.contains("unreported exception") {
        format!(
            "its method camas{place} may throw only IOException. \
             Remove its throws, and catch the exception inside camas."
        )
    } else {
        format!("the grader cannot call it{place}. Its class camas must define {SIGNATURE}")
    })
}

fn declares_camas(code: &str) -> bool {
    let is_call = code.trim_end().ends_with(';');
    !is_call && code.replace(" (", "(").to_lowercase().contains(" camas(")
}

fn declares_class(code: &str, class: &str) -> bool {
    let words = Vec::from_iter(code.split([' ', '\t', '{', '<']).filter(|word| !word.is_empty()));
    words.windows(2).any(|pair| pair == ["class", class])
}

/// Gives " (camas.java:3)" for the first line whose code passes the test.
fn place_of(source: &str, test: impl Fn(&str) -> bool) -> Option<String> {
    let is_comment = |line: &str| line.trim_start().starts_with(['/', '*']);
    let index = source.lines().position(|line| !is_comment(line) && test(line))?;
    Some(format!(" ({JAVA_SOURCE}:{})", index + 1))
}
