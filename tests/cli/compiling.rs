//! `camas judge` compiles as CMS does, and names a learner's usual mistakes.

use std::fs;

use serde_json::{Value, json};

use crate::sources::{DECLARATION, cpp, java};
use crate::workspace::Workspace;

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn cause(card: &Value) -> &str {
    let shown = card["compile_error"].as_str().unwrap();
    shown.find("Cause: ").map_or_else(|| shown.lines().last().unwrap(), |start| &shown[start..])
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
fn java_is_read_as_utf8_whatever_the_shell_says() {
    let here = Workspace::new();
    here.write("it.java", &java("// Solución\nclass Año {}", "new Año();"));
    here.expect("LC_ALL=C camas judge it.java --cases cases --time-limit 20", 0, "Total: 70/100");
}

#[test]
fn a_source_that_does_not_compile_gets_its_cause() {
    let here = Workspace::new();
    // An intrinsic is refused in the same way, but has another name on each processor.
    const NEEDS_A_PRAGMA: &str = "inline __attribute__((always_inline)) int f();";
    const NEEDS_CPP17_TO_LINK: &str = "struct S { static constexpr int K = 5; };";
    let latin1 = java("// Solución", "").chars().map(|letter| letter as u8).collect();
    let sources: [(&str, Vec<u8>, &str); 13] = [
        (
            "a.cpp",
            cpp("#include <optional>\nstd::optional<int> x;", "").into(),
            "Cause: it compiles as gnu++17, and not as the C++11 of OIA's judge (see --std).\n\
             --std chooses the standard: if your judge is newer, add --std gnu++17.",
        ),
        ("b.cpp", cpp("", "").replace(DECLARATION, "").into(), "does not declare asignar"),
        ("c.cpp", utf16(&cpp("", "")), "UTF-16"),
        ("d.cpp", cpp("#error No space left on device", "").into(), "(compiled as gnu++11)"),
        // No standard builds this, although the later ones find no fault in its syntax.
        ("d1.cpp", cpp(NEEDS_A_PRAGMA, "p[0] = f();").into(), "(compiled as gnu++11)"),
        (
            "d2.cpp",
            cpp(NEEDS_CPP17_TO_LINK, "printf(\"%p\", &S::K);").into(),
            "compiles as gnu++17",
        ),
        ("d3.cpp", cpp("int d[200001][200001];", "").into(), "its global arrays are too large"),
        ("e.java", utf16(&java("", "")), "UTF-16"),
        ("f.java", java("\u{feff}", "").into(), "byte-order mark"),
        ("g.java", latin1, "Latin-1"),
        ("h.java", java("package oia;", "").into(), "package line"),
        ("i.java", java("", "asignar(1, 1);").into(), "as camasEvaluador.asignar"),
        (
            "j.java",
            java("class Helper { { asignar(1, 1); } }", "").into(),
            "as camasEvaluador.asignar",
        ),
    ];
    for (name, source, _) in &sources {
        fs::write(here.path(name), source).unwrap();
    }
    let cards = here.judge(&sources.each_ref().map(|source| source.0).join(" "), 1);
    for (index, (name, _, expected)) in sources.into_iter().enumerate() {
        assert!(cause(&cards[index]).contains(expected), "{name}: {}", cards[index]);
    }
}

#[test]
fn a_failure_to_link_shows_what_the_linker_saw() {
    let here = Workspace::new();
    let right = cpp("", "");
    let camas = |parameter: &str| format!("camas({})", [parameter; 5].join(", "));
    let both = |found: &str| {
        let wanted = camas("vector<int>&");
        format!("The grader calls\n  {wanted}\nbut the solution defines\n  {found}")
    };
    let wrong_camas =
        |found: &str| format!("its camas does not match what the grader expects.\n{}", both(found));
    let macro_is_blamed = format!(
        "its camas has the wrong types, and #define int, on line 3, may be why.\n{}\n\
         Remove that macro, and write long long where it is needed. Or keep it, and write\n\
         signed for int in the parameters of camas and asignar.",
        both(&camas("vector<long long>&"))
    );
    let sources = [
        (right.replace("using", "#define int long long\nusing"), macro_is_blamed),
        (right.replace("<int>", "<long long>"), wrong_camas(&camas("vector<long long>&"))),
        (right.replace("V = ", "V = const "), wrong_camas(&camas("vector<int> const&"))),
        (cpp("V Camas;", "").replace('&', ""), wrong_camas(&camas("vector<int>"))),
        (cpp("void Camas() {}", "").replace('&', ""), wrong_camas(&camas("vector<int>"))),
        (
            right.replace("camas", "Camas"),
            wrong_camas(&camas("vector<int>&").replace("camas", "Camas")),
        ),
        (
            cpp("V Camas;", "").replace("long long", "static long long"),
            wrong_camas("no camas that the linker can see"),
        ),
        (
            right.replace("(int, int)", "(long, long)"),
            "its asignar does not match what the grader expects.\n\
             The solution calls\n  asignar(long, long)\nbut the grader defines\n  asignar(int, int)"
                .into(),
        ),
        (
            cpp("int main() {}", ""),
            "the solution has its own main, but should only define camas.".into(),
        ),
        (
            cpp("void asignar(int, int) {}", ""),
            "the solution defines asignar, which it should only declare.".into(),
        ),
    ];
    for (index, (source, _)) in sources.iter().enumerate() {
        here.write(&format!("{index}.cpp"), source);
    }
    let cards = here.judge("?.cpp", 1);
    for (index, (_, expected)) in sources.iter().enumerate() {
        let explained = cards[index]["compile_error"].as_str().unwrap();
        assert_eq!(explained.split_once("\nCause: ").unwrap().1, expected);
    }
}

#[test]
fn a_name_is_quoted_as_it_was_written() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", "return tamaño;"));
    let printed = here.shell("LC_ALL=C camas judge it.cpp", 1);
    let error = printed.lines().find(|line| line.contains("error")).unwrap();
    assert!(error.contains("tamaño"), "{printed}");
}

#[test]
fn a_warning_of_each_kind_is_shown_beside_a_failure_and_all_are_logged() {
    let here = Workspace::new();
    let five = "int a = 1e10, b = 2e10, c = 3e10, d = 4e10; int e() {}";
    here.write("it.cpp", &cpp(five, ""));
    assert!(!here.shell("camas judge it.cpp --cases cases", 0).contains("warn"));

    here.write("cases/example.in", "1 0 0");
    let printed = here.shell("camas judge it.cpp --cases cases --no-shrink --keep kept", 1);
    assert_eq!(printed.matches("it.cpp:5:").count(), 3, "{printed}");
    assert!(printed.contains("no return statement") && printed.contains("and 2 more"), "{printed}");
    assert_eq!(here.shell("grep -c ' warning: ' kept/compiler.log", 0), "5\n");
}

#[test]
fn a_header_that_cms_would_lack_is_a_compile_error() {
    let here = Workspace::new();
    here.write("my debug.h", "#define cost 0");
    let include = "#include \"my debug.h\"";
    here.write("own.cpp", &cpp(include, ""));
    here.write("path.cpp", &cpp(&format!("#include {:?}", here.path("my debug.h")), ""));
    for card in here.judge("own.cpp path.cpp", 1).as_array().unwrap() {
        assert!(cause(card).contains("it includes my debug.h, which CMS would not have"), "{card}");
        assert_eq!((&card["total"], &card["own_headers"]), (&json!(0), &json!(["my debug.h"])));
    }

    // ctest's `grading.installed_header` does the same for /usr/local/include.
    here.write("added/camas.h", "");
    here.write("added.cpp", &cpp("#include <camas.h>", ""));
    for variable in ["CPATH", "CPLUS_INCLUDE_PATH"] {
        let judge = format!("{variable}=added: camas judge added.cpp --cases cases");
        here.expect(&judge, 1, "it includes camas.h, which CMS would not have");
    }
}

#[test]
fn a_solution_that_can_do_without_its_header_is_compiled_without_it() {
    let here = Workspace::new();
    here.write("debug.h", "#error CMS never reads this");
    here.write("a.cpp", &cpp("#ifdef LOCAL\n#include \"debug.h\"\n#endif", ""));
    here.write("b.cpp", &cpp("#if __has_include(\"debug.h\")\n#include \"debug.h\"\n#endif", ""));
    // This copy stands before the system's own.
    here.write("added/climits", "#define asignar(from, to)");
    here.write("c.cpp", &cpp("#include <climits>", ""));
    here.shell("CPATH=added camas judge ?.cpp --cases cases", 0);

    here.expect(
        "mkdir ana; echo oops | cat b.cpp - > ana/b.cpp; camas judge ana/b.cpp",
        1,
        "\n./ana/b.cpp:9:1: ",
    );
}

#[test]
fn java_is_compiled_as_java_8_unless_the_user_names_a_release() {
    let here = Workspace::new();
    here.write("it.java", &java("", "java.util.List.of(1); p[0] /= c[0];"));
    here.write("typo.java", &java("", "java.util.List.off(1);"));
    let cards = here.shell("JDK_JAVAC_OPTIONS=-g camas judge it.java typo.java --json", 1);
    let cards: Value = serde_json::from_str(&cards).unwrap();
    assert!(cause(&cards[0]).starts_with("Cause: it needs a newer Java"), "{cards}");
    assert_eq!(cause(&cards[1]), "(compiled as Java 8)");

    let setting = cause(&cards[0]).rsplit_once(" set ").unwrap().1.trim_end_matches('.');
    let judge = format!("{setting} camas judge it.java --cases cases --no-shrink");
    here.expect(&judge, 1, &format!("\n  {} camas judge it.java", setting.replace('"', "'")));
}
