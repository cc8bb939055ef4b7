//! `camas judge` counts the memory that a solution touches.

use serde_json::Value;

use crate::sources::cpp;
use crate::workspace::{ANSWER, Workspace};

const LIMITS: &str = "--time-limit 20 --memory-limit 100";

fn assert_stopped_near_the_limit(case: &Value) {
    assert_eq!(case["verdict"], "memory-limit", "{case}");
    assert!((100.0..400.0).contains(&case["peak_mib"].as_f64().unwrap()), "{case}");
}

#[test]
fn only_touched_memory_counts_and_a_runaway_is_stopped() {
    let here = Workspace::new();
    here.write("a.cpp", &cpp("volatile int d[20005][20005];", "d[20000][p[0]] = 1;"));
    // The copy of a process shares its pages.
    let forks = "V half(15 << 20, 1); if (fork() == 0) { pause(); } usleep(50000); p[0] = half[9];";
    here.write("b.cpp", &cpp("#include <unistd.h>", &format!("static {forks}")));
    let endless = "int dive(int n) { volatile char pad[999] = {}; return dive(n + 1) + pad[n]; }";
    here.write("c.cpp", &cpp(endless, "p[0] = dive(0);"));
    // Its stack is large, but hardly touched.
    here.write(
        "d.cpp",
        &cpp("", "volatile char pad[1 << 28]; for (pad[0] = 1;;) asignar(1, pad[0]);"),
    );

    // The cap on address space keeps this machine safe if the judge should fail to.
    let judge = format!("ulimit -v 3000000; camas judge ?.cpp --cases cases --json {LIMITS}");
    let cards: Value = serde_json::from_str(&here.shell(&judge, 1)).unwrap();
    assert_eq!((&cards[0]["total"], &cards[1]["total"]), (&70.into(), &70.into()), "{cards}");
    assert_stopped_near_the_limit(&cards[2]["cases"][0]);
    assert_stopped_near_the_limit(&cards[3]["cases"][0]);
    assert!(cards[2]["cases"][0]["reason"].to_string().contains("most of its memory was stack"));
    assert_eq!(cards[3]["cases"][0]["reason"], "needed more than 100 MiB");

    let commands = cards[3]["reproduce"].as_array().unwrap();
    assert_eq!(commands.len(), 1);
    let pasted = format!("ulimit -v 3000000; {}", commands[0].as_str().unwrap());
    here.expect(&pasted, 1, "needed more than 100 MiB");
}

/// The C library of the judge keeps freed blocks of this size, unless it is told not to.
#[test]
fn a_long_output_does_not_count_in_the_peak_of_a_later_run() {
    let here = Workspace::new();
    here.shell("for name in a b c; do echo 1 0 0 > cases/$name.in; done", 0);
    here.script(&format!("read n; if [ $n = 4 ]; then echo {ANSWER}; else seq 4000000; fi"));
    let last = &here.judge("script --no-shrink --time-limit 20 --memory-limit 20", 1)["cases"][3];
    assert_eq!(last["verdict"], "full", "{last}");
}

#[test]
fn child_processes_count_together() {
    let here = Workspace::new();
    // Each fills its buffer, and then waits to write it. The second is left an orphan.
    let hold = "dd if=/dev/zero bs=60M count=1 | sleep 1000";
    here.script(&format!("{hold} & (setsid sh -c '{hold}' &); sleep 5; echo {ANSWER}"));
    assert_stopped_near_the_limit(&here.judge(&format!("script {LIMITS}"), 1)["cases"][0]);
}

#[test]
fn a_deep_recursion_that_runs_out_of_time_is_told_of_its_stack() {
    let here = Workspace::new();
    let dive = "int dive(int n) { volatile char pad[999] = {}; return n ? dive(n - 1) + pad[9] : pause(); }";
    here.write("it.cpp", &cpp(&format!("#include <unistd.h>\n{dive}"), "p[0] = dive(12000);"));
    let case = &here.judge("it.cpp --time-limit 0.5 --memory-limit 20", 1)["cases"][0];
    assert_eq!(case["verdict"], "time-limit");
    assert!(case["reason"].to_string().contains("most of its memory was stack"), "{case}");
}
