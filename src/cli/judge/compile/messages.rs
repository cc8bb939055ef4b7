//! Splits what GCC, Clang, javac or a linker printed into its messages.

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Error,
    Warning,
    /// It adds to the error or the warning before it.
    Note,
    /// It is one link in a chain of `#include`.
    Include,
    /// It leads up to what follows, as GCC's "required from here" does.
    Context,
}

/// A sign is the words that give a message its role. In a line with several, the first decides.
const SIGNS: [(&str, Role); 5] = [
    (" error: ", Role::Error),
    (" warning: ", Role::Warning),
    (" note: ", Role::Note),
    ("In file included from ", Role::Include),
    // The linker's own errors lack the word "error".
    (": undefined reference to ", Role::Error),
];
/// From version 16, GCC lists its notes under bullets, each with its place on the next line.
const BULLET: &str = "•";

pub struct Message<'a> {
    pub role: Role,
    pub heading: &'a str,
    /// These lines follow the heading. Most quote the source, or point into it.
    pub details: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Place<'a> {
    pub file: &'a str,
    pub line: usize,
}

impl<'a> Message<'a> {
    /// Gives the line that the message is about, if it names one.
    pub fn place(&self) -> Option<Place<'a>> {
        let text = if self.role == Role::Include {
            self.heading.split_once("from ")?.1
        } else if self.heading.trim_start().starts_with(BULLET) {
            self.details.first()?.trim_start()
        } else {
            self.heading
        };
        // A file's name may have colons too.
        text.match_indices(':').find_map(|(colon, _)| {
            let (number, _) = text[colon + 1..].split_once([':', ','])?;
            Some(Place { file: &text[..colon], line: number.parse().ok()? })
        })
    }

    /// Gives the heading from its sign on, such as "error: expected ';'".
    pub fn words(&self) -> &'a str {
        let start = first_sign(self.heading).map_or(0, |(start, _)| start);
        self.heading[start..].trim_start_matches([':', ' '])
    }

    /// Gives the details from the line with the caret on, since a quote may start far above that.
    pub fn details_from_the_caret(&self) -> &[&'a str] {
        let mark = self.details.iter().position(|line| is_mark(line)).unwrap_or(0);
        &self.details[mark.saturating_sub(1)..]
    }
}

pub fn split(printed: &str) -> Vec<Message<'_>> {
    let mut messages: Vec<Message> = Vec::new();
    let mut lines = printed.lines().peekable();
    while let Some(line) = lines.next() {
        // Clang and javac quote the source with no margin, so a quoted line is known only by the
        // caret below it.
        let is_quoted = lines.peek().is_some_and(|next| is_mark(next));
        let role = if is_quoted { None } else { role_of(line) };
        match messages.last_mut() {
            Some(last) if role.is_none() => last.details.push(line),
            _ => {
                let role = role.unwrap_or(Role::Context);
                messages.push(Message { role, heading: line, details: Vec::new() });
            }
        }
    }
    messages
}

/// Gives the heading of each warning.
pub fn warnings(printed: &str) -> Vec<String> {
    let warnings = split(printed).into_iter().filter(|message| message.role == Role::Warning);
    warnings.map(|warning| warning.heading.into()).collect()
}

/// A line with no role is a detail of the message before it.
fn role_of(line: &str) -> Option<Role> {
    let text = line.trim_start();
    let is_indented = text.len() < line.len();
    if is_indented && text.starts_with("from ") {
        Some(Role::Include)
    } else if is_indented && text.starts_with(BULLET) {
        Some(Role::Note)
    } else if is_indented || line.is_empty() || is_mark(line) {
        None
    } else {
        Some(first_sign(line).map_or(Role::Context, |(_, role)| role))
    }
}

/// Gives where the sign starts, and its role. At the start of a line, a sign has no space before it.
fn first_sign(line: &str) -> Option<(usize, Role)> {
    let start_of =
        |sign: &str| line.starts_with(sign.trim_start()).then_some(0).or(line.find(sign));
    let found = SIGNS.iter().filter_map(|&(sign, role)| Some((start_of(sign)?, role)));
    found.min_by_key(|&(start, _)| start)
}

/// Whether the line only points at a place in the one above it.
fn is_mark(line: &str) -> bool {
    line.contains('^') && line.chars().all(|character| " \t|~^".contains(character))
}
