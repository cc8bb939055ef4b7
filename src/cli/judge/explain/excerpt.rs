//! Chooses a screenful of a compiler's messages: the errors, each with the line of the solution that
//! it comes from, and then notes and warnings if there is room left.

use std::fs;
use std::path::Path;

use crate::judge::compile::messages::{self, Message, Place, Role};
use crate::judge::compile::tool::Refusal;
use crate::printable::shortened;

const SCREEN_ROWS: usize = 24;
const SCREEN_COLUMNS: usize = 80;
/// The first error is shown whatever its length, so a longer heading loses its middle.
const LONGEST_HEADING: usize = 12 * SCREEN_COLUMNS;
const LONGEST_DETAIL: usize = 3 * SCREEN_COLUMNS;
const MOST_DETAILS: usize = 6;

pub struct Excerpt {
    /// It is safe to print.
    pub text: String,
    pub is_whole: bool,
}

impl Excerpt {
    /// Gives the text, then `left_out` if the text is not all, and then how the tool ended.
    pub fn describe(&self, refusal: &Refusal, left_out: &str) -> String {
        let mut lines = Vec::from_iter(self.text.lines());
        if !self.is_whole {
            lines.push(left_out);
        }
        lines.extend(refusal.ending.as_deref());
        lines.join("\n")
    }
}

/// Gives all that was printed if that fits on a screen.
pub fn of(printed: &str, solution: &Path) -> Excerpt {
    let start = start_of(printed);
    if start.is_whole {
        return start;
    }
    let messages = messages::split(printed);
    let is_an_error = |message: &Message| message.role == Role::Error && message.place().is_some();
    let mut errors = Vec::from_iter((0..messages.len()).filter(|&it| is_an_error(&messages[it])));
    // A linker's errors name no line of the source, so the first screen of them is shown.
    let Some(&first) = errors.first() else { return start };

    let mut screen = Screen { messages: &messages, solution, shown: Vec::new(), lines: Vec::new() };
    if errors.iter().all(|&error| screen.add_error(error)) {
        errors.retain(|&error| !screen.is_new(&messages[error]));
        for error in errors {
            let mut notes = screen.notes_on(error);
            screen.add(notes.find(|note| screen.is_own(note) && screen.is_new(note)));
        }
        // The library's notes may explain the first error, as when `count` is ambiguous.
        screen.add(Vec::from_iter(screen.notes_on(first).filter(|note| screen.is_new(note))));
        for warning in messages.iter().filter(|message| message.role == Role::Warning) {
            screen.add(Some(warning).filter(|it| screen.is_own(it) && screen.is_new(it)));
        }
    }
    Excerpt { text: screen.lines.join("\n"), is_whole: false }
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

fn printable(line: &str) -> String {
    shortened(&line.replace('\t', " "), LONGEST_HEADING)
}

fn rows(lines: &[String]) -> usize {
    lines.iter().map(|line| line.chars().count().div_ceil(SCREEN_COLUMNS).max(1)).sum()
}

/// The messages that have been chosen so far. Its methods take an error by its index in `messages`.
struct Screen<'a> {
    messages: &'a [Message<'a>],
    solution: &'a Path,
    shown: Vec<&'a Message<'a>>,
    lines: Vec<String>,
}

impl<'a> Screen<'a> {
    /// Adds all of `messages`, or none if they do not fit, and says which. An empty screen takes any.
    fn add(&mut self, messages: impl IntoIterator<Item = &'a Message<'a>>) -> bool {
        let mut lines = self.lines.clone();
        let messages = Vec::from_iter(messages);
        for message in &messages {
            lines.push(printable(message.heading));
            // A note or a warning does not repeat a line of the source that is on the screen already.
            if message.role == Role::Error || !self.shows_the_line_of(message) {
                let quoted = quote(message, self.solution).into_iter();
                lines.extend(quoted.take_while(|line| line.chars().count() <= LONGEST_DETAIL));
            }
        }
        let fits = self.lines.is_empty() || rows(&lines) <= SCREEN_ROWS;
        if fits {
            self.lines = lines;
            self.shown.extend(messages);
        }
        fits
    }

    /// Returns whether there was room for it.
    fn add_error(&mut self, index: usize) -> bool {
        let error = &self.messages[index];
        if self.is_own(error) {
            // GCC places the error in a macro's definition, and the outermost use comes last.
            let notes = self.notes_on(index);
            let uses =
                notes.take_while(|note| note.heading.contains("note: in expansion of macro"));
            return self.add([error].into_iter().chain(uses.last()));
        }
        let origin = self.origin_of(index);
        // One line of the solution often causes many errors in the library, so only the first is shown.
        let is_news = self.lines.is_empty() || origin.is_some_and(|it| !self.shows_the_line_of(it));
        !is_news || self.add([error].into_iter().chain(origin))
    }

    /// Finds the learner's line behind an error in the library. Clang gives that line in a note, and
    /// GCC gives it once, before all its messages on a function. If neither does, the first error gets
    /// the line of the `#include`.
    fn origin_of(&self, error: usize) -> Option<&'a Message<'a>> {
        let is_own = |message: &&Message| self.is_own(message);
        let before = self.messages[..error].iter().rev();
        let from_the_last_context = before.clone().skip_while(|it| it.role != Role::Context);
        let mut context = from_the_last_context.take_while(|it| it.role == Role::Context);
        let includes = before.filter(|it| it.role == Role::Include && self.lines.is_empty());
        context.find(is_own).or_else(|| self.notes_on(error).chain(includes).find(is_own))
    }

    fn notes_on(&self, error: usize) -> impl Iterator<Item = &'a Message<'a>> + use<'a> {
        let after = self.messages[error + 1..].iter();
        let its = after.take_while(|it| !matches!(it.role, Role::Error | Role::Warning));
        its.filter(|it| it.role == Role::Note)
    }

    /// Every compiler keeps the system's headers under a folder named `include`.
    fn is_own(&self, message: &Message) -> bool {
        message.place().is_some_and(|Place { file, .. }| {
            let is_the_systems = file.starts_with('/') && file.contains("/include/");
            !is_the_systems || Path::new(file) == self.solution
        })
    }

    fn is_new(&self, message: &Message) -> bool {
        self.shown.iter().all(|shown| shown.heading != message.heading)
    }

    fn shows_the_line_of(&self, message: &Message) -> bool {
        self.shown.iter().any(|shown| shown.place() == message.place())
    }
}

fn quote(message: &Message, solution: &Path) -> Vec<String> {
    // Before version 14, GCC quotes no line under "required from here".
    if message.details.is_empty() && matches!(message.role, Role::Context | Role::Include) {
        // After a `#line`, the place may be in any file of the user's.
        let place = message.place().filter(|place| Path::new(place.file) == solution);
        return Vec::from_iter(place.and_then(quote_from_the_file));
    }
    let details = message.details_from_the_caret().iter().take(MOST_DETAILS);
    details.map(|line| printable(line)).collect()
}

fn quote_from_the_file(Place { file, line }: Place) -> Option<String> {
    let source = fs::read(file).ok()?;
    // To a compiler, CR alone ends a line too.
    let source = String::from_utf8_lossy(&source).replace("\r\n", "\n");
    let text = source.split(['\n', '\r']).nth(line.checked_sub(1)?)?;
    Some(printable(&format!("{line:5} | {text}")))
}
