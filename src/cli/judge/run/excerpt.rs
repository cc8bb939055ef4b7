//! Chooses a screenful of a compiler's messages. The rule is: the first error, and then each
//! distinct message about the learner's own files, in the compiler's order, while it fits.
//! Warnings come last.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use super::messages::{self, Message, Place, Role};
use crate::printable::shortened;

const SCREEN_ROWS: usize = 24;
const SCREEN_COLUMNS: usize = 80;
/// The first error is shown whatever its length, so a longer heading loses its middle.
const LONGEST_HEADING: usize = 12 * SCREEN_COLUMNS;
const LONGEST_DETAIL: usize = 3 * SCREEN_COLUMNS;
const MOST_DETAILS: usize = 6;
/// One `cout << vector` draws dozens of notes about its line, which would crowd out later errors.
const MOST_MESSAGES_ON_A_LINE: usize = 3;

pub struct Excerpt {
    /// It is safe to print.
    pub text: String,
    pub is_whole: bool,
}

/// Gives all that was printed if that fits on a screen.
pub fn of(printed: &str, solution: &Path) -> Excerpt {
    let start = start_of(printed);
    if start.is_whole {
        return start;
    }
    let messages = &messages::split(printed);
    let with_role = |role| (0..messages.len()).filter(move |&index| messages[index].role == role);
    let mut errors = with_role(Role::Error).filter(|&index| messages[index].place().is_some());
    // A linker names no line, so there is nothing to choose its messages by.
    let Some(first) = errors.next() else { return start };

    let mut screen = Screen { messages, solution, shown: BTreeMap::new() };
    screen.show_first_error(first);
    for error in errors {
        if !screen.show_later_error(error) {
            break;
        }
    }
    // The library's notes may explain the first error, as when `count` is ambiguous.
    screen.if_it_fits(|screen| screen.show_every_note_on(first));
    screen.show_each_that_fits(with_role(Role::Warning).collect());

    let mut shown = Vec::from_iter(screen.shown);
    shown.sort_by_key(|&(index, _)| messages[index].role == Role::Warning);
    let lines = Vec::from_iter(shown.into_iter().flat_map(|(_, lines)| lines));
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
    match messages::first_error(printed) {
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

/// A message is named by its index.
struct Screen<'a> {
    messages: &'a [Message<'a>],
    solution: &'a Path,
    shown: BTreeMap<usize, Vec<String>>,
}

impl Screen<'_> {
    /// Makes a change, and takes it back if it overfills the screen.
    fn if_it_fits(&mut self, change: impl FnOnce(&mut Self)) -> bool {
        let before = self.shown.clone();
        change(self);
        let fits = !self.is_overfull();
        if !fits {
            self.shown = before;
        }
        fits
    }

    fn is_overfull(&self) -> bool {
        self.shown.values().map(|lines| rows(lines)).sum::<usize>() > SCREEN_ROWS
    }

    fn show_first_error(&mut self, error: usize) {
        self.show(error);
        let mut own = self.own_messages_with(error);
        // With no line of the learner's behind it, an error is placed by an `#include`.
        if own.is_empty() && !self.is_own(error) {
            let mut includes = (0..error).filter(|&it| self.messages[it].role == Role::Include);
            own.extend(includes.rfind(|&it| self.is_own(it)));
        }
        self.show_each_that_fits(own);
    }

    /// Returns whether there was room for it.
    fn show_later_error(&mut self, error: usize) -> bool {
        let own = self.own_messages_with(error);
        // One line often draws many errors from within the library, and only the first brings news.
        let Some(&news) = own.iter().chain([&error]).find(|&&index| self.is_news(index)) else {
            return true;
        };
        let fits = self.if_it_fits(|screen| {
            screen.show(error);
            screen.show_if_it_is_news(news);
        });
        if fits {
            self.show_each_that_fits(own);
        }
        fits
    }

    fn show_each_that_fits(&mut self, indices: Vec<usize>) {
        for index in indices {
            self.if_it_fits(|screen| screen.show_if_it_is_news(index));
        }
    }

    fn show_every_note_on(&mut self, error: usize) {
        for note in self.notes_on(error) {
            if !self.shows_the_heading_of(note) && !self.is_overfull() {
                self.show(note);
            }
        }
    }

    fn show_if_it_is_news(&mut self, index: usize) {
        if self.is_news(index) {
            self.show(index);
        }
    }

    /// The way to an error comes before it from GCC, and in the notes after it from Clang.
    fn own_messages_with(&self, error: usize) -> Vec<usize> {
        let role = |index: usize| self.messages[index].role;
        // GCC prints the way to a function once, so a warning may lie between that and an error.
        let before = (0..error).rev().take_while(|&index| role(index) != Role::Error);
        let context = before.filter(|&index| role(index) == Role::Context);
        context.chain(self.notes_on(error)).filter(|&index| self.is_own(index)).collect()
    }

    fn notes_on(&self, error: usize) -> Vec<usize> {
        let role = |index: usize| self.messages[index].role;
        let after = error + 1..self.messages.len();
        let its = after.take_while(|&index| !matches!(role(index), Role::Error | Role::Warning));
        its.filter(|&index| role(index) == Role::Note).collect()
    }

    /// Every compiler keeps the system's headers under a folder named `include`.
    fn is_own(&self, index: usize) -> bool {
        self.messages[index].place().is_some_and(|Place { file, .. }| {
            let is_the_systems = file.starts_with('/') && file.contains("/include/");
            !is_the_systems || Path::new(file) == self.solution
        })
    }

    fn is_news(&self, index: usize) -> bool {
        self.is_own(index)
            && !self.shows_the_heading_of(index)
            && self.shown_on_the_line_of(index) < MOST_MESSAGES_ON_A_LINE
    }

    fn shows_the_heading_of(&self, index: usize) -> bool {
        self.shown.keys().any(|&shown| self.messages[shown].heading == self.messages[index].heading)
    }

    fn shown_on_the_line_of(&self, index: usize) -> usize {
        let place = self.messages[index].place();
        self.shown.keys().filter(|&&shown| self.messages[shown].place() == place).count()
    }

    /// Only an error quotes a line that is on the screen already.
    fn show(&mut self, index: usize) {
        let message = &self.messages[index];
        let mut lines = vec![printable(message.heading)];
        if message.role == Role::Error || self.shown_on_the_line_of(index) == 0 {
            let quoted = quote(message).into_iter();
            lines.extend(quoted.take_while(|line| line.chars().count() <= LONGEST_DETAIL));
        }
        self.shown.insert(index, lines);
    }
}

fn quote(message: &Message) -> Vec<String> {
    // Before version 14, GCC quotes no line under "required from here".
    if message.details.is_empty() && matches!(message.role, Role::Context | Role::Include) {
        return Vec::from_iter(message.place().and_then(quote_from_the_file));
    }
    let details = message.details_from_the_caret().iter().take(MOST_DETAILS);
    details.map(|line| printable(line)).collect()
}

fn quote_from_the_file(Place { file, line }: Place) -> Option<String> {
    // After a `#line`, the name may be that of a device, which never ends.
    let source = Path::new(file).is_file().then(|| fs::read(file))?.ok()?;
    // To a compiler, CR alone ends a line too.
    let source = String::from_utf8_lossy(&source).replace("\r\n", "\n");
    let text = source.split(['\n', '\r']).nth(line.checked_sub(1)?)?;
    Some(printable(&format!("{line:5} | {text}")))
}
