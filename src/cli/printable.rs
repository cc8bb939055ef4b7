//! Makes text from files and programs safe to put on a terminal, and reports errors with it.

use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{Write, stderr};

/// Rust would escape these, though a terminal shows them as they are.
const PLAIN_SIGNS: [char; 3] = ['"', '\'', '\\'];

/// Escapes whatever a terminal would act on or hide.
pub fn escaped(text: &str) -> String {
    // Unlike `char::escape_debug`, the method of `str` leaves alone an accent that follows its letter.
    let escape = |part: &str| {
        let before_the_sign = part.trim_end_matches(PLAIN_SIGNS);
        format!("{}{}", before_the_sign.escape_debug(), &part[before_the_sign.len()..])
    };
    text.split_inclusive(PLAIN_SIGNS).map(escape).collect()
}

/// Escapes the text and fits it in `width` characters. The middle is what goes, because the message
/// of a failed `assert` has its gist at the end.
pub fn shortened(text: &str, width: usize) -> String {
    let all: Vec<char> = escaped(text).chars().collect();
    if all.len() <= width {
        return String::from_iter(all);
    }
    let head_len = width / 3;
    let tail_len = width - head_len - "...".len();
    let head = String::from_iter(&all[..head_len]);
    let tail = String::from_iter(&all[all.len() - tail_len..]);
    format!("{head}...{tail}")
}

/// Gives a word that is safe to print, and that a shell turns back into the same bytes.
pub fn shell_word(argument: impl AsRef<OsStr>) -> String {
    let printable = argument.as_ref().to_str().filter(|&text| escaped(text) == text);
    if let Some(Ok(quoted)) = printable.map(shlex::try_quote) {
        return quoted.into();
    }
    let spell = |&byte: &u8| match byte {
        b'.'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    let spelt = String::from_iter(argument.as_ref().as_encoded_bytes().iter().map(spell));
    format!("\"$(printf '{spelt}')\"")
}

/// Gives "a", "a and b", or "a, b and c".
pub fn listed(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// Joins an error to its causes. It stops at the library's, whose message includes its own cause.
pub fn one_line(error: &anyhow::Error) -> String {
    let mut causes = Vec::new();
    for cause in error.chain() {
        causes.push(cause.to_string());
        if cause.is::<camas::Error>() {
            break;
        }
    }
    causes.join(": ")
}

pub fn complain(error: &anyhow::Error) {
    say(one_line(error));
}

/// Prints on standard error. Unlike `eprintln!`, it does not panic once the terminal is gone.
pub fn say(message: impl Display) {
    let lines = Vec::from_iter(message.to_string().lines().map(escaped));
    let _ = writeln!(stderr(), "camas: {}", lines.join("\n"));
}
