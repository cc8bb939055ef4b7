//! `camas judge` takes its limits from a task folder. ctest's `grading.own_cases` covers `package`.

use std::fs;

use serde_json::{Value, json};

use crate::layouts::{CASE, zipped};
use crate::workspace::{ANSWER, EXAMPLE, Workspace};

/// Gives a report on one line, for a script that crashes.
fn report_with(file: &str, content: &str, flags: &str, code: i32) -> String {
    let here = Workspace::new();
    here.write(&format!("cases/{file}"), content);
    here.script("exit 3");
    let printed =
        here.shell(&format!("camas judge script --cases cases --no-shrink {flags}"), code);
    Vec::from_iter(printed.split_whitespace()).join(" ")
}

#[test]
fn the_limits_of_a_task_decide_and_the_printed_command_keeps_them() {
    let here = Workspace::new();
    here.write("cases/config.json", r#"{"time_limit": 20.0, "memory_limit": 48}"#);
    here.script(&format!("dd if=/dev/zero of=/dev/null bs=90M count=1; echo {ANSWER}"));
    let card = here.judge("script", 1);
    assert_eq!(card["cases"][0]["reason"], "needed more than 48 MiB");
    here.expect(card["reproduce"][0].as_str().unwrap(), 1, "needed more than 48 MiB");
    here.expect("camas judge script script --cases cases", 1, "48 MiB from cases/config.json");
    here.shell("cd cases; python3 -m zipfile -c ../task.zip *", 0);
    here.expect("camas judge script --cases task.zip", 1, "needed more than 48 MiB");
    here.judge("script --memory-limit 512", 0);
}

#[test]
fn each_limit_says_where_it_is_from() {
    let edited = "\u{feff}# límites\r\ntime_limit: 4.5 # seconds\r\ntimeout: 9\r\nmemlimit: 48\r\n";
    let oia = "\u{feff}{\r\n\"time_limit\": 2, \"memlimit\": 48}";
    for (file, content, flags, told) in [
        ("task.yaml", edited, "", "4.5 s from cases/task.yaml, and 48 MiB from cases/task.yaml."),
        ("task.yaml", edited, "--time-limit 1", "1 s from --time-limit, and 48 MiB from cases/"),
        ("task.yaml", edited, "--time-limit 1", "--only=example --time-limit 1 Add"),
        ("task.yaml", "timeout: 3", "", "with no memory_limit, CMS sets no limit; using 512"),
        ("task.yaml", "timeout: 3\nmemlimit: lots", "--memory-limit 64", "Limits: 3 s from"),
        ("config.json", oia, "", "2 s from cases/config.json, and 512 MiB by default"),
    ] {
        let printed = report_with(file, content, flags, 1);
        assert!(printed.contains(told), "{printed}");
    }
}

#[test]
fn a_limit_that_cannot_be_read_is_never_replaced() {
    for (file, content, key) in [
        ("task.yaml", "time_limit: 1,5", "time_limit: expected seconds"),
        ("task.yaml", "time_limit:\ntimeout: 1", "time_limit: expected seconds"),
        ("task.yaml", "time_limit: 1\nmemlimit: 48 MB", "memlimit: expected a whole number"),
        ("task.yaml", "time_limit:1", "cannot read its settings"),
        ("config.json", r#"{"memory_limit": 0}"#, "memory_limit: expected a whole number"),
        ("config.json", r#"{"time_limit": 1,5}"#, "cannot read its settings"),
    ] {
        let printed = report_with(file, content, "", 2);
        assert!(printed.contains(&format!("cases/{file}: {key}")), "{printed}");
    }
}

/// It has a task in each layout, with 48 MiB, and a script that needs more.
fn with_tasks() -> Workspace {
    let here = Workspace::new();
    here.script(&format!("dd if=/dev/zero of=/dev/null bs=90M count=1; echo {ANSWER}"));
    for (task, zip) in [("oia", "casos.zip"), ("deep", "casos/casos.zip")] {
        here.write(&format!("all/{task}/config.json"), r#"{"time_limit": 20, "memory_limit": 48}"#);
        here.write(&format!("all/{task}/{zip}"), "");
        fs::write(here.path(&format!("all/{task}/{zip}")), zipped(&[("x.in", CASE)])).unwrap();
    }
    here.write("all/cms/task.yaml", "time_limit: 20\nmemory_limit: 48");
    here.write("all/cms/input/input0.txt", EXAMPLE);
    here
}

fn limits_of(here: &Workspace, line: &str, code: i32) -> Value {
    let card: Value = serde_json::from_str(&here.shell(&format!("{line} --json"), code)).unwrap();
    if let Some(command) = card["reproduce"][0].as_str() {
        here.expect(command, 1, "needed more than 48 MiB");
    }
    json!([card["time_limit"], card["memory_limit"]])
}

#[test]
fn a_case_has_its_tasks_limits_from_above_and_from_below() {
    let here = with_tasks();
    here.shell("python3 -m zipfile -c oia.zip all/oia; ln -s all/cms/input link", 0);
    for cases in [
        "all",
        "oia.zip",
        "all/oia/casos.zip",
        "all/deep/casos",
        "all/cms/input",
        "all/cms/input/input0.txt",
        "link",
        "cases --cases all/oia",
        "<(cat cases/*) --cases all/oia --keep kept",
    ] {
        let limits = limits_of(&here, &format!("camas judge script --cases {cases}"), 1);
        assert_eq!(limits, json!([20.0, 48]), "{cases}");
    }
    here.expect("cd all/cms/input; camas judge ../../../script --cases .", 1, "more than 48 MiB");
}

#[test]
fn another_tools_settings_are_no_task_and_the_defaults_are_told() {
    let here = with_tasks();
    here.write("cases/config.json", "// An editor's.\n{}");
    here.write("cases/tool/config.json", r#"{"time_limit": 1000, "memory_limit": 48}"#);
    here.write("cases/tool/testcases/x.in", EXAMPLE);
    here.script(&format!("echo {ANSWER}"));
    assert_eq!(limits_of(&here, "camas judge script --cases cases", 0), json!([1.0, 512]));
    let told = "Limits: 1 s by default, and 512 MiB by default.";
    here.expect("camas judge script --cases cases", 0, told);
}

#[test]
fn tasks_that_disagree_are_both_named_unless_a_flag_decides() {
    let here = with_tasks();
    here.write("all/cms/task.yaml", "time_limit: 19\nmemory_limit: 48");
    let named = "time_limit: 19 from all/cms/task.yaml, and 20 from all/deep/config.json";
    here.expect("camas judge script --cases all", 2, named);
    let decided = limits_of(&here, "camas judge script --cases all --time-limit 18", 1);
    assert_eq!(decided, json!([18.0, 48]));
}
