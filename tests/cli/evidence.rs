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
        "for (int call = 0; call < 5; ++call) asignar(1, 1); return 21;",
    ];
    let cases = cases_of("cpp", &firsts.map(|first| cpp("", first)));
    assert_ends(&cases[0], "cost-only", "only the grader may: \"here\"");
    assert_ends(&cases[1], "cost-only", "or it prints on standard output");
    assert_ends(&cases[2], "cost-only", TWO_COSTS);
    assert_ends(&cases[3], "wrong", "the grader always prints; freopen and exit do that");
    assert_ends(&cases[4], "crashed", r#"-g -fsanitize=address,undefined" and --time-limit 10"#);
    let both = "expected the cost 22, found 21; \
                it makes too many calls (5, not 4), or it prints on standard output";
    assert_ends(&cases[5], "wrong", both);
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

/// Runs `work` in a thread with a large stack, as is usual in Java, and waits for it. The work is on
/// line 1, and what follows is on line 2.
fn in_a_thread(work: &str, afterwards: &str) -> String {
    let search = format!(
        "class Search implements Runnable {{ static long[] found; public void run() {{ {work} }} }}"
    );
    let wait = r#"Thread thread = new Thread(null, new Search(), "search", 1 << 26);
                  thread.start();
                  try { thread.join(); } catch (InterruptedException e) {}"#;
    java(&search, &format!("{} {afterwards}", wait.replace('\n', "")))
}

const NO_HEAP: &str = "Search.found = new long[1 << 28];";
const BAD_SIZE: &str = "Search.found = new long[-1];";
const MEETS_A_NULL: &str = "Search.found[0] = 1;";
const BAD_SIZE_IN_THE_THREAD: [&str; 2] = [
    r#"Exception in thread "search" java.lang.NegativeArraySizeException: -1"#,
    "at Search.run(camas.java:1)",
];

#[test]
fn java_out_of_heap_is_a_memory_limit_whatever_else_it_printed() {
    let half_a_line = format!(r#"System.err.print("x"); {NO_HEAP}"#);
    let chatter = format!("for (int i = 0; i < 9; i++) System.err.println(i); {MEETS_A_NULL}");
    let sources = [
        in_a_thread(NO_HEAP, MEETS_A_NULL),
        in_a_thread("", &half_a_line),
        in_a_thread(NO_HEAP, &chatter),
    ];
    for case in cases_of("java", &sources) {
        assert_ends(&case, "memory-limit", "of heap that CMS gives Java");
        assert!(case["last_errors"][0].to_string().contains("OutOfMemoryError"), "{case}");
    }
}

#[test]
fn the_first_exception_is_shown_beside_any_failure() {
    let sources = [
        in_a_thread(BAD_SIZE, MEETS_A_NULL),
        in_a_thread(BAD_SIZE, "if (Search.found == null) return 0;"),
        in_a_thread(NO_HEAP, "if (Search.found == null) return 0;"),
        in_a_thread(BAD_SIZE, ""),
    ];
    let cases = cases_of("java", &sources);
    assert_ends(&cases[0], "crashed", "exit status: 1");
    assert_eq!(cases[0]["last_errors"], json!(BAD_SIZE_IN_THE_THREAD));

    // These exit with 0, so their answers decide.
    assert_ends(&cases[1], "wrong", "expected the cost 22, found 0");
    assert_eq!(cases[1]["last_errors"], json!(BAD_SIZE_IN_THE_THREAD));
    assert_ends(&cases[2], "wrong", "expected the cost 22, found 0");
    assert_eq!((&cases[3]["verdict"], &cases[3]["last_errors"]), (&json!("full"), &json!([])));
}

#[test]
fn an_exception_is_found_however_it_was_printed() {
    let printed = format!("try {{ {BAD_SIZE} }} catch (Exception e) {{ e.printStackTrace(); }}");
    let unusual = r#"Error error = new Error("two\nlines"); error.addSuppressed(new Error());"#;
    let endless = "class Deep { static int dive() { return dive() + 1; } }";
    let sources = [
        in_a_thread(&printed, r#"System.err.println("giving up"); System.exit(1);"#),
        in_a_thread(&printed, "p[0] /= c[0];"),
        java(endless, r#"System.err.print("diving"); Deep.dive();"#),
        java("", &format!("{unusual} if (error != null) throw error;")),
    ];
    let shown = cases_of("java", &sources).into_iter().map(|case| case["last_errors"].clone());
    let caught = "java.lang.NegativeArraySizeException: -1";
    let in_search = "at Search.run(camas.java:1)";
    let in_camas = "at camas.camas(camas.java:2)";
    let uncaught = |name| format!(r#"Exception in thread "main" java.lang.{name}"#);
    let expected = [
        json!([caught, in_search, "giving up"]),
        json!([caught, in_search, uncaught("ArithmeticException: / by zero"), in_camas]),
        json!([uncaught("StackOverflowError"), "at Deep.dive(camas.java:1)"]),
        json!([uncaught("Error: two"), in_camas]),
    ];
    assert_eq!(Vec::from_iter(shown), expected);
}

#[test]
fn an_endless_search_through_a_hash_map_is_shown_its_stack_overflow() {
    let graph = "import java.util.*; \
                 class Graph { static Map<Integer, List<Integer>> roads = new HashMap<>(); \
                 static void visit(int town) { for (int next : roads.get(town)) visit(next); } } ";
    let search = "Graph.roads.put(1, Arrays.asList(2)); Graph.roads.put(2, Arrays.asList(1)); \
                  Graph.visit(1);";
    let threaded = in_a_thread(search, "if (Search.found == null) return 0;");
    for case in cases_of("java", &[java(graph, search), format!("{graph}{threaded}")]) {
        let shown = &case["last_errors"];
        assert!(shown[0].to_string().contains("java.lang.StackOverflowError"), "{shown}");
        assert_eq!(shown.as_array().unwrap()[1..], [json!("at Graph.visit(camas.java:1)")]);
    }
}

#[test]
fn a_frame_that_was_cut_is_no_exception() {
    let here = Workspace::new();
    // Only the end of the first frame is among the bytes that are read.
    here.script(r"printf '\tat %0300000d()\n\tat b()\nError\n\tat c()\n' 0 >&2; exit 1");
    assert_eq!(here.judge("script --no-shrink", 1)["cases"][0]["last_errors"], json!(["Error"]));
}

#[test]
fn a_sanitizer_names_the_line_of_the_solution_and_not_of_the_library() {
    let here = Workspace::new();
    let overflow = "p[1] += 2147483647;";
    here.write("mine/it.cpp", &cpp("V g[4];", &format!("{overflow}\ng[p.size()].push_back(1);")));
    // With this option, the overflow prints a stack of its own above that of the bad index.
    let sanitizers = "UBSAN_OPTIONS=print_stacktrace=1 \
                      CXX='g++ -g -fsanitize=address,signed-integer-overflow'";
    let judge = "camas judge mine/it.cpp --cases cases --no-shrink --time-limit 20";
    let printed = here.shell(&format!("{sanitizers} {judge}"), 1);
    assert!(printed.contains("| AddressSanitizer: global-buffer-overflow it.cpp:7\n"), "{printed}");
    assert!(printed.contains("| it.cpp:6:46: runtime error: signed integer overflow"), "{printed}");
}

#[test]
fn undefined_behaviour_is_shown_beside_any_failure_and_hides_no_other_text() {
    let here = Workspace::new();
    let fault = "it.cpp:6:9: runtime error: division by zero";
    // Clang adds this line, which does not say what happened.
    let summary = "SUMMARY: UndefinedBehaviorSanitizer: undefined-behavior /my/it.cpp:6:9 in ";
    for (afterwards, expected) in
        [("echo 0", json!([fault])), ("echo giving up >&2; exit 1", json!([fault, "giving up"]))]
    {
        here.script(&format!("printf '%s\\n' '/my/{fault}' '{summary}' >&2; {afterwards}"));
        assert_eq!(here.judge("script --no-shrink", 1)["cases"][0]["last_errors"], expected);
    }
}
