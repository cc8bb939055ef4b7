//! `camas judge` takes its points from a task folder. ctest's `points.*` cover `package`.

use serde_json::{Value, json};

use crate::workspace::{ANSWER, EXAMPLE, Workspace};

const LIMITS: &str = "time_limit: 20\nmemory_limit: 512\n";
const SCORING: &str = r#"n_input: 2
score_type: GroupMin
score_type_parameters:
  - [33.333, "(?#subtask 6)(000|001)$"]
  - [7, "(?#subtask 5)(000|001)$"]
  - [10, "(?#subtask 4)(000|001)$"]
  - [35, "(?#subtask 3)(001)$"]
  - [0, "(?#subtask 2)(001)$"]
  - [1.25, "(?#subtask 1)(001)$"]
"#;

/// The script earns 60% of subtasks 4, 5 and 6, and all of the others. That is 72 of the statement's
/// points.
fn with_a_task(scoring: &str) -> Workspace {
    let here = Workspace::new();
    here.write("t/task.yaml", &format!("{LIMITS}{scoring}"));
    here.write("t/input/input0.txt", EXAMPLE);
    here.write("t/input/input1.txt", "1 1 1");
    here.script("read n; if [ $n = 1 ]; then echo 0 1 1; else echo 22; fi");
    here
}

fn on_one_line(here: &Workspace, arguments: &str, code: i32) -> String {
    let printed = here.shell(&format!("camas judge script --no-shrink {arguments}"), code);
    Vec::from_iter(printed.split_whitespace()).join(" ")
}

#[test]
fn the_report_the_table_and_the_json_go_by_the_tasks_points() {
    let here = with_a_task(SCORING);
    let report = on_one_line(&here, "--cases t", 1);
    for words in ["1/1 1.25/1.25 2", " 0/0 3", " 35/35 4", " 6/10 5", " 4.2/7 6", " 20/33.33 "] {
        assert!(report.contains(words), "{report}");
    }
    assert!(report.ends_with("The points are from t/task.yaml. Total: 66.45/86.58"), "{report}");

    let table = here.shell("camas judge script script --cases t", 1);
    let expected = "\
Solution  S1/1.25     S2/0    S3/35    S4/10     S5/7 S6/33.33    Total  Notes
script       1.25        0       35        6      4.2       20    66.45  cost-only";
    assert!(table.starts_with(expected), "{table}");

    let card: Value = on_one_line(&here, "--cases t --json", 1).parse().unwrap();
    let subtasks = card["subtasks"].as_array().unwrap();
    let column = |key| Value::from_iter(subtasks.iter().map(|subtask| subtask[key].clone()));
    assert_eq!(column("points").to_string(), "[1.25,0,35,6,4.2,20]");
    assert_eq!(column("max_points").to_string(), "[1.25,0,35,10,7,33.33]");
    assert_eq!(card["total"], json!(66.45));
}

#[test]
fn the_first_whole_task_gives_the_points_of_every_case() {
    let here = with_a_task(SCORING);
    let groups = [6, 5, 4, 3, 2, 1].map(|it| json!([it * 10, format!("S.*{it}.*E.*")]));
    let config = json!({"time_limit": 20, "score_parameters": groups});
    here.write("u/config.json", &config.to_string());
    here.shell("cd cases; python3 -m zipfile -c ../u/casos.zip example.in", 0);
    for (cases, total) in [
        ("t --cases u", "66.45/86.58"),
        ("u --cases t", "150/210"),
        ("t/input --cases u", "150/210"),
        ("cases --cases t/input --cases u/casos.zip", "66.45/86.58"),
    ] {
        let report = on_one_line(&here, &format!("--cases {cases}"), 1);
        assert!(report.ends_with(total), "{cases}: {report}");
    }

    here.script(&format!("echo {ANSWER}"));
    let report = on_one_line(&here, "--cases t --only input/input0", 0);
    assert!(report.contains("The 36.25 points of subtasks 1, 2 and 3 had no case."), "{report}");
}

#[test]
fn any_other_scoring_gives_the_statements_points_and_says_so() {
    let assert_told = |here: &Workspace, cause: &str| {
        let told = format!("The points are the statement's, not the task's (t/{cause}");
        let report = on_one_line(here, "--cases t", 1);
        assert!(report.contains(&told) && report.ends_with("72/100"), "{report}");
        assert!(on_one_line(here, "--cases t --json", 1).contains(&told));
    };
    assert_told(&with_a_task(&SCORING.replace("Min", "Mul")), "task.yaml): score_type: expected");
    assert_told(&with_a_task("n_input: 2"), "task.yaml): with no score_type_parameters");

    let here = with_a_task(&SCORING.replace("n_input: 2", ""));
    here.write("t/gen/GEN", "#ST: 100\n1\n2\n");
    assert_told(&here, "task.yaml): CMS scores by gen/GEN");
    here.shell("rm -r t/task.yaml t/gen", 0);
    here.write("t/config.json", r#"{"time_limit": 20, "subtask_scores": {"6": 100}}"#);
    assert_told(&here, "config.json): it scores by subtask_scores");
}
