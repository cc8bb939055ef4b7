//! The usual causes for which a Java solution does not compile.

use super::jdk::{GRADER_SOURCE as JAVA_GRADER_SOURCE, SOURCE as JAVA_SOURCE};
use super::messages::{self, Message, Role};
use crate::printable::escaped;

const SIGNATURE: &str = "public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";
/// The grader calls the solution with these words.
const CALL: &str = "camas.camas(";

pub fn of(source: &[u8], printed: &str) -> Option<String> {
    let Ok(source) = str::from_utf8(source) else {
        return Some("the file is not in UTF-8, and may be in Latin-1. Save it as UTF-8.".into());
    };
    let mut errors = messages::split(printed);
    errors.retain(|message| message.role == Role::Error);
    let cause = if source.starts_with('\u{feff}') {
        "the file starts with a byte-order mark. Save it as UTF-8 without BOM."
    } else if source.lines().any(|line| line.trim_start().starts_with("package ")) {
        "it has a package line, which hides it from the grader. Remove that line."
    } else if errors.iter().any(cannot_find_asignar) {
        "asignar belongs to the grader. Call it as camasEvaluador.asignar."
    } else {
        let is_in_grader =
            |it: &&Message| it.place().is_some_and(|it| it.file == JAVA_GRADER_SOURCE);
        return errors.iter().filter(is_in_grader).find_map(|error| of_grader(error, source));
    };
    Some(cause.into())
}

fn cannot_find_asignar(error: &Message) -> bool {
    let mut symbols = error.details.iter().filter_map(|line| line.trim().strip_prefix("symbol:"));
    symbols.any(|symbol| symbol.trim_start().starts_with("method asignar("))
}

/// With no class `camas`, this names the outermost class around the method.
fn of_class_name(source: &str) -> Option<String> {
    if line_of(source, |code| classes_in(code).contains(&"camas")).is_some() {
        return None;
    }
    let method = line_of(source, declares_camas)?;
    let mut outermost = None;
    let mut open_braces = 0;
    for (line, code) in code_of(source).take_while(|&(line, _)| line <= method) {
        if let (0, Some(&class)) = (open_braces, classes_in(code).first()) {
            outermost = Some(format!("{}{}", escaped(class), place(line)));
        }
        open_braces += code.matches('{').count() as isize - code.matches('}').count() as isize;
    }
    Some(format!("its class is named {}, and must be named camas.", outermost?))
}

/// javac names no line of the solution for an error in the grader, so the cause does.
fn of_grader(error: &Message, source: &str) -> Option<String> {
    if !error.details.first()?.contains(CALL) {
        let mut details = error.details.iter();
        let class = details.find_map(|line| line.trim().strip_prefix("location: class "))?;
        let place = place(line_of(source, |code| classes_in(code).contains(&class))?);
        return Some(format!(
            "its class {class}{place} hides the one that the grader uses. Give it another name."
        ));
    }
    if let Some(cause) = of_class_name(source) {
        return Some(cause);
    }
    let place = line_of(source, declares_camas).map(place).unwrap_or_default();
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

/// Gives the names of the classes that a line declares.
fn classes_in(code: &str) -> Vec<&str> {
    let words = Vec::from_iter(code.split([' ', '\t', '{', '<']).filter(|word| !word.is_empty()));
    words.windows(2).filter(|pair| pair[0] == "class").map(|pair| pair[1]).collect()
}

/// Gives each line that is no comment, with its number and without a comment at its end.
fn code_of(source: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = source.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
    (1..).zip(lines).filter(|(_, code)| !code.trim_start().starts_with(['/', '*']))
}

/// Gives the number of the first line whose code passes the test.
fn line_of(source: &str, test: impl Fn(&str) -> bool) -> Option<usize> {
    code_of(source).find(|(_, code)| test(code)).map(|(line, _)| line)
}

fn place(line: usize) -> String {
    format!(" ({JAVA_SOURCE}:{line})")
}
