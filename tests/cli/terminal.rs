//! The command under Ctrl-Z and Ctrl-C. A terminal sends them to a whole job, as `kill -- -JOB` does.

use crate::workspace::{ANSWER, Workspace};

/// Starts `script_of_the_user` as a job, runs `keys` once the solution has started, and waits.
fn type_during(here: &Workspace, script_of_the_user: &str, keys: &str) -> String {
    here.write("job", script_of_the_user);
    let start = "set -m; env --default-signal bash job & job=$!; set +m";
    let wait = "for try in {1..3000}; do [ -s pids ] && break; sleep 0.01; done";
    here.shell(&format!("{start}; {wait}; {keys}; wait $job; echo ended with $?"), 0)
}

#[test]
fn ctrl_z_pauses_the_solution_too_and_is_no_time_limit() {
    let here = Workspace::new();
    let folder = here.path("").display().to_string();
    here.script(&format!(
        "cd '{folder}'; mkfifo go; exec 3<> go; echo $$ > pids; read line <&3; echo {ANSWER}"
    ));
    // The pause is longer than the 3 seconds that the solution has on the clock.
    let keys = "kill -TSTP -- -$job; sleep 3.5; grep State /proc/$(cat pids)/status; \
                kill -CONT -- -$job; sleep 0.1; echo 1<> go";
    let printed = type_during(
        &here,
        "timeout -s KILL --foreground 60 camas judge script --no-sandbox --cases cases",
        keys,
    );
    assert!(printed.contains("T (stopped)"), "{printed}");
    assert!(printed.ends_with("Total: 70/100\nended with 0\n"), "{printed}");
}

#[test]
fn ctrl_c_cleans_up_and_stops_the_shells_loop() {
    let here = Workspace::new();
    here.script(&format!("sleep 1000 & echo $! >> '{}'; wait", here.path("pids").display()));
    let class = "mkdir tmp; for student in 1 2; do TMPDIR=tmp camas judge script --no-sandbox --cases cases; done";
    let printed = type_during(&here, class, "kill -INT -- -$job");
    assert_eq!(printed, "camas: interrupted\nended with 130\n");
    here.assert_no_process_is_left();
    here.shell("rmdir tmp", 0);
}

#[test]
fn ctrl_c_during_validate_leaves_no_case_behind() {
    let here = Workspace::new();
    // The command waits to print its lines, which fill the pipe, while its zip lies unpacked.
    let zip = "mkdir tmp; name=cases/$(printf %0200d 0); mkdir $name; tee $name/{1..500}.in < cases/example.in; \
               python3 -m zipfile -c it.zip cases; mkfifo lines";
    here.shell(zip, 0);
    here.write("job", "TMPDIR=tmp exec camas validate it.zip > lines");
    let keys = "set -m; env --default-signal bash job & job=$!; set +m; exec < lines; read; \
                stat -c %a tmp/.tmp*; kill -INT -- -$job; cat > /dev/null; wait $job; echo $?";
    assert_eq!(here.shell(keys, 0), "camas: interrupted\n700\n130\n");
    here.shell("rmdir tmp", 0);
}
