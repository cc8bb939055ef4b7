//! Makes text from files and programs safe to put on a terminal, and reports errors with it.

use std::fmt::Display;
use std::io::{Write, stderr};

/// Escapes whatever a terminal would act on or hide.
pub fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\'' | '\\' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escape).collect()
}

/// As `escaped`, in at most `width` characters. The middle goes: a failed `assert` ends with its gist.
pub fn shortened(text: &str, width: usize) -> String {
    let all = Vec::from_iter(escaped(text).chars());
    if all.len() <= width {
        return String::from_iter(all);
    }
    let (head, tail) = (&all[..width / 3], &all[all.len() - (width - width / 3 - 3)..]);
    format!("{}...{}", String::from_iter(head), String::from_iter(tail))
}

/// An error with its causes, down to the library's, whose message includes its own cause.
pub fn one_line(error: &anyhow::Error) -> String {
    let depth = error.chain().position(|cause| cause.is::<camas::Error>());
    let causes = error.chain().take(depth.map_or(usize::MAX, |depth| depth + 1));
    causes.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}

pub fn complain(error: &anyhow::Error) {
    say(one_line(error));
}

/// Unlike `eprintln!`, it does not panic once the terminal is gone.
pub fn say(message: impl Display) {
    let lines = Vec::from_iter(message.to_string().lines().map(escaped));
    let _ = writeln!(stderr(), "camas: {}", lines.join("\n"));
}
