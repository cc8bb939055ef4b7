//! The usual causes for which a Java solution does not compile. Each follows from what javac says
//! and where it says it, and never from a reading of the source.

use crate::judge::compile::messages::{self, Message, Role};
use crate::kit::JAVA_GRADER_FILE;
use crate::printable::escaped;

const SIGNATURE: &str = "public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";
/// The grader calls the solution with these words.
const CALL: &str = "camas.camas(";

pub fn of(printed: &str) -> Option<String> {
    let mut errors = messages::split(printed);
    errors.retain(|message| message.role == Role::Error);
    let says = |words: &str| errors.iter().any(|error| error.words().contains(words));
    let cause = if says("unmappable character") {
        "the file is not in UTF-8, and may be in Latin-1. Save it as UTF-8."
    } else if says(r"illegal character: '\ufeff'") {
        "the file has a byte-order mark. Save it as UTF-8 without BOM."
    } else if says("cannot access camas") && errors.iter().any(names_a_class_in_a_package) {
        "it has a package line, which hides it from the grader. Remove that line."
    } else if says("cannot access camas") {
        "the class must be named camas."
    } else if errors.iter().any(calls_asignar_alone) {
        "asignar belongs to the grader. Call it as camasEvaluador.asignar."
    } else {
        return errors.iter().find_map(of_the_grader);
    };
    Some(cause.into())
}

/// With a `package` line, javac finds no class `camas` and reads the file again. So it reports a
/// duplicate class, whose name has the package and a dot.
fn names_a_class_in_a_package(error: &Message) -> bool {
    error.words().strip_prefix("error: duplicate class: ").is_some_and(|name| name.contains('.'))
}

/// In a call such as `node.asignar(3)`, the caret is under the dot.
fn calls_asignar_alone(error: &Message) -> bool {
    let [quote, caret, symbol, ..] = error.details[..] else { return false };
    let pointed_at = caret.find('^').and_then(|column| quote.chars().nth(column));
    symbol.contains(" method asignar(") && pointed_at == Some('a')
}

fn of_the_grader(error: &Message) -> Option<String> {
    error.place().filter(|place| place.file == JAVA_GRADER_FILE)?;
    Some(if !error.details.first()?.contains(CALL) {
        let mut details = error.details.iter();
        let class = escaped(details.find_map(|line| line.trim().strip_prefix("location: class "))?);
        format!("its class {class} hides the one that the grader uses. Give it another name.")
    } else if error.heading.contains("unreported exception") {
        "its method camas may throw only IOException. \
         Remove its throws, and catch the exception inside camas."
            .into()
    } else {
        format!("the grader cannot call it. Its class camas must define {SIGNATURE}")
    })
}
