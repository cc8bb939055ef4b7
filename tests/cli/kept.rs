//! The folder of `camas judge --keep`: what its parts are called, and what it does to the next run.

use crate::workspace::Workspace;

/// Gives the folders that a class gets, where each of `copies` is a wrong script.
fn folders_of(copies: &str, arguments: &str) -> String {
    let here = Workspace::new();
    here.script("echo 0");
    here.shell(&format!("for it in {copies}; do install -D script \"$it\"; done"), 0);
    here.judge(&format!("{arguments} --no-shrink --keep kept"), 1);
    here.shell("cd kept; dirname */report.txt | xargs", 0).trim_end().into()
}

#[test]
fn solutions_of_one_name_are_kept_under_the_names_of_their_folders() {
    assert_eq!(folders_of("e/{ana,beto}/camas.sh", "e/*/*"), "1-ana-camas 2-beto-camas");
    assert_eq!(
        folders_of(
            "e/{ana/camas.sh,beto/v.2/camas,caro.sh}",
            r#"./e/ana/* "$PWD"/e/beto/*/* cases/../e/caro.sh"#
        ),
        "1-ana-camas 2-beto-v.2-camas 3-caro"
    );
    assert_eq!(folders_of("a/ana.sh b/beto.sh", "?/*"), "1-ana 2-beto");
    assert_eq!(folders_of("a/ana.sh", "a/* a/*"), "1-ana 2-ana");

    let long = "ñ".repeat(100);
    let cut = format!("{long}-{}", "ñ".repeat(25));
    assert_eq!(
        folders_of(&format!("{{a,b}}/{long}/{long}/camas"), "?/*/*/*"),
        format!("1-a-{cut} 2-b-{cut}")
    );
}

#[test]
fn what_is_kept_among_the_cases_is_no_case_of_the_next_run() {
    let here = Workspace::new();
    here.script("echo 22");
    let first = here.judge("script --keep cases/res", 1);
    let again = here.shell("camas judge script --cases cases --no-shrink", 1);
    assert!(again.starts_with("camas: cases: skipped as no case: res\n"), "{again}");
    assert!(again.ends_with(&format!("Total: {}/100\n", first["total"])), "{again}");

    // Named by itself, it gives its cases. Emptied, it can be used again.
    let named = here.shell("camas validate cases/res", 0);
    assert!(named.starts_with("cases/res/example.in: valid"), "{named}");
    here.shell("rm -r cases/res/*", 0);
    here.judge("script --no-shrink --keep cases/res", 1);
}

#[test]
fn only_a_folder_among_the_cases_is_marked() {
    for (kept, marks) in [("link/res", 1), ("cases/away/res", 1), ("cases/../res", 0), ("res", 0)] {
        let here = Workspace::new();
        here.script("echo 22");
        here.shell("mkdir far; ln -s ../far cases/away; ln -s cases link", 0);
        here.judge(&format!("script --no-shrink --keep {kept}"), 1);
        assert_eq!(here.shell(&format!("ls -A {kept}"), 0).matches("NOT_CASES.txt").count(), marks);
    }
}

#[test]
fn a_mistyped_name_is_refused_before_anything_is_written() {
    let here = Workspace::new();
    here.write("it.cpp", "oops");
    let judge = "camas judge it.cpp --cases cases --only exampel --keep kept";
    here.expect(judge, 2, "found no case named exampel");
    assert!(!here.path("kept").exists());
}

#[test]
fn a_folder_inside_a_task_is_marked_whatever_the_cases_are() {
    let here = Workspace::new();
    here.script("echo 22");
    here.write("t/task.yaml", "");
    here.write("t/input/input0.txt", "1 1 1");
    here.judge("script --no-shrink --keep t/runs/1", 1);
    let printed = here.shell("camas validate t", 0);
    assert!(printed.starts_with("camas: t: skipped as no case: runs/1\n"), "{printed}");
    assert_eq!(printed.matches(": valid").count(), 1, "{printed}");
}
