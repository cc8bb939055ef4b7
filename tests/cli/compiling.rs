//! `camas judge` compiles as CMS does, and names a learner's usual mistakes.

use std::fs;

use serde_json::Value;

use crate::workspace::Workspace;

const DECLARATION: &str = "void asignar(int, int);";
const CALLS: &str = "asignar(1, 4); asignar(1, 3); asignar(3, 3); asignar(2, 3);";

/// Gives a solution that is right on the example, with `above` before it and `first` inside it.
fn cpp(above: &str, first: &str) -> String {
    format!(
        "#include <cstdio>\n#include <vector>\nusing V = std::vector<int>;\n{DECLARATION}\n{above}\n\
         long long camas(V&, V&, V&, V&, V&) {{ {first} {CALLS} return 22; }}\n"
    )
}

fn java(above: &str, first: &str) -> String {
    let method = "static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";
    let calls = CALLS.replace("asignar", "camasEvaluador.asignar");
    format!("{above}\npublic class camas {{ {method} {{ {first} {calls} return 22; }} }}\n")
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn cause(card: &Value) -> &str {
    card["compile_error"].as_str().unwrap().lines().last().unwrap()
}

#[test]
fn cpp_gets_the_verdict_that_cms_gives() {
    let here = Workspace::new();
    here.write("own_main.c++", &cpp("#ifndef EVAL\nint main() {}\n#endif", ""));
    here.write("large.C", &cpp("long long memo[10000000] = {-1};", ""));
    // In a static program, this takes the place of the function that the grader reads with.
    here.write("read.cpp", &cpp("int read;", ""));
    let cards = here.judge("own_main.c++ large.C read.cpp --no-shrink", 1);
    assert_eq!(cards[0]["total"], 70);
    assert_eq!(cards[1]["total"], 70);
    assert_eq!(cards[2]["total"], 0);
    here.expect("cp large.C it.c; camas judge it.c", 2, "cannot run it.c");
}

#[test]
fn a_compiler_that_cannot_link_statically_is_used_with_a_warning() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", ""));
    here.script(r#"case " $* " in *" -static "*) exit 1 ;; esac; exec g++ "$@""#);
    here.expect("CXX=./script camas judge it.cpp --cases cases", 0, "cannot link with -static");
}

#[test]
fn java_is_read_as_utf8_whatever_the_shell_says() {
    let here = Workspace::new();
    here.write("it.java", &java("// Solución\nclass Año {}", "new Año();"));
    here.expect("LC_ALL=C camas judge it.java --cases cases --time-limit 20", 0, "Total: 70/100");
}

#[test]
fn a_source_that_does_not_compile_gets_its_cause() {
    let here = Workspace::new();
    let latin1 = java("// Solución", "").chars().map(|letter| letter as u8).collect();
    let sources: [(&str, Vec<u8>, &str); 9] = [
        (
            "a.cpp",
            cpp("#include <optional>\nstd::optional<int> x;", "").into(),
            "--std gnu++17, and OIA's",
        ),
        ("b.cpp", cpp("", "").replace(DECLARATION, "").into(), "does not declare asignar"),
        ("c.cpp", utf16(&cpp("", "")), "UTF-16"),
        ("d.cpp", cpp("#error No space left on device", "").into(), "(compiled as gnu++11)"),
        ("e.java", utf16(&java("", "")), "UTF-16"),
        ("f.java", java("\u{feff}", "").into(), "byte-order mark"),
        ("g.java", latin1, "Latin-1"),
        ("h.java", java("package oia;", "").into(), "package line"),
        ("i.java", java("", "asignar(1, 1);").into(), "as camasEvaluador.asignar"),
    ];
    for (name, source, _) in &sources {
        fs::write(here.path(name), source).unwrap();
    }
    let cards = here.judge("?.cpp ?.java", 1);
    for (index, (name, _, expected)) in sources.into_iter().enumerate() {
        assert!(cause(&cards[index]).contains(expected), "{name}: {}", cards[index]);
    }
}

#[test]
fn printing_on_standard_output_is_named_and_scored_as_cms_does() {
    let here = Workspace::new();
    here.write("a.cpp", &cpp("", r#"printf("here\n");"#));
    here.write("b.cpp", &cpp("", r#"printf("1 2\n");"#));
    here.write("c.java", &java("", "System.out.println(7);"));
    let cards = here.judge("a.cpp b.cpp c.java --no-shrink --time-limit 20", 1);
    for (index, verdict) in ["cost-only", "cost-only", "wrong"].into_iter().enumerate() {
        let case = &cards[index]["cases"][0];
        assert_eq!(case["verdict"], verdict);
        assert!(case["reason"].to_string().contains("prints on standard output"), "{case}");
    }
}

/// ctest's `grading.full_disk` does the same on a disk that is really full.
#[test]
fn a_file_that_cannot_be_written_is_no_verdict() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("long long memo[1000000] = {-1};", ""));
    here.expect("ulimit -f 4000; camas judge it.cpp --cases cases", 2, "cannot write its files");
    here.script("exec yes");
    here.expect("ulimit -f 100; camas judge script --cases cases", 2, "the solution cannot write");
}
