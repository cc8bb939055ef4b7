//! Chooses a screenful of a compiler's messages: the errors, and the solution's lines behind them.

use std::collections::BTreeMap;

use super::messages::{self, Message, Role};
use crate::printable::shortened;

const SCREEN_ROWS: usize = 24;
const SCREEN_COLUMNS: usize = 80;
/// The first error is shown whatever its length, so a longer heading loses its middle.
const LONGEST_HEADING: usize = 12 * SCREEN_COLUMNS;
const LONGEST_DETAIL: usize = 3 * SCREEN_COLUMNS;
const MOST_DETAILS: usize = 10;
/// Each error that is tried costs a search through the messages before it.
const TRIED_ERRORS: usize = 100;

/// The solution, under the name that the compiler knows it by.
pub struct SourceFile<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

pub struct Excerpt {
    /// It is safe to print.
    pub text: String,
    pub is_whole: bool,
}

/// Gives all that was printed if that fits on a screen.
pub fn of(printed: &str, solution: &SourceFile) -> Excerpt {
    let start = start_of(printed);
    if start.is_whole {
        return start;
    }
    let messages = messages::split(printed);
    let mut screen = Screen { messages: &messages, solution, shown: BTreeMap::new() };
    let mut errors = (0..messages.len()).filter(|&index| messages[index].role == Role::Error);
    let Some(first) = errors.next() else { return start };

    screen.show_first_error(first);
    for error in errors.take(TRIED_ERRORS) {
        if !screen.try_later_error(error) {
            break;
        }
    }
    screen.try_warnings();
    let lines = Vec::from_iter(screen.shown.into_values().flatten());
    Excerpt { text: lines.join("\n"), is_whole: false }
}

/// Gives the whole lines that fit on a screen, from the first on.
pub fn start_of(printed: &str) -> Excerpt {
    let mut lines = Vec::new();
    let mut is_whole = true;
    for line in printed.lines().map(printable) {
        is_whole &= line.chars().count() < LONGEST_HEADING;
        lines.push(line);
        if rows(&lines) > SCREEN_ROWS {
            lines.pop();
            is_whole = false;
            break;
        }
    }
    Excerpt { text: lines.join("\n"), is_whole }
}

/// Gives the heading of the first error alone.
pub fn first_error(printed: &str) -> Excerpt {
    match messages::split(printed).iter().find(|message| message.role == Role::Error) {
        Some(error) => Excerpt { text: printable(error.heading), is_whole: false },
        None => start_of(printed),
    }
}

fn printable(line: &str) -> String {
    shortened(&line.replace('\t', " "), LONGEST_HEADING)
}

fn rows(lines: &[String]) -> usize {
    lines.iter().map(|line| line.chars().count().div_ceil(SCREEN_COLUMNS).max(1)).sum()
}

/// A message is named by its index, and those that are shown keep the compiler's order.
struct Screen<'a> {
    messages: &'a [Message<'a>],
    solution: &'a SourceFile<'a>,
    shown: BTreeMap<usize, Vec<String>>,
}

impl Screen<'_> {
    /// With no line of the solution behind it, an error is placed by an `#include` or a function.
    fn show_first_error(&mut self, error: usize) {
        let mut includes = (0..error).rev().filter(|&it| self.messages[it].role == Role::Include);
        let place = self.origin_of(error);
        let place = place.or_else(|| includes.find(|&it| self.is_in_solution(it)));
        let place = place.or_else(|| self.scope_of(error));
        for index in place.into_iter().chain([error]) {
            self.shown.insert(index, self.lines_of(index));
        }
        self.try_all(&self.in_solution(self.steps_to(error)));
        self.try_notes_on(error);
    }

    /// Returns whether there may be room for more.
    fn try_later_error(&mut self, error: usize) -> bool {
        let Some(origin) = self.origin_of(error) else { return true };
        // One line of the solution often draws several errors from within the library.
        let is_an_echo = origin != error && self.shows_the_line_of(origin);
        if is_an_echo || self.shows_the_heading_of(error) {
            return true;
        }
        let fits = self.try_all(&[origin, error]);
        if fits {
            self.try_notes_on(error);
        }
        fits
    }

    /// A part of a list of candidates would mislead, so notes come all together or not at all.
    fn try_notes_on(&mut self, error: usize) {
        let notes = self.notes_on(error);
        if !self.try_all(&notes) {
            self.try_all(&self.in_solution(notes));
        }
    }

    fn try_warnings(&mut self) {
        let is_warning = |&index: &usize| self.messages[index].role == Role::Warning;
        let warnings = (0..self.messages.len()).filter(is_warning).collect();
        self.try_all(&self.in_solution(warnings));
    }

    /// Shows all these messages if they fit, and else none of them.
    fn try_all(&mut self, indices: &[usize]) -> bool {
        let mut shown = self.shown.clone();
        for &index in indices {
            shown.insert(index, self.lines_of(index));
            if shown.values().map(|lines| rows(lines)).sum::<usize>() > SCREEN_ROWS {
                return false;
            }
        }
        self.shown = shown;
        true
    }

    fn lines_of(&self, index: usize) -> Vec<String> {
        let message = &self.messages[index];
        let mut details = Vec::from_iter(message.details.iter().map(|line| line.to_string()));
        // Before version 14, GCC quotes no line under "required from here".
        if details.is_empty() && matches!(message.role, Role::Step | Role::Include) {
            details.extend(self.quote(index));
        }
        let details = details.iter().take(MOST_DETAILS).map(|line| printable(line));
        let short_details = details.take_while(|line| line.chars().count() <= LONGEST_DETAIL);
        [printable(message.heading)].into_iter().chain(short_details).collect()
    }

    fn quote(&self, index: usize) -> Option<String> {
        let number = self.line_of(index)?;
        let line = self.solution.text.lines().nth(number.checked_sub(1)?)?;
        Some(format!("{number:5} | {line}"))
    }

    /// Gives the message that names the solution's line behind an error. That is the error itself,
    /// or a step before it from GCC, or a note after it from Clang.
    fn origin_of(&self, error: usize) -> Option<usize> {
        let related = [vec![error], self.steps_to(error), self.notes_on(error)].concat();
        related.into_iter().find(|&index| self.is_in_solution(index))
    }

    fn scope_of(&self, error: usize) -> Option<usize> {
        self.messages[..error].iter().rposition(|message| message.role == Role::Scope)
    }

    /// GCC prints the way to a scope once, however many warnings and errors then lie in it.
    fn steps_to(&self, error: usize) -> Vec<usize> {
        let Some(scope) = self.scope_of(error) else { return Vec::new() };
        (scope + 1..error).take_while(|&index| self.messages[index].role == Role::Step).collect()
    }

    fn notes_on(&self, error: usize) -> Vec<usize> {
        let role = |index: usize| self.messages[index].role;
        let after = error + 1..self.messages.len();
        let own = after.take_while(|&index| !matches!(role(index), Role::Error | Role::Warning));
        own.filter(|&index| role(index) == Role::Note).collect()
    }

    fn line_of(&self, index: usize) -> Option<usize> {
        self.messages[index].line_in(self.solution.name)
    }

    fn is_in_solution(&self, index: usize) -> bool {
        self.line_of(index).is_some()
    }

    fn in_solution(&self, mut indices: Vec<usize>) -> Vec<usize> {
        indices.retain(|&index| self.is_in_solution(index));
        indices
    }

    fn shows_the_heading_of(&self, index: usize) -> bool {
        self.shown.keys().any(|&shown| self.messages[shown].heading == self.messages[index].heading)
    }

    fn shows_the_line_of(&self, index: usize) -> bool {
        self.shown.keys().any(|&shown| self.line_of(shown) == self.line_of(index))
    }
}
