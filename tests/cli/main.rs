//! The `camas` command, as a user runs it. ctest covers it with the whole suite and the corrector.
#![cfg(all(any(feature = "cli", feature = "_built-command"), target_os = "linux"))]

mod compile_errors;
mod compiling;
mod evidence;
mod excerpts;
mod judge;
mod kept;
mod kinds;
mod layouts;
mod limits;
mod machine;
mod measures;
mod memory;
mod mistakes;
mod points;
mod report;
mod runs;
mod settings;
mod sources;
mod stored_cases;
mod suite;
mod task_folders;
mod terminal;
mod workspace;

use workspace::{ANSWER, EXAMPLE, Workspace};

#[test]
fn solve_prints_a_full_answer_or_the_fault() {
    let here = Workspace::new();
    for source in ["cases/example.in", "- < cases/example.in", "< cases/example.in"] {
        here.expect(&format!("camas check cases/example.in <(camas solve {source})"), 0, "full");
    }
    here.expect(
        "echo 2 0 0 0 0 1 1 1 | camas solve",
        1,
        "standard input: line 1: expected the roads",
    );
    here.expect("camas solve missing.in", 2, "cannot open missing.in");
    assert_eq!(
        here.shell("camas solve cases", 2),
        "camas: cases: cannot read: is a directory (os error 21)\n"
    );
    assert_eq!(here.shell("echo 1 300000 300000 | camas solve | head -n 1", 0), "0\n");
}

#[test]
fn validate_gives_subtasks_or_the_fault() {
    let here = Workspace::new();
    here.expect("camas validate --strict cases/*", 0, "valid: towns 4, patients 4, subtasks 4 5 6");
    here.write("zero.in", &EXAMPLE.replace("3 5", "3 0"));
    here.expect(
        "camas validate zero.in cases/*",
        1,
        "zero.in: invalid: line 7: expected the length",
    );
    here.expect("camas validate missing.in cases/*", 2, "cannot open missing.in");
    here.expect("camas validate --strict /dev/zero", 1, "invalid: line 1");
    for (loose, fault) in [
        (EXAMPLE.replace("1 3", "1  3"), r#"line 4: expected "1 3\n", found "1  3\n""#),
        (EXAMPLE.replace('\n', "\r\n"), r#"line 1: expected "4\n", found "4\r\n""#),
        (EXAMPLE.trim_end().into(), "line 8: "),
        (format!("{EXAMPLE}\n"), "line 9: expected the end of the text"),
    ] {
        here.write("loose.in", &loose);
        here.expect("camas validate loose.in", 0, ": valid");
        here.expect("camas validate --strict loose.in", 1, fault);
    }
}

#[test]
fn check_gives_the_outcome_and_the_reason() {
    let here = Workspace::new();
    let check = |answer: &str| format!("camas check cases/example.in <(echo {answer})");
    here.expect(&check(ANSWER), 0, "full (100%)");
    here.expect(
        &check("22 1 3 1 3 3 4 2 3"),
        1,
        "cost-only (60%): the cost is right, but the calls cost 10 more: road 2",
    );
    here.expect(&check("21"), 1, "wrong (0%): expected the cost 22, found 21");
    here.expect("camas check /dev/null /dev/null", 2, "/dev/null: line 1");
}

#[test]
fn generate_makes_one_case_and_overwrites_nothing_unasked() {
    let here = Workspace::new();
    let generate = "camas generate new --shape path --towns 50 --patients 7";
    here.expect(generate, 0, "new/S3456E01.in");
    here.expect("camas validate --strict new/*.in", 0, "towns 50, patients 7");
    here.expect("camas check new/*.in new/*.dat", 0, "full");
    here.shell("rm new/*.in; echo mine > new/S3456E01.dat", 0);
    let refusal = here.shell(generate, 2);
    assert!(refusal.contains("S3456E01.dat exists") && refusal.ends_with("--name\n"), "{refusal}");
    assert_eq!(here.shell("cat new/*", 0), "mine\n");
    here.expect(&format!("{generate} --force && camas check new/*.in new/*.dat"), 0, "full");
    here.expect("camas generate new --min-length 5 --max-length 4", 2, "--min-length 5");
    here.expect("camas generate new --towns 3 --min-length 0 --max-length 0", 0, "new/SE01.in");
}
