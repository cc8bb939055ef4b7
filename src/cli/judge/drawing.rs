//! Draws a small tree in text.

use anstyle::{AnsiColor, Style};

use crate::cases::{Above, Arrays};

const MARK: Style = AnsiColor::Red.on_default().bold();

/// A line for each town. The road of index `crossed` is marked, in words as well as in colour.
pub fn draw(arrays: &Arrays, crossed: Option<usize>) -> Vec<String> {
    let order = arrays.preorder();
    // What stands at the left of each town's children.
    let mut margins = vec![String::new(); arrays.towns()];
    let mut lines = Vec::new();
    for (place, visit) in order.iter().enumerate() {
        let town = describe(arrays, visit.town);
        let Some(Above { parent, road }) = visit.above else {
            lines.push(town);
            continue;
        };
        let mut later = order[place + 1..].iter().filter_map(|visit| visit.above);
        let (fork, rail) =
            if later.any(|it| it.parent == parent) { ('├', '│') } else { ('└', ' ') };
        let (margin, length) = (&margins[parent], format!(" {} km ", arrays.l[road]));
        lines.push(if crossed == Some(road) {
            format!(
                "{margin}{fork}{MARK}═{length}═{MARK:#} {town}  {MARK}<- crossed both ways{MARK:#}"
            )
        } else {
            format!("{margin}{fork}─{length}─ {town}")
        });
        // A long path would otherwise run off the screen.
        let indent = if arrays.towns() <= 10 { length.len() + 3 } else { 1 };
        margins[visit.town] = format!("{margin}{rail}{:indent$}", "");
    }
    lines
}

fn describe(arrays: &Arrays, town: usize) -> String {
    let counts = [(arrays.p[town], "patient"), (arrays.c[town], "bed")];
    let words = counts.iter().filter(|(count, _)| *count > 0);
    let words =
        words.map(|&(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
    match Vec::from_iter(words).join(", ") {
        nothing if nothing.is_empty() => format!("town {}", town + 1),
        holdings => format!("town {}: {holdings}", town + 1),
    }
}
