//! Notices output that cannot be the grader's alone, which is always one number on the first line
//! and two on each of the others.

use crate::printable::shortened;

const PRINTS: &str = "it prints on standard output, as only the grader may";
const SILENT: &str =
    "it printed nothing, though the grader always prints; freopen and exit do that";
const QUOTED_CHARACTERS: usize = 24;

/// Says what is amiss, if anything is. It quotes only a line that the grader could not have printed.
pub fn oddity(output: &[u8], patients: usize) -> Option<String> {
    let is_number = |token: &str| token.parse::<i64>().is_ok();
    let mut lone_numbers = 0;
    let mut pairs = 0;
    for line in String::from_utf8_lossy(output).split_terminator('\n') {
        match line.split_once(' ') {
            None if is_number(line) => lone_numbers += 1,
            Some((from, to)) if lone_numbers > 0 && is_number(from) && is_number(to) => pairs += 1,
            _ => {
                let start: String = line.chars().take(QUOTED_CHARACTERS + 1).collect();
                let quoted = shortened(&start, 2 * QUOTED_CHARACTERS);
                return Some(format!("{PRINTS}: \"{quoted}\""));
            }
        }
    }
    match lone_numbers {
        0 => Some(SILENT.into()),
        // A printed pair of numbers cannot be told from a call.
        1 => (pairs > patients).then(|| {
            format!(
                "it makes too many calls ({pairs}, not {patients}), or it prints on standard output"
            )
        }),
        _ => Some(format!(
            "{PRINTS}: {lone_numbers} lines have one number, and only one is the cost"
        )),
    }
}
