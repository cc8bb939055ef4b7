//! Finds answers of any name, by asking the checker.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};

use anyhow::Result;
use camas::text::{Input, check_output, read_cost};
use camas::{Instance, Outcome};

use super::case::StoredCase;
use crate::files::{self, Located};
use crate::interruption;

/// Within the contest's bounds, an answer is far shorter than this, however it was saved.
const ANSWER_BYTES: u64 = 64 << 20;

/// An answer's cost, and a sum over the towns that its calls name, in any order. All the right
/// answers to a case have the same one, so the checker is asked only about likely pairs.
type Fingerprint = (u64, u64);

/// Gives the paths of those `candidates` that earn full marks on one of `cases`.
pub fn among<'a>(
    candidates: impl Iterator<Item = &'a Located>,
    cases: &[StoredCase],
) -> Result<HashSet<PathBuf>> {
    let mut waiting: HashMap<Fingerprint, Vec<&Path>> = HashMap::new();
    for file in candidates {
        interruption::check()?;
        if file.path.is_file() && read_cost(files::open(&file.path)?).is_ok() {
            let text = files::read_text(&file.path, &file.shown, ANSWER_BYTES)?;
            waiting.entry(of_answer(&text)).or_default().push(&file.path);
        }
    }

    let mut answers = HashSet::new();
    for path in cases.iter().map(|case| &case.input.path) {
        interruption::check()?;
        // A case is read here only if some file may be its answer, since a pipe can be read only once.
        if waiting.is_empty() || answers.contains(path) {
            continue;
        }
        // A case that is invalid is reported when it is loaded.
        let Ok(input) = Input::read(files::open(path)?) else { continue };
        let instance = input.instance();
        let Some(likely) = of_case(&instance).and_then(|it| waiting.get_mut(&it)) else { continue };
        let is_right = |answer: &mut &Path| {
            let verdict = files::open(answer).map(|file| check_output(&instance, file));
            answer != path && matches!(verdict, Ok(Ok(it)) if it.outcome == Outcome::Full)
        };
        answers.extend(likely.extract_if(.., is_right).map(PathBuf::from));
    }
    Ok(answers)
}

fn of_answer(text: &str) -> Fingerprint {
    let mut numbers = text.split(|it: char| !it.is_ascii_digit()).flat_map(str::parse);
    let cost = numbers.next().unwrap_or_default();
    (cost, sum(numbers.map(|town| (town, 1))))
}

fn of_case(instance: &Instance) -> Option<Fingerprint> {
    let [p, c, ..] = instance.slices();
    let mentions = p.iter().zip(c).map(|(&patients, &beds)| patients as u64 + beds as u64);
    Some((camas::least_cost(instance).ok()? as u64, sum((1..).zip(mentions))))
}

/// Takes each town with the number of times that it is named.
fn sum(towns: impl Iterator<Item = (u64, u64)>) -> u64 {
    let hasher = BuildHasherDefault::<DefaultHasher>::new();
    towns.map(|(town, times)| hasher.hash_one(town).wrapping_mul(times)).fold(0, u64::wrapping_add)
}
