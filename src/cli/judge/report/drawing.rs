//! Draws a small tree in text.
//!
//! ```text
//! town 1: 1 patient
//! ├═ 1 km ═ town 3: 1 bed  <- crossed both ways
//! │         └─ 1 km ─ town 4: 1 patient
//! └─ 1 km ─ town 2: 1 bed
//! ```

use anstyle::{AnsiColor, Style};

use crate::cases::arrays::{Above, Arrays};

const MARK: Style = AnsiColor::Red.on_default().bold();
/// In a larger tree, children are not indented up to their parent's name, or a long path would run
/// off the screen.
const ROOMY_TOWNS: usize = 10;

/// Gives a line for each town. The road at index `crossed` is marked, in words and in colour.
pub fn draw(arrays: &Arrays, crossed: Option<usize>) -> Vec<String> {
    let order = arrays.preorder();
    // For each town, this is what stands at the left of its children.
    let mut margins = vec![String::new(); arrays.towns()];
    let mut lines = Vec::new();
    for (place, visit) in order.iter().enumerate() {
        let town = describe(arrays, visit.town);
        let Some(Above { parent, road }) = visit.above else {
            lines.push(town);
            continue;
        };
        let mut later = order[place + 1..].iter().filter_map(|visit| visit.above);
        let has_later_sibling = later.any(|above| above.parent == parent);
        let fork = if has_later_sibling { '├' } else { '└' };
        let rail = if has_later_sibling { '│' } else { ' ' };
        let margin = &margins[parent];
        let length = format!(" {} km ", arrays.l[road]);
        lines.push(if crossed == Some(road) {
            format!(
                "{margin}{fork}{MARK}═{length}═{MARK:#} {town}  {MARK}<- crossed both ways{MARK:#}"
            )
        } else {
            format!("{margin}{fork}─{length}─ {town}")
        });
        let indent = if arrays.towns() <= ROOMY_TOWNS { length.len() + "-- ".len() } else { 1 };
        margins[visit.town] = format!("{margin}{rail}{:indent$}", "");
    }
    lines
}

fn describe(arrays: &Arrays, town: usize) -> String {
    let name = format!("town {}", town + 1);
    let mut holdings = Vec::new();
    holdings.extend(counted(arrays.p[town], "patient"));
    holdings.extend(counted(arrays.c[town], "bed"));
    if holdings.is_empty() { name } else { format!("{name}: {}", holdings.join(", ")) }
}

fn counted(count: i32, noun: &str) -> Option<String> {
    match count {
        0 => None,
        1 => Some(format!("1 {noun}")),
        _ => Some(format!("{count} {noun}s")),
    }
}
