//! The colours and the width of the report. The stream drops colours where they are not wanted.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

/// The longest line that a terminal of 80 columns never breaks.
pub const WIDTH: usize = 79;
pub const BOLD: Style = Style::new().bold();

pub fn colour_of(percent: u32) -> Style {
    match percent {
        0 => AnsiColor::Red.on_default(),
        1..100 => AnsiColor::Yellow.on_default(),
        _ => AnsiColor::Green.on_default(),
    }
}

/// Breaks `text` at its spaces, and starts each line with `margin`.
pub fn print_wrapped(margin: &str, text: &str, out: &mut impl Write) -> io::Result<()> {
    let options = textwrap::Options::new(WIDTH)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false)
        .initial_indent(margin)
        .subsequent_indent(margin);
    writeln!(out, "{}", textwrap::fill(text, options))
}

/// Prints what a program or a compiler wrote on standard error.
pub fn print_errors(lines: &[String], out: &mut impl Write) -> io::Result<()> {
    lines.iter().try_for_each(|line| print_wrapped("  | ", line, out))
}

/// Prints the text, if there is one, after an empty line.
pub fn print_paragraph(text: Option<&str>, out: &mut impl Write) -> io::Result<()> {
    text.map_or(Ok(()), |text| print_wrapped("", &format!("\n{text}"), out))
}
