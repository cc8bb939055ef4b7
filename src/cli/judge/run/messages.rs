//! Splits what GCC, Clang, javac or a linker printed into its messages.

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Error,
    Warning,
    /// It adds to the error or the warning before it.
    Note,
    /// It is one link in a chain of `#include`.
    Include,
    /// It names the function in which all that follows lies, until the next scope.
    Scope,
    /// It is one step of the way to the scope before it, such as "required from here".
    Step,
    Other,
}

/// The sign that comes first in a line gives its role.
const SIGNS: [(&str, Role); 16] = [
    (" error: ", Role::Error),
    (" sorry, unimplemented: ", Role::Error),
    (" warning: ", Role::Warning),
    (" note: ", Role::Note),
    (" In file included from ", Role::Include),
    (": In ", Role::Scope),
    (": At global scope:", Role::Scope),
    (":   ", Role::Step),
    // GCC gives these no place where it has inlined a function.
    (" In function ", Role::Scope),
    (" In member function ", Role::Scope),
    (" inlined from ", Role::Step),
    // These are the assembler's and the linker's.
    (": Error: ", Role::Error),
    (": undefined reference to ", Role::Error),
    (": multiple definition of ", Role::Error),
    (": relocation truncated to fit", Role::Error),
    (": in function ", Role::Scope),
];

pub struct Message<'a> {
    pub role: Role,
    pub heading: &'a str,
    /// These lines follow the heading. Most quote the source, or point into it.
    pub details: Vec<&'a str>,
}

impl Message<'_> {
    /// Gives the line of `file` that the message is about, if it is about that file.
    pub fn line_in(&self, file: &str) -> Option<usize> {
        let place = match self.role {
            Role::Include => self.heading.split_once("from ")?.1,
            Role::Step if self.heading.starts_with(' ') => self.heading.split_once(" at ")?.1,
            _ => self.heading,
        };
        // A compiler may drop the dot that the judge puts before a name.
        let rest = place.trim_start_matches("./").strip_prefix(file.trim_start_matches("./"))?;
        rest.strip_prefix(':')?.split([':', ',']).next()?.parse().ok()
    }
}

pub fn split(printed: &str) -> Vec<Message<'_>> {
    let mut messages: Vec<Message> = Vec::new();
    let mut lines = printed.lines().peekable();
    while let Some(line) = lines.next() {
        // Clang and javac quote a line as it stands, so only the mark below it gives it away.
        let is_quoted = lines.peek().is_some_and(|next| is_mark(next));
        let role = if is_quoted { None } else { role_of(line) };
        match messages.last_mut() {
            Some(last) if role.is_none() => last.details.push(line),
            _ => {
                let role = role.unwrap_or(Role::Other);
                messages.push(Message { role, heading: line, details: Vec::new() });
            }
        }
    }
    messages
}

/// A line with no role is a detail of the message before it.
fn role_of(line: &str) -> Option<Role> {
    let text = line.trim_start();
    let is_indented = text.len() < line.len();
    if is_indented && text.starts_with("from ") {
        return Some(Role::Include);
    }
    // From version 16, GCC lists its notes under bullets.
    if is_indented && text.starts_with('•') {
        return Some(Role::Note);
    }
    if line.is_empty() || is_mark(line) || is_indented && !text.starts_with("inlined from ") {
        return None;
    }
    // With this space, a sign is also found at the start of the line.
    let text = format!(" {text}");
    let found = SIGNS.iter().filter_map(|&(sign, role)| Some((text.find(sign)?, role)));
    Some(found.min_by_key(|&(place, _)| place).map_or(Role::Other, |(_, role)| role))
}

/// Whether the line only points at a place in the one above it.
fn is_mark(line: &str) -> bool {
    line.contains('^') && line.chars().all(|character| " \t|~^".contains(character))
}
