//! The `camas` command, as a user runs it. ctest covers it with C++ solutions and the corrector.
#![cfg(feature = "cli")]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

const CAMAS: &str = env!("CARGO_BIN_EXE_camas");
const EXAMPLE: &str = include_str!("../cpp/example.in");
const ANSWER: &str = "22 1 4 1 3 3 3 2 3";

/// A scratch folder that holds the statement's example as `cases/example.in`.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::Builder::new().prefix("camas test").tempdir().unwrap());
        fs::create_dir(desk.path("cases")).unwrap();
        desk.write("cases/example.in", EXAMPLE);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.path(name), content).unwrap();
    }

    /// Written by another process: a file that a test thread holds open cannot be run.
    fn script(&self, body: &str) {
        self.write("source", &format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(self.path("source"), fs::Permissions::from_mode(0o755)).unwrap();
        self.shell("cp source script", 0);
    }

    /// Runs a shell line in which `camas` is the command. Returns all that it printed.
    fn shell(&self, line: &str, code: i32) -> String {
        let folder = Path::new(CAMAS).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        let mut shell = Command::new("bash");
        let output =
            shell.args(["-c", line]).env("PATH", path).current_dir(&self.0).output().unwrap();
        let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        assert_eq!(output.status.code(), Some(code), "{line}\n{printed}");
        printed
    }

    fn expect(&self, line: &str, code: i32, words: &str) {
        let printed = self.shell(line, code);
        assert!(printed.contains(words), "{line}\n{printed}");
    }

    fn judge(&self, arguments: &str, code: i32) -> Value {
        serde_json::from_str(
            &self.shell(&format!("camas judge --json --cases cases {arguments}"), code),
        )
        .unwrap()
    }

    fn assert_no_process_is_left(&self) {
        let pids = fs::read_to_string(self.path("pids")).unwrap();
        assert!(!pids.is_empty());
        assert!(pids.lines().all(|pid| !Path::new("/proc").join(pid).exists()), "{pids}");
    }
}

#[test]
fn validate_gives_subtasks_or_the_fault() {
    let desk = Desk::new();
    desk.expect("camas validate --strict cases/*", 0, "valid: towns 4, patients 4, subtasks 4 5 6");
    desk.write("zero.in", &EXAMPLE.replace("3 5", "3 0"));
    desk.expect(
        "camas validate zero.in cases/*",
        1,
        "zero.in: invalid: line 7: expected the length",
    );
    desk.expect("camas validate missing.in cases/*", 2, "cannot open missing.in");
    desk.expect("camas validate --strict /dev/zero", 1, "invalid: line 1");
    desk.expect("camas validate cases", 2, "cases: cannot read");
    for (loose, fault) in [
        (EXAMPLE.replace("1 3", "1  3"), r#"line 4: expected "1 3\n", found "1  3\n""#),
        (EXAMPLE.replace('\n', "\r\n"), r#"line 1: expected "4\n", found "4\r\n""#),
        (EXAMPLE.trim_end().into(), "line 8: "),
        (format!("{EXAMPLE}\n"), "line 9: expected the end of the text"),
    ] {
        desk.write("loose.in", &loose);
        desk.expect("camas validate loose.in", 0, ": valid");
        desk.expect("camas validate --strict loose.in", 1, fault);
    }
}

#[test]
fn check_gives_the_outcome_and_the_reason() {
    let desk = Desk::new();
    let check = |answer: &str| format!("camas check cases/example.in <(echo {answer})");
    desk.expect(&check(ANSWER), 0, "full (100%)");
    desk.expect(
        &check("22 1 3 1 3 3 4 2 3"),
        1,
        "cost-only (60%): the cost is right, but the calls cost 10 more: road 2",
    );
    desk.expect(&check("21"), 1, "wrong (0%): expected the cost 22, found 21");
    desk.expect("camas check /dev/null /dev/null", 2, "/dev/null: line 1");
}

#[test]
fn generate_makes_one_case_and_overwrites_nothing_unasked() {
    let desk = Desk::new();
    let generate = "camas generate new --shape path --towns 50 --patients 7";
    desk.expect(generate, 0, "new/S3456E01.in");
    desk.expect("camas validate --strict new/*.in", 0, "towns 50, patients 7");
    desk.expect("camas check new/*.in new/*.dat", 0, "full");
    desk.shell("rm new/*.in; echo mine > new/S3456E01.dat", 0);
    desk.expect(generate, 2, "S3456E01.dat exists");
    assert_eq!(desk.shell("cat new/*", 0), "mine\n");
    desk.expect(&format!("{generate} --force && camas check new/*.in new/*.dat"), 0, "full");
    desk.expect("camas generate new --min-length 5 --max-length 4", 2, "--min-length 5");
    desk.expect("camas generate new --towns 3 --min-length 0 --max-length 0", 0, "new/SE01.in");
}

#[test]
fn judge_scores_each_subtask_by_its_worst_case() {
    let desk = Desk::new();
    desk.script(&format!("read n; if [ $n = 4 ]; then echo {ANSWER}; else echo 0; fi"));
    desk.expect("camas judge script --cases cases", 0, "no cases");
    // The mark must not reach the solution.
    desk.write("cases/example.in", &format!("\u{feff}{EXAMPLE}"));
    desk.write("cases/it's one.in", "1 101 101");
    let report = desk.judge("script", 1);
    let points = report["subtasks"].as_array().unwrap().iter().map(|it| it["points"].clone());
    assert_eq!(Value::from_iter(points), json!([0, 3, 12, 10, 9, 27]));
    assert_eq!((&report["total"], &report["smallest_failure"]), (&json!(61), &json!("it's one")));

    let commands: Vec<String> = serde_json::from_value(report["reproduce"].clone()).unwrap();
    desk.expect(&commands[0], 1, "Total: 51/100");
    desk.expect(&commands[1..].join("&&"), 1, "cost-only (60%)");
    desk.expect(&commands[0], 2, "is not empty");
}

#[test]
fn judge_refuses_bad_arguments_and_bad_cases() {
    let desk = Desk::new();
    desk.script("echo 22");
    desk.expect("camas judge missing.cpp", 2, "cannot open missing.cpp");
    desk.expect("camas judge cases/example.in --cases cases", 2, "cannot run");
    desk.expect("camas judge script --cases .", 2, "found no case");
    desk.expect("camas judge script --time-limit nan", 2, "expected seconds");
    desk.write("cases/example.dat", "23");
    desk.expect("camas judge script --cases cases", 2, "expected the least cost, 22, found 23");
}

#[test]
fn a_misbehaving_solution_gets_a_verdict_and_leaves_no_process() {
    for (body, seconds, verdict) in [
        ("kill -SEGV $$", 20.0, "crashed"),
        (&format!("echo {ANSWER}; exit 3"), 20.0, "crashed"),
        ("while :; do :; done", 0.2, "time-limit"),
        ("sleep 1000", 0.2, "time-limit"),
        ("exec yes", 20.0, "output-limit"),
        ("exec yes >&2", 20.0, "output-limit"),
        ("exec dd if=/dev/zero of=/dev/null bs=200M count=1", 20.0, "memory-limit"),
        ("echo 22", 20.0, "cost-only"),
    ] {
        let desk = Desk::new();
        let pids = desk.path("pids").display().to_string();
        desk.script(&format!("setsid sleep 1000 & printf '%s\\n' $! $$ > '{pids}'\n{body}"));
        let report = desk.judge(&format!("script --time-limit {seconds} --memory-limit 100"), 1);
        assert_eq!(report["cases"][0]["verdict"], verdict, "{body}");
        desk.assert_no_process_is_left();
    }
}

#[test]
fn an_interrupted_judge_cleans_up() {
    let desk = Desk::new();
    desk.script(&format!(
        "sleep 1000 & echo $! > '{}'; kill $PPID; wait",
        desk.path("pids").display()
    ));
    desk.expect("mkdir tmp; TMPDIR=tmp camas judge script --cases cases", 2, "interrupted");
    desk.assert_no_process_is_left();
    desk.shell("rmdir tmp", 0);
}

#[test]
fn judge_spares_the_process_that_reads_its_output() {
    let desk = Desk::new();
    desk.script("echo 22");
    desk.expect("exec camas judge script --cases cases > >(cat)", 1, "Total: 42/100");
}

#[test]
fn judge_compiles_a_source_and_gives_it_a_large_stack() {
    let desk = Desk::new();
    let solution = |body: &str| {
        let head = "#include <vector>\nusing V = std::vector<int>;\n\
                    int deep(int n) { volatile char pad[1000] = {}; return n ? deep(n - 1) + pad[9] : 22; }";
        desk.write("it.cpp", &format!("{head}\nlong long camas(V&, V&, V&, V&, V&) {{ {body} }}"));
    };
    solution("return deep(100000);");
    assert_eq!(desk.judge("it.cpp --time-limit 20", 1)["cases"][0]["verdict"], "cost-only");
    solution("V huge(2000000000, 1); return huge[deep(1)];");
    assert_eq!(desk.judge("it.cpp", 1)["cases"][0]["verdict"], "memory-limit");
    solution("return undeclared;");
    desk.expect("CXX='g++ -Dundeclared=22' camas judge it.cpp --cases cases", 1, "cost-only");
    let printed = desk.shell("camas judge it.cpp", 1);
    assert!(printed.contains("undeclared") && printed.ends_with("Total: 0/100\n"), "{printed}");
}
