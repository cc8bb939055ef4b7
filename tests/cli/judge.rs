//! `camas judge`: verdicts, scores and limits.

use serde_json::{Value, json};

use crate::workspace::{ANSWER, EXAMPLE, Workspace};

#[test]
fn judge_scores_each_subtask_by_its_worst_case() {
    let here = Workspace::new();
    here.script(&format!("read n; if [ $n = 4 ]; then echo {ANSWER}; else echo 0; fi"));
    here.expect("camas judge script --cases cases", 0, "no cases");
    // The mark must not reach the solution.
    here.write("cases/example.in", &format!("\u{feff}{EXAMPLE}"));
    here.write("cases/it's one.in", "1 101 101");
    let report = here.judge("script", 1);
    let points = report["subtasks"].as_array().unwrap().iter().map(|it| it["points"].clone());
    assert_eq!(Value::from_iter(points), json!([0, 3, 12, 10, 9, 27]));
    assert_eq!((&report["total"], &report["smallest_failure"]), (&json!(61), &json!("it's one")));

    let commands: Vec<String> = serde_json::from_value(report["reproduce"].clone()).unwrap();
    here.expect(&commands[0], 1, "Total: 51/100");
    here.script("echo 0; yes 1 1 | head -n 101");
    here.expect(&commands[0], 0, "Every case passed");
}

#[test]
fn judge_refuses_bad_arguments_and_bad_cases() {
    let here = Workspace::new();
    here.script("echo 22");
    here.expect("camas judge missing.cpp", 2, "cannot open missing.cpp");
    here.expect("camas judge cases/example.in --cases cases", 2, "cannot run");
    here.expect("mkdir none; camas judge script --cases none", 2, "found no case in none");
    here.expect("camas judge script --only S6E01", 2, "found no case named S6E01");
    here.expect("camas judge script --time-limit nan", 2, "expected seconds");
    here.write("cases/example.dat", "23");
    here.expect("camas judge script --cases cases", 2, "expected the least cost, 22, found 23");
}

#[test]
fn a_misbehaving_solution_gets_a_verdict_and_leaves_no_process() {
    for (body, seconds, verdict, reason) in [
        ("kill -SEGV $$", 20.0, "crashed", "SIGSEGV"),
        (&format!("echo {ANSWER}; exit 3"), 20.0, "crashed", "status: 3"),
        ("while :; do :; done", 0.01, "time-limit", "did not finish in 0.01 s"),
        ("sleep 1000", 0.2, "time-limit", "on the clock: it waited, or this machine is busy"),
        ("exec yes", 20.0, "output-limit", "64 MiB"),
        ("exec yes >&2", 20.0, "output-limit", "64 MiB"),
        ("exec dd if=/dev/zero of=/dev/null bs=200M count=1", 20.0, "memory-limit", "100 MiB"),
        ("echo 22", 20.0, "cost-only", "fewer calls"),
    ] {
        let here = Workspace::new();
        here.script(&format!("setsid sleep 1000 & printf '%s\\n' $! $$ >&2\n{body}"));
        let limits = format!("--time-limit {seconds} --memory-limit 100");
        let report = here.judge(&format!("script --no-shrink --keep kept {limits}"), 1);
        here.shell("head -n 2 kept/example.err > pids", 0);
        assert_eq!(report["cases"][0]["verdict"], verdict, "{body}");
        assert!(report["cases"][0]["reason"].to_string().contains(reason), "{report}");
        here.assert_no_process_is_left();
    }
}

#[test]
fn an_interrupted_judge_cleans_up() {
    let here = Workspace::new();
    here.script(&format!(
        "sleep 1000 & echo $! > '{}'; kill $PPID; wait",
        here.path("pids").display()
    ));
    here.expect(
        "mkdir tmp; TMPDIR=tmp camas judge script --no-sandbox --cases cases",
        2,
        "interrupted",
    );
    here.assert_no_process_is_left();
    here.shell("rmdir tmp", 0);
}

#[test]
fn judge_spares_the_process_that_reads_its_output() {
    let here = Workspace::new();
    here.script("echo 22");
    here.expect("exec camas judge script --cases cases > >(cat)", 1, "Total: 42/100");
}

#[test]
fn judge_compiles_a_source_and_gives_it_a_large_stack() {
    let here = Workspace::new();
    let solution = |body: &str| {
        let head = "#include <vector>\nusing V = std::vector<int>;\n\
                    int deep(int n) { volatile char pad[1000] = {}; return n ? deep(n - 1) + pad[9] : 22; }";
        here.write("it.cpp", &format!("{head}\nlong long camas(V&, V&, V&, V&, V&) {{ {body} }}"));
    };
    solution("return deep(100000);");
    assert_eq!(
        here.judge("it.cpp --time-limit 20 --no-shrink", 1)["cases"][0]["verdict"],
        "cost-only"
    );
    let cramped = "ulimit -s 4096; camas judge it.cpp --cases cases --no-shrink";
    let unwrapped = here.shell(cramped, 1).replace("\n  ", " ");
    assert!(unwrapped.contains("under this shell's hard stack limit of 4 MiB"));
    solution("V huge(1LL << 55, 1); return huge[deep(1)];");
    let refused = &here.judge("it.cpp", 1)["cases"][0];
    assert_eq!(refused["verdict"], "memory-limit");
    assert!(refused["reason"].to_string().contains("std::bad_alloc"), "{refused}");
    solution("return undeclared;");
    here.expect("CXX='g++ -Dundeclared=22' camas judge it.cpp --cases cases", 1, "cost-only");
    let printed = here.shell("camas judge it.cpp", 1);
    assert!(printed.contains("undeclared") && printed.ends_with("Total: 0/100\n"), "{printed}");
}

#[test]
fn judge_works_whichever_signals_it_finds_ignored() {
    let here = Workspace::new();
    here.script(&format!("kill -HUP $PPID; sleep 0.1; echo {ANSWER}"));
    let judge = "camas judge script --no-sandbox --cases cases";
    here.expect(&format!("nohup {judge}"), 0, "Total: 70/100");
    here.expect(&format!("env --ignore-signal=HUP,CHLD {judge}"), 0, "Total: 70/100");
    here.expect(&format!("env --default-signal {judge}"), 2, "interrupted");
}

#[test]
fn a_crash_shows_the_end_of_standard_error() {
    let here = Workspace::new();
    here.script(r"seq 100 >&2; printf '\033[2J%0999d gist\n' 0 >&2; exit 3");
    let lines = here.judge("script --no-shrink", 1)["cases"][0]["last_errors"].clone();
    let last = lines[4].as_str().unwrap();
    assert_eq!(lines[0], "97");
    assert!(last.starts_with(r"\u{1b}[2J0") && last.ends_with("0 gist") && last.len() == 160);
    here.expect("camas judge script --cases cases --no-shrink", 1, "\n  | 100\n");

    here.script(&format!("echo std::bad_alloc >&2; echo {ANSWER}"));
    assert_eq!(here.judge("script", 0)["cases"][0]["last_errors"], json!([]));
}

#[test]
fn a_class_gets_one_table_and_each_failure_to_link_its_cause() {
    let here = Workspace::new();
    let head = "#include <vector>\nusing V = std::vector<int>;\n";
    let camas = "long long camas(V&, V&, V&, V&, V&) { return 22; }\n";
    here.write("value.cpp", &format!("{head}{}", camas.replace('&', "")));
    here.write("main.cpp", &format!("{head}{camas}int main() {{}}"));
    here.write("cost.cpp", &format!("{head}{camas}"));
    here.script(&format!("echo {ANSWER}"));

    let cards = here.judge("value.cpp main.cpp cost.cpp script --keep kept", 1);
    for (index, cause) in ["camas(vector<int>, ", "its own main"].into_iter().enumerate() {
        let last = cards[index]["compile_error"].as_str().unwrap().lines().last().unwrap();
        assert!(last.contains(cause), "{last}");
    }
    assert_eq!((&cards[2]["total"], &cards[3]["total"]), (&json!(42), &json!(70)));
    assert_eq!(cards[3]["solution"], "script");
    assert_eq!(here.shell("head -n 1 kept/3-cost/example.out", 0), "22\n");
    here.write("again", cards[2]["reproduce"][0].as_str().unwrap());
    here.expect("sh again", 1, "example  cost-only");

    let table = here.shell("camas judge --cases cases value.cpp script", 1);
    let rows =
        Vec::from_iter(table.lines().map(|row| Vec::from_iter(row.split_whitespace()).join(" ")));
    assert_eq!(
        rows[1..3],
        [
            "value.cpp - - - - - - 0 does not compile: its camas does not match what the grader expects",
            "script - - - 10 15 45 70 every case passed"
        ]
    );
}

#[test]
fn java_gets_the_verdicts_that_cpp_does() {
    let here = Workspace::new();
    let bodies = [
        ("return 22;", "cost-only"),
        ("return p[9];", "crashed"),
        ("return new long[1 << 28].length;", "memory-limit"),
        // Deeper than the default stack allows.
        ("return a[0]++ < 200000 ? camas(p, c, a, b, l) : 0;", "wrong"),
    ];
    for (index, (body, _)) in bodies.iter().enumerate() {
        let method = "static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";
        here.write(
            &format!("{index}.java"),
            &format!("public class camas {{ {method} {{ {body} }} }}"),
        );
    }
    here.write("4.java", "class camas { static long camas() { return 0; } }");
    let cards = here.judge("?.java --no-shrink --time-limit 20 --memory-limit 1024", 1);
    for (index, (_, verdict)) in bodies.into_iter().enumerate() {
        assert_eq!(cards[index]["cases"][0]["verdict"], verdict);
    }
    assert!(cards[1]["cases"][0]["last_errors"].to_string().contains("ArrayIndexOutOfBounds"));
    assert!(cards[2]["cases"][0]["reason"].to_string().contains("the 512 MiB of heap"));
    assert!(
        cards[4]["compile_error"].to_string().contains("must define public static long camas(")
    );
    here.expect("PATH=$(dirname \"$(which camas)\") camas judge 0.java", 2, "needs a JDK");
}
