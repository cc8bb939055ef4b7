//! Each run gets the folder, the variables and the time that CMS gives it. ctest's `confinement.*`
//! cases cover what it is kept from.

use crate::sources::{cpp, java};
use crate::workspace::{ANSWER, BOUND_BY_MODES, EXAMPLE, Workspace};

#[test]
fn standard_input_and_output_are_the_files_of_cms() {
    let here = Workspace::new();
    let reopens = r#"freopen("input.txt", "r", stdin) && freopen("output.txt", "w", stdout)"#;
    here.write("it.cpp", &cpp("", &format!("if (!({reopens}) || getchar() != '4') return 0;")));
    assert_eq!(here.judge("it.cpp", 0)["total"], 70);
}

#[test]
fn no_run_finds_what_another_left_or_spoilt() {
    let here = Workspace::new();
    here.write("cases/second.in", EXAMPLE);
    here.script(&format!(
        "read n && [ $n = 4 ] && [ ! -e memo ] && echo {ANSWER}
         echo 0 > /dev/stdin; mkdir -p memo/inner; umask 777; mkdir memo/locked"
    ));
    let judge = format!("TMPDIR=tmp {BOUND_BY_MODES} camas judge script script --cases cases");
    here.shell(&format!("mkdir tmp; {judge} && rmdir tmp"), 0);
}

#[test]
fn the_judge_does_not_follow_a_link_that_a_run_leaves() {
    let here = Workspace::new();
    here.write("notes", ANSWER);
    here.script(&format!("ln -sf '{}' output.txt", here.path("notes").display()));
    assert_eq!(here.judge("script --no-shrink", 1)["total"], 0);
    assert_eq!(here.shell("cat notes", 0), ANSWER);
}

#[test]
fn cpp_and_java_see_none_of_the_users_variables() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("#include <cstdlib>", r#"if (getenv("MINE")) return 0;"#));
    let needs_a_heap = r#"if (System.getenv("MINE") != null) return 0; p = new int[50000000];"#;
    here.write("it.java", &java("", needs_a_heap));
    let variables = "MINE=1 _JAVA_OPTIONS=-Xmx128m JAVA_TOOL_OPTIONS=-XX:+Dropped";
    here.shell(&format!("{variables} camas judge it.* --cases cases --time-limit 20"), 0);
}

#[test]
fn only_the_time_that_is_shown_decides_a_time_limit() {
    let here = Workspace::new();
    // The kernel's own limit counts in ticks, and may fire early, so it must be well above ours.
    here.script(&format!("[ $(ulimit -t) -gt 21 ] && echo {ANSWER}"));
    here.judge("script --time-limit 20", 0);
    here.script("kill -XCPU $$");
    assert_eq!(
        here.judge("script --no-shrink --time-limit 20", 1)["cases"][0]["verdict"],
        "crashed"
    );

    // It is the judge that ends this child, since the clock and the kernel would allow over a second.
    here.script("sh -c 'while :; do :; done'; exit");
    let case = &here.judge("script --time-limit 0.02", 1)["cases"][0];
    assert_eq!(case["reason"], "did not finish in 0.02 s");
    assert!(case["cpu_seconds"].as_f64().unwrap() > 0.02, "{case}");
}

#[test]
fn keep_saves_what_the_judge_made_and_nothing_else() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", r#"fopen("memo.txt", "w"); fputs("oops", stderr); return 0;"#));
    here.judge("it.cpp --keep kept", 1);
    let listed = "compiler.log example.err example.in example.out grader.cpp minimal.in solution";
    assert_eq!(here.shell("cd kept; echo *; cat *.out *.err", 0), format!("{listed}\n0\noops"));
}
