//! Which files of a task folder are its own cases, which are strays, and which are no cases.

use crate::layouts::Content::{Text, Zip};
use crate::layouts::{CASE, assert_gives, assert_refused};
use crate::workspace::{EXAMPLE, Workspace};

const LIMITS: &str = "time_limit: 20\nmemory_limit: 512\n";

#[test]
fn the_cases_that_cms_takes_come_first_and_the_others_are_named() {
    let settings = format!("{LIMITS}n_input: 2");
    let names = [
        "t/input/input0",
        "t/input/input1",
        "a",
        "t/S6E01",
        "t/input/input2",
        "t/backup/input0",
        "t/input/a",
        "t/input/input01",
    ];
    let paths = names.map(|name| format!("{name}.txt"));
    let cases = paths.each_ref().map(|path| (path.as_str(), CASE));
    let strays = "would leave it out: t/S6E01.txt, t/input/input2.txt, t/backup/input0.txt, \
                  t/input/a.txt and t/input/input01.txt";
    assert_gives(&[&cases[..], &[("t/task.yaml", Text(&settings))]].concat(), &names, &[strays]);
}

#[test]
fn the_list_of_generators_counts_the_cases_unless_the_settings_give_the_scoring() {
    let here = Workspace::new();
    here.write("t/gen/GEN", "#ST: 100\n\n10 20 # One.\r\n  # A remark.\r#COPY: a.txt\n");
    for index in 0..4 {
        here.write(&format!("t/input/input{index}.txt"), EXAMPLE);
    }
    here.write("t/task.yaml", "n_input: 3");
    here.expect("camas validate t", 0, "leave it out: input/input2.txt and input/input3.txt\n");
    here.write("t/task.yaml", "n_input: 3\nscore_type: Sum\nscore_type_parameters: 1");
    here.expect("camas validate t", 0, "leave it out: input/input3.txt\n");
    here.expect("camas validate t/input/*", 0, "leave it out: t/input/input3.txt\n");

    here.write("t/task.yaml", "n_input: [3");
    assert_eq!(here.shell("camas validate t/input > /dev/null", 0), "");
}

#[test]
fn the_cases_that_oia_takes_come_first_and_keep_their_names() {
    let own = [("S6E01.in", CASE), ("S56E02.in", CASE), ("1.in", CASE)];
    let zip = [&own[..], &[("0.txt", CASE), ("old/x.in", CASE)]].concat();
    let files = [("config.json", Text("{}")), ("casos.zip", Zip(&zip)), ("S6E01.in", CASE)];
    assert_gives(
        &files,
        &["S6E01", "S56E02", "1", "S6E01+", "0", "old/x"],
        &["would leave it out: S6E01.in, casos.zip/0.txt and casos.zip/old/x.in"],
    );
}

#[test]
fn what_a_task_has_for_contestants_is_no_case() {
    let files = [
        ("t/task.yaml", Text(LIMITS)),
        ("t/input/input0.txt", CASE),
        ("t/att/camas-cpp.zip", Text("")),
        ("t/att/casos.zip", Zip(&[("x.in", CASE)])),
        ("t/att/more/x.in", CASE),
        ("t/statement/statement.pdf", Text("")),
        ("t/statement/x.in", CASE),
        ("t/testo/x.in", CASE),
        ("u/config.json", Text("{}")),
        ("u/kits/x.in", CASE),
        ("u/att/x.in", CASE),
        ("kits/x.in", CASE),
    ];
    let skipped = "skipped as no case: t/att/more, t/att/casos.zip, t/statement/x.in, \
                   t/testo/x.in and u/kits/x.in";
    assert_gives(&files, &["t/input/input0", "kits/x", "u/att/x"], &[skipped]);
}

#[test]
fn the_generators_of_a_task_for_cms_are_no_cases() {
    let settings = ("t/task.yaml", Text("time_limit: 1\nmemory_limit: 512"));
    let files =
        [settings, ("t/input/input0.txt", CASE), ("t/gen/GEN", Text("10 20")), ("gen/a", CASE)];
    assert_gives(&files, &["t/input/input0", "gen/a"], &["skipped as no case: t/gen"]);

    // A file of that name, such as a generator's program, hides nothing that follows it.
    let files =
        [settings, ("t/gen", Text("#!/bin/sh")), ("t/input/input0.txt", CASE), ("a.in", CASE)];
    assert_gives(&files, &["t/input/input0", "a"], &["skipped as no case: t/gen"]);
}

#[test]
fn a_task_inside_another_is_skipped_and_tasks_side_by_side_are_not() {
    let config = Text(r#"{"time_limit": 20, "memory_limit": 512}"#);
    let zip = Zip(&[("x.in", CASE)]);
    let files = [
        ("t/task.yaml", Text(LIMITS)),
        ("t/input/input0.txt", CASE),
        ("t/backup/task.yaml", Text("time_limit: 1")),
        ("t/backup/input/input0.txt", CASE),
        ("t/old/v2/config.json", Text("{}")),
        ("t/old/v2/casos.zip", zip),
        ("u/config.json", config),
        ("u/casos.zip", zip),
    ];
    let skipped = "skipped as no case: t/backup and t/old/v2";
    assert_gives(&files, &["t/input/input0", "u/x"], &[skipped]);

    // Settings at the top make it a task, wherever its cases lie.
    let files = [
        ("config.json", config),
        ("tests/a.in", CASE),
        ("copy/config.json", config),
        ("copy/tests/a.in", CASE),
        ("out/task.yaml", Text(LIMITS)),
        ("out/input/input0.txt", CASE),
    ];
    assert_gives(&files, &["tests/a"], &["skipped as no case: copy and out"]);
}

#[test]
fn an_imported_case_that_the_zip_no_longer_has_is_refused() {
    let task = [("config.json", Text("{}")), ("casos.zip", Zip(&[("S456E02.in", CASE)]))];
    let with = |copies: &[_]| [&task[..], copies].concat();
    // A case that was only renamed in the zip is still there.
    let renamed = [("testcases/S456E01.in", CASE), ("testcases/S456E01.dat", Text("22"))];
    assert_gives(&with(&renamed), &["S456E02"], &[]);

    for name in ["testcases/S456E01.in", "testcases/S456E02.in", "testcases/new.txt"] {
        let words = format!(
            "kept/{name} is not in kept/casos.zip. If it is left from an import, remove the folder \
             testcases. If you have added it as a case, move it out of that folder"
        );
        assert_refused(&with(&[(name, Text("1 1 1"))]), &words);
    }
}

#[test]
fn outside_a_task_a_parts_name_is_known_in_any_letter_case() {
    assert_gives(&[("a.in", CASE), ("Camas.PDF", Text("")), ("checker", Text(""))], &["a"], &[]);
}
