//! `camas judge` takes its limits from a task folder. ctest's `grading.own_cases` covers `package`.

use crate::workspace::{ANSWER, Workspace};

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
        ("task.yaml", "time_limit:1", "cannot read time_limit"),
        ("config.json", r#"{"memory_limit": 0}"#, "memory_limit: expected a whole number"),
        ("config.json", r#"{"time_limit": 1,5}"#, "cannot read time_limit"),
    ] {
        let printed = report_with(file, content, "", 2);
        assert!(printed.contains(&format!("cases/{file}: {key}")), "{printed}");
    }
    let here = Workspace::new();
    let both = "touch cases/{config.json,task.yaml}; camas judge /bin/true --cases cases";
    here.expect(both, 2, "has both config.json and task.yaml");
}
