//! Settings that cannot be read stop only a command that needs them.

use crate::workspace::{ANSWER, EXAMPLE, Workspace};

fn assert_refused(file: &str, settings: &str, words: &str) {
    let here = Workspace::new();
    here.write("t/input/input0.txt", EXAMPLE);
    here.write(file, settings);
    here.script(&format!("echo {ANSWER}"));
    // Without its limit on aliases, the command would take all of the machine's memory.
    let judge = "ulimit -S -v 2000000; camas judge script --cases t";
    here.expect(judge, 2, words);
    here.expect(&format!("{judge} --time-limit 20 --memory-limit 512"), 0, "not the task's");
    here.expect("camas validate t", 0, "input0.txt: valid");
}

#[test]
fn a_key_that_merges_others_is_refused() {
    for merge in ["<<: *limits", "<<: [*limits]", "!!merge all: *limits"] {
        let settings = format!("limits: &limits {{time_limit: 3}}\n{merge}");
        assert_refused(
            "t/task.yaml",
            &settings,
            "t/task.yaml: cannot read its settings: the key <<",
        );
    }
}

#[test]
fn settings_beside_the_tasks_folder_are_refused() {
    assert_refused("t.yaml", "time_limit: 3", "move the file to t/task.yaml");

    let here = Workspace::new();
    here.write("t/input/input0.txt", EXAMPLE);
    here.write("t.yaml", "time_limit: 3");
    here.script(&format!("echo {ANSWER}"));
    here.expect("cd t; camas judge ../script --cases .", 2, "../t.yaml: cannot read");
    here.expect("cd t; camas judge ../script --cases input", 2, "../t.yaml: cannot read");
    here.write("t/task.yaml", "time_limit: 20");
    here.expect("camas judge script --cases t", 0, "20 s from t/task.yaml");
}

#[test]
fn nesting_has_a_limit() {
    let nested = |levels: usize| format!("time_limit: 20\nx:\n{}1", "- ".repeat(levels - 1));
    for levels in [65, 100_000] {
        assert_refused("t/task.yaml", &nested(levels), "line 3: expected at most 64 levels");
    }
    let here = Workspace::new();
    here.write("cases/task.yaml", &nested(64));
    here.script(&format!("echo {ANSWER}"));
    here.expect("camas judge script --cases cases", 0, "20 s from cases/task.yaml");
}

#[test]
fn aliases_have_a_limit() {
    let doublings = (1..=40).map(|it| format!("a{it}: &a{it} [*a{0}, *a{0}]\n", it - 1));
    let settings = format!("a0: &a0 x\n{}", String::from_iter(doublings));
    assert_refused("t/task.yaml", &settings, "expected aliases for at most 1 MiB of text");
}
