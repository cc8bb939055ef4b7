//! What `camas judge` prints, for a person and as JSON.

use serde_json::json;

use crate::sources::cpp;
use crate::workspace::{ANSWER, EXAMPLE, Workspace};

/// Three cases on which a script crosses a road both ways, which has a long reason.
fn with_a_dearer_assignment() -> Workspace {
    let here = Workspace::new();
    here.script("echo 22 1 3 1 3 3 4 2 3");
    here.shell("cp cases/example.in cases/second.in; cp cases/example.in cases/third.in", 0);
    here
}

#[test]
fn the_report_fits_80_columns_and_gives_a_reason_once() {
    let here = with_a_dearer_assignment();
    let printed = here.shell("camas judge script --cases cases", 1);
    assert!(printed.lines().all(|line| line.chars().count() < 80), "{printed}");
    let (rows, _) = printed.split_once("\nSubtask ").unwrap();
    assert_eq!(rows.matches("the calls cost 10 more").count(), 1, "{printed}");
    assert_eq!(rows.matches(" cost-only  ").count(), 3, "{printed}");

    let (before, commands) = printed.split_once("To reproduce").unwrap();
    assert!(before.contains("The smallest input found"), "{printed}");
    assert!(commands.contains("--cases cases --only=example\n"), "{printed}");
    let commands: Vec<_> = commands.lines().filter(|line| line.starts_with("  ")).collect();
    here.write("pasted", &commands.join("\n"));
    here.expect("sh pasted", 1, "example  cost-only");
    here.write("pasted", &format!("{} --keep DIR", commands.join("\n")));
    here.expect("sh pasted", 1, "example  cost-only");
    let kept = ["in", "out", "err"].map(|it| here.shell(&format!("cat DIR/example.{it}"), 0));
    assert_eq!(kept, [EXAMPLE, "22 1 3 1 3 3 4 2 3\n", ""]);
}

#[test]
fn the_printed_command_finds_a_file_of_any_name() {
    let here = Workspace::new();
    here.script("echo 0");
    // These are macOS's accent, a non-breaking space, a terminal's code, and Latin-1.
    let names = [r"Ine\xcc\x81s", r"a\xc2\xa0b", r"\e[2J%s\'\\n", r"a\xf1o"];
    for (index, name) in names.into_iter().enumerate() {
        let copy =
            format!("mkdir {index}; cp script {index}/$'{name}'; cp cases/* {index}/$'{name}'.in");
        let judge = format!("camas judge {index}/$'{name}' --cases {index} --no-shrink");
        let printed = here.shell(&format!("{copy}; {judge}"), 1);
        assert!(!printed.contains('\x1b'), "{printed}");
        assert_eq!(printed.contains("0/Ine\u{301}s"), index == 0, "{printed}");
        let command = printed.split_once("To reproduce").unwrap().1.lines();
        here.write("pasted", &Vec::from_iter(command.filter(|it| it.starts_with("  "))).join("\n"));
        here.expect("sh pasted", 1, "expected the cost 22, found 0");
    }
}

#[test]
fn each_subtask_that_lost_points_gets_the_smallest_case_that_lost_them() {
    let here = Workspace::new();
    here.script(
        "read n; case $n in 1) echo 0 1 1 ;; 5) echo oops >&2; exit 3 ;; *) echo -$n ;; esac",
    );
    here.write("cases/one patient.in", "1 1 1");
    here.write("cases/path.in", "5  4 0  0 0  0 0  0 2  0 2  1 2 1  2 3 1  3 4 1  4 5 1");
    here.write("cases/hospital.in", "3  9 0  9 0  0 18  3 1 1  3 2 1");
    here.write("cases/a larger hospital.in", "3  9 0  10 0  0 19  3 1 1  3 2 1");
    let expected = "
The smallest case that sets each subtask's score:
  subtask 2: wrong on hospital: expected the cost 18, found -3
  subtask 3: crashed on path: exit status: 3
  | oops
  subtasks 4, 5 and 6: wrong on example: expected the cost 22, found -4
--only NAME finds a minimal input within that case's subtasks.
";
    here.expect("camas judge script --cases cases --no-shrink", 1, expected);

    // There is no minimal input for a limit, so none is promised.
    let printed = here.shell("camas judge script --cases cases --no-shrink --memory-limit 1", 1);
    assert!(printed.contains("memory-limit on one patient"), "{printed}");
    assert!(!printed.contains("minimal input"), "{printed}");
}

#[test]
fn a_subtask_with_no_points_is_not_explained_by_a_case_that_earned_some() {
    let here = Workspace::new();
    here.script("echo 22");
    here.write("cases/larger.in", "1 101 101");
    let printed = here.shell("camas judge script --cases cases --no-shrink", 1);
    assert!(printed.contains("subtasks 2, 3, 5 and 6: wrong on larger"), "{printed}");
    assert!(printed.contains("subtask 4: cost-only on example"), "{printed}");
    assert_eq!(here.judge("script --no-shrink", 1)["smallest_failure"], "larger");
}

#[test]
fn the_advice_on_sanitizers_is_given_once() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", "*(volatile int *)0 = 1;"));
    here.write("cases/one.in", "1 1 1");
    let printed = here.shell("camas judge it.cpp --cases cases", 1);
    assert!(printed.matches("signal: 11").count() > 1, "{printed}");
    assert_eq!(printed.matches("-fsanitize=address,undefined").count(), 1, "{printed}");
    assert!(printed.lines().all(|line| line.chars().count() < 80), "{printed}");
}

#[test]
fn a_right_solution_is_told_which_points_had_no_case() {
    let here = Workspace::new();
    here.script(&format!("echo {ANSWER}"));
    let ending =
        "Every case passed. The 30 points of subtasks 1, 2 and 3 had no case.\n\nTotal: 70/100\n";
    let printed = here.shell("camas judge script --only S456E01", 0);
    assert!(printed.ends_with(ending), "{printed}");
    here.script("echo 22");
    assert!(!here.shell("camas judge script --only S456E01 --no-shrink", 1).contains("passed"));
}

#[test]
fn the_json_has_every_promised_key() {
    let here = with_a_dearer_assignment();
    let card = here.judge("script --no-shrink --memory-limit 99", 1);
    let third = &card["cases"][2];
    assert_eq!(third["name"], "third");
    assert_eq!(third["subtasks"], json!([4, 5, 6]));
    assert_eq!(third["percent"], 60);
    assert!(third["reason"].as_str().unwrap().ends_with("cheaper with their beds swapped"));
    assert!((0.0..1.0).contains(&third["cpu_seconds"].as_f64().unwrap()));
    assert!((0.1..99.0).contains(&third["peak_mib"].as_f64().unwrap()));
    assert_eq!(
        card["subtasks"][5],
        json!({"number": 6, "cases": 3, "full_cases": 0, "points": 27, "max_points": 45})
    );
    assert!(card["reproduce"][0].as_str().unwrap().ends_with(" --memory-limit 99"));
    assert_eq!((&card["compiler_warnings"], &card["own_headers"]), (&json!([]), &json!([])));

    here.script(&format!("echo {ANSWER}"));
    assert_eq!(here.judge("script", 0)["subtasks"][5]["full_cases"], 3);
}

#[test]
fn no_color_turns_the_colours_off_on_a_terminal() {
    let here = with_a_dearer_assignment();
    let on_a_terminal = "TERM=xterm python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' \
                         camas judge script --cases cases --no-shrink </dev/null";
    let coloured = here.shell(&format!("unset NO_COLOR CLICOLOR; {on_a_terminal}"), 0);
    assert!(coloured.contains("\x1b[33mcost-only"), "{coloured}");
    let plain = here.shell(&format!("NO_COLOR=1 {on_a_terminal}"), 0);
    assert!(plain.contains("Total: 42/100") && !plain.contains('\x1b'), "{plain}");
}

#[test]
fn each_solution_of_a_class_gets_the_report_that_it_gets_alone() {
    let here = Workspace::new();
    here.write("ana.cpp", "oops");
    here.script("echo 0");
    // With this name, a report starts with numbers.
    here.shell("mv cases/example.in 'cases/1 2.in'; mv script beto", 0);
    let judge = "camas judge --cases cases";
    here.expect(
        &format!("{judge} beto beto"),
        1,
        "--keep DIR to save each solution's whole report",
    );
    let class = format!("NO_COLOR= CLICOLOR_FORCE=1 {judge} ana.cpp beto --keep kept");
    here.expect(&class, 1, "is in kept/*/report.txt");
    assert_eq!(here.shell("camas validate kept > /dev/null", 0), "");

    here.shell("mv kept class", 0);
    for (solution, folder) in [("ana.cpp", "1-ana"), ("beto", "2-beto")] {
        let without_measures = "sed -E 's/ +[0-9.]+ s +[0-9.]+ MiB$//'";
        let alone = format!("{judge} {solution} --keep kept/{folder} | {without_measures}");
        let saved = here.shell(&format!("{without_measures} class/{folder}/report.txt"), 0);
        assert_eq!(saved, here.shell(&alone, 0));
        assert!(saved.ends_with("Total: 0/100\n"), "{saved}");
    }
}
