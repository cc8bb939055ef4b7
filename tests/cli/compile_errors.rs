//! A solution that does not compile is shown its first error and its own line, on one screen.
//! This machine's compilers print the messages here, and `excerpts.rs` has those of others.

use std::fs;

use crate::sources::{DECLARATION, cpp, java};
use crate::workspace::Workspace;

const LEFT_OUT: &str = "Some messages are left out. --keep DIR saves them all in compiler.log.";

/// Gives the `compile_error` of one solution. The later standards are not tried, to save time.
fn compile_error(here: &Workspace, name: &str, source: &str) -> String {
    here.write(name, source);
    let card = here.judge(&format!("'{name}' --std gnu++14 --keep kept"), 1);
    let shown = card["compile_error"].as_str().unwrap();
    let rows: usize = shown.lines().map(|line| line.chars().count().div_ceil(80)).sum();
    assert!(rows <= 30, "{shown}");
    shown.into()
}

fn assert_has(shown: &str, parts: &[&str]) {
    for part in parts {
        assert!(shown.contains(part), "no {part} in:\n{shown}");
    }
}

#[test]
fn an_error_inside_the_library_comes_with_the_solutions_line() {
    let here = Workspace::new();
    let above = "#include <map>\nstruct Town { Town(int) {} };";
    let source = cpp(above, "std::map<int, Town> towns;\ntowns[1];\n");
    let shown = compile_error(&here, "my: solution.cpp", &source);
    assert_has(&shown, &["Town::Town()", "my: solution.cpp:8:", "    8 | towns[1];", LEFT_OUT]);

    let log = fs::read_to_string(here.path("kept/compiler.log")).unwrap();
    assert!(log.contains("stl_tree.h") && !shown.contains("stl_tree.h"), "{shown}");
    let error = shown.lines().find(|line| line.contains(" error: ")).unwrap();
    assert!(log.lines().any(|line| line == error), "{error}");
}

#[test]
fn a_long_quote_keeps_its_caret_and_leaves_room_for_the_next_error() {
    let here = Workspace::new();
    let chain = format!("std::cout\n{}<< p;\nmissing++;", "<< 1\n".repeat(6));
    let shown = compile_error(&here, "it.cpp", &cpp("#include <iostream>", &chain));
    assert_has(&shown, &["| << p;\n      | ^", "missing++;"]);
}

#[test]
fn each_error_comes_before_any_note_but_the_use_of_a_macro() {
    let here = Workspace::new();
    let above = "#include <iostream>\n#define show(x) std::cerr << x";
    let first = "\nshow(p);\nstd::cout << p; second++;\nthird++;\n";
    let shown = compile_error(&here, "it.cpp", &cpp(above, first));
    let (errors, _) = shown.split_once("third++;").unwrap();
    assert_has(errors, &["    8 | show(p);", "second’ was not declared"]);
    assert_eq!((errors.matches(" error: ").count(), errors.matches(" note: ").count()), (4, 1));
}

#[test]
fn the_line_behind_a_warning_is_not_given_to_the_error_after_it() {
    let here = Workspace::new();
    let above = "#include <set>\ntemplate <class T> T unfinished(T) {}\nstruct Road {};";
    let first = "\nunfinished(1);\nstd::set<Road>().insert(Road());\n";
    let shown = compile_error(&here, "it.cpp", &cpp(above, first));
    assert!(shown.contains("it.cpp:10:") && !shown.contains("it.cpp:9:"), "{shown}");
}

#[test]
fn an_error_is_shown_and_logged_after_any_amount_of_warnings() {
    let here = Workspace::new();
    let warning = format!("#warning {}\n", "padding ".repeat(100));
    let shown = compile_error(&here, "it.cpp", &cpp(&warning.repeat(1000), "missing++;"));
    assert!(shown.starts_with("./it.cpp:1006:"), "{shown}");
    assert_has(&shown, &["missing", LEFT_OUT]);

    let log = fs::read_to_string(here.path("kept/compiler.log")).unwrap();
    assert!(log.find(" error: ").unwrap() > 1 << 20);
}

#[test]
fn a_cause_is_found_among_the_messages_that_are_left_out() {
    let here = Workspace::new();
    let first = String::from_iter((0..50).map(|number| format!("missing_{number}++;\n")));
    let shown = compile_error(&here, "it.cpp", &cpp("", &first).replace(DECLARATION, ""));
    assert_has(&shown, &["missing_0", "missing_1", LEFT_OUT, "Cause: it does not declare asignar"]);
    assert!(!shown.contains("missing_49"), "{shown}");
}

#[test]
fn an_error_in_the_java_grader_gets_its_true_cause_or_none() {
    let here = Workspace::new();
    here.write("0.java", &java("", "").replace("l) {", "l) throws InterruptedException {"));
    here.write("1.java", &java("// A class Math of my own.\nclass Math {}", ""));
    // The grader finds every name that it uses, but one has another type.
    let methods = "static int abs(int a) { return a; } static int multiplyExact(int a, int b) { return a; } \
                   static long addExact(int a, int b) { return a; }";
    here.write("2.java", &java(&format!("class Math {{ {methods} }}"), ""));
    let renamed = "class Camas { Camas() {} int camas() { return 0; } }\npublic class Solucion {\nstatic class Inner {}\n";
    here.write("3.java", &java("", "").replace("public class camas {", renamed));
    here.write("4.java", &java("/*\npackage oia;\n*/", "missing++;"));
    here.write("5.java", &java("class Node {}", "new Node().asignar(3); Node.asignar(1, 1);"));
    let cards = here.judge("?.java", 1);
    let shown = |index: usize| cards[index]["compile_error"].as_str().unwrap();
    assert_has(shown(0), &["InterruptedException", "Remove its throws"]);
    assert_has(shown(1), &["Cause: its class Math hides"]);
    assert!(shown(2).starts_with("grader.java:") && !shown(2).contains("Cause"), "{}", shown(2));
    assert_has(shown(3), &["Cause: the class must be named camas."]);
    for index in [4, 5] {
        assert!(
            shown(index).contains("symbol") && !shown(index).contains("Cause"),
            "{}",
            shown(index)
        );
    }
    // All that javac printed fits on the screen.
    assert!(shown(2).ends_with("\n1 error\n(compiled as Java 8)"), "{}", shown(2));
}

#[test]
fn a_class_is_told_the_cause_or_else_the_first_error() {
    let here = Workspace::new();
    let long_name = "x".repeat(100);
    here.write("0.cpp", &cpp("", "").replace(DECLARATION, ""));
    here.write("1.cpp", &cpp("", &format!("{long_name}++; second++;")));
    here.write("2.cpp", &cpp("int absent();", "absent();"));
    // These words would blame the machine, if they were the compiler's own.
    here.write("3.cpp", &cpp(r#"static_assert(false, "File too large");"#, ""));
    let table = here.shell("camas judge ?.cpp --std gnu++14", 1);
    let notes = table.lines().filter_map(|row| row.split_once(" 0  does not compile: "));
    let notes = Vec::from_iter(notes.map(|(_, note)| note));
    assert_eq!(notes[0], "it does not declare asignar. Add at the top: void asignar(int, int);");
    assert!(notes[1].starts_with("error: ") && notes[1].ends_with("xxx..."), "{table}");
    assert_eq!(notes[1].chars().count(), 72);
    assert_eq!(notes[2], "undefined reference to `absent()'");
    assert_eq!(notes[3], "error: static assertion failed: File too large");
}
