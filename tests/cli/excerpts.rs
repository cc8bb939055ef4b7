//! The excerpts of what several compilers print, whichever this machine has.
//!
//! Each file `logs/SOURCE.COMPILER.log` is what that compiler printed for one of the sources below,
//! with its headers' folder written as `/usr/include`. A script that stands for it prints it again.

use std::fs;
use std::path::Path;

use crate::workspace::Workspace;

const MACRO: &str = "#include <algorithm>
#define chmax(a, b) a = std::max(a, b)
void raise(long long &most, int km) {
    chmax(most, km);
    most = std::min(most, 0);
}
";
/// Its logs call it `own.h`. A compiler counts the same lines whatever ends them.
const HEADER: &str = "struct Road {};\r\
Road longer(Road a, Road b) { return std::max(a, b); }\r\
Road shorter(Road a, Road b) { return std::min(a, b); }
";
/// Its log was cut short with `-fmax-errors=8`.
const INCLUDE: &str = "int towns\n#include <utility>\n";
const IMPORTS: &str = r#"public class camas {
    public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l) {
        Integer towns = new Integer(p.length);
System.err.println(" error: " + one + two);
        List<Integer> waiting = new ArrayList<>();
        Queue<Integer> free = new ArrayDeque<>();
        Arrays.sort(l);
        return total;
    }
}
"#;

/// A log, and how many times its excerpt must hold each of some texts.
struct Expected {
    log: &'static str,
    counts: &'static [(&'static str, usize)],
}

const THE_MACRO_AND_ITS_USE: [(&str, usize); 3] =
    [("#define chmax", 1), ("chmax(most, km);", 1), ("most = std::min(most, 0);", 1)];
const BOTH_LINES_OF_THE_HEADER: [(&str, usize); 4] =
    [("Road longer(", 1), ("Road shorter(", 1), (" error: ", 2), ("#include", 0)];

const EXCERPTS: [Expected; 10] = [
    Expected { log: "macro.gcc12", counts: &THE_MACRO_AND_ITS_USE },
    Expected { log: "macro.gcc16", counts: &THE_MACRO_AND_ITS_USE },
    Expected { log: "macro.clang14", counts: &THE_MACRO_AND_ITS_USE },
    // GCC 12 says this twice for each of the two calls.
    Expected { log: "macro.gcc12", counts: &[("deduced conflicting types", 2)] },
    Expected { log: "macro.gcc16", counts: &[("deduced conflicting types", 1)] },
    Expected { log: "header.gcc12", counts: &BOTH_LINES_OF_THE_HEADER },
    Expected { log: "header.gcc16", counts: &BOTH_LINES_OF_THE_HEADER },
    Expected { log: "header.clang14", counts: &BOTH_LINES_OF_THE_HEADER },
    Expected { log: "include.gcc12", counts: &[("2 | #include <utility>", 1), (" error: ", 1)] },
    Expected { log: "imports.javac17", counts: &[("variable one", 1), ("class List", 1)] },
];

#[test]
fn an_excerpt_has_the_learners_own_lines_once() {
    let here = Workspace::new();
    // Each solution that is judged ends in its log. The kit's empty one goes to the real compiler.
    let logs = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/logs");
    let mut solutions = Vec::new();
    for (index, Expected { log, .. }) in EXCERPTS.iter().enumerate() {
        let (source, logged_as, name) = match log.split_once('.').unwrap().0 {
            "macro" => (MACRO, "macro.cpp", format!("{index}.cpp")),
            "header" => (HEADER, "own.h", format!("{index}.cpp")),
            "include" => (INCLUDE, "include.cpp", format!("{index}.cpp")),
            _ => (IMPORTS, "imports.java", format!("{index}.java")),
        };
        let printed = fs::read_to_string(logs.join(format!("{log}.log"))).unwrap();
        here.write(&name, &format!("{source}its log\n{}", printed.replace(logged_as, &name)));
        solutions.push(name);
    }
    here.script(
        r#"for source; do
            if grep -qsx "its log" -- "$source"; then sed '1,/^its log$/d' "$source"; exit 1; fi
        done
        PATH=${PATH#*:} exec "${0##*/}" "$@""#,
    );
    here.shell("mkdir tools; cp script tools/g++; cp script tools/javac", 0);
    let judge = "PATH=$PWD/tools:$PATH CXX=g++ camas judge --json --std gnu++14";
    let cards = here.shell(&format!("{judge} {}", solutions.join(" ")), 1);
    let cards: serde_json::Value = serde_json::from_str(&cards).unwrap();

    for (index, Expected { log, counts }) in EXCERPTS.iter().enumerate() {
        let shown = cards[index]["compile_error"].as_str().unwrap();
        assert!(shown.contains("Some messages are left out"), "{log}:\n{shown}");
        for &(text, count) in *counts {
            assert_eq!(shown.matches(text).count(), count, "{text} in {log}:\n{shown}");
        }
    }
}
