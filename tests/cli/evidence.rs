//! `camas judge` explains a failed run by what it saw, at a line of the solution's own.

use serde_json::{Value, json};

use crate::sources::{cpp, java};
use crate::workspace::Workspace;

/// Judges each source on the statement's example, and gives each one's record of that case.
fn cases_of(ending: &str, sources: &[String]) -> Vec<Value> {
    let here = Workspace::new();
    for (index, source) in sources.iter().enumerate() {
        here.write(&format!("{index}.{ending}"), source);
    }
    let cards = here.judge(&format!("?.{ending} --no-shrink --time-limit 20"), 1);
    cards.as_array().unwrap().iter().map(|card| card["cases"][0].clone()).collect()
}

fn assert_ends(case: &Value, verdict: &str, end_of_reason: &str) {
    assert_eq!(case["verdict"], verdict, "{case}");
    assert!(case["reason"].as_str().unwrap().ends_with(end_of_reason), "{case}");
}

const TWO_COSTS: &str = "only the grader may: 2 lines have one number, and only one is the cost";

#[test]
fn cpp_is_told_what_it_printed_and_where_to_look() {
    let firsts = [
        r#"printf("here\n");"#,
        r#"printf("1 2\n");"#,
        r#"printf("4\n");"#,
        r#"if (!freopen("camas.out", "w", stdout)) return 0;"#,
        "*(volatile int *)0 = 1;",
    ];
    let cases = cases_of("cpp", &firsts.map(|first| cpp("", first)));
    assert_ends(&cases[0], "cost-only", "only the grader may: \"here\"");
    assert_ends(&cases[1], "cost-only", "or it prints on standard output");
    assert_ends(&cases[2], "cost-only", TWO_COSTS);
    assert_ends(&cases[3], "wrong", "the grader always prints; freopen and exit do that");
    assert_ends(&cases[4], "crashed", r#"CXX="g++ -g -fsanitize=address" and --time-limit 10"#);
}

#[test]
fn java_is_shown_the_exception_and_its_own_frame() {
    let cases = cases_of(
        "java",
        &[
            java("", "System.out.println(p.length);"),
            java("", "new java.util.ArrayList<Integer>().remove(0);"),
            java("class Table { static int[] cells = new int[-1]; }", "p = Table.cells;"),
        ],
    );
    assert_ends(&cases[0], "wrong", TWO_COSTS);

    let shown = &cases[1]["last_errors"];
    assert!(shown[0].to_string().contains("IndexOutOfBoundsException"), "{shown}");
    assert_eq!(shown.as_array().unwrap()[1..], [json!("at camas.camas(camas.java:2)")]);

    let shown = &cases[2]["last_errors"];
    assert!(shown[0].to_string().contains("NegativeArraySizeException"), "{shown}");
    assert_eq!(shown[1], "at Table.<clinit>(camas.java:1)");
}

#[test]
fn a_sanitizer_names_the_line_of_the_solution_and_not_of_the_library() {
    let here = Workspace::new();
    here.write("mine/it.cpp", &cpp("V g[4];", "g[p.size()].push_back(1);"));
    let judge = "CXX='g++ -g -fsanitize=address' camas judge mine/it.cpp --cases cases";
    let judge = format!("{judge} --no-shrink --time-limit 20");
    here.expect(&judge, 1, "| AddressSanitizer: global-buffer-overflow it.cpp:6\n");
}
