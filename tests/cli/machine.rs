//! A fault of the machine is no verdict of `camas judge`, but for a machine that is too busy.

use crate::sources::{cpp, java};
use crate::workspace::Workspace;

fn assert_machine_is_blamed(here: &Workspace, line: &str, tool_says: &str) {
    let printed = here.shell(&format!("{line} --cases cases --time-limit 20"), 2);
    assert!(printed.contains("the kit's empty solution"), "{printed}");
    assert!(printed.contains(tool_says) && !printed.contains("example "), "{printed}");
}

#[test]
fn a_cpp_compiler_that_does_not_work_is_blamed() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", ""));
    assert_machine_is_blamed(&here, "CXX=gcc camas judge it.cpp", "undefined reference");
    assert_machine_is_blamed(&here, "camas judge it.cpp --std gnu++99", "-std=gnu++99");
}

#[test]
fn a_cxx_that_cannot_be_read_is_never_replaced() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", ""));
    let judge = "camas judge it.cpp --cases cases";
    here.expect(
        &format!(r#"CXX="g++ -I/o'brien" {judge}"#),
        2,
        "CXX has a quote that is not closed",
    );
    here.expect(&format!(r"CXX=$'g++ -Ia\xf1o' {judge}"), 2, "CXX is not in UTF-8");
}

#[test]
fn a_compiler_that_may_not_be_executed_gives_way_to_the_next_on_path() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", ""));
    here.write("first/g++", "#!/bin/sh\nexit 1");
    here.shell("CXX=g++ PATH=$PWD/first:$PATH camas judge it.cpp --cases cases", 0);
}

#[test]
fn a_jdk_that_does_not_work_is_blamed() {
    let here = Workspace::new();
    here.write("it.java", &java("", ""));
    // The JVM says this on standard output.
    assert_machine_is_blamed(&here, "ulimit -v 500000; camas judge it.java", "reserve");
    assert_machine_is_blamed(&here, "JDK_JAVAC_OPTIONS=--Dropped camas judge it.java", "Dropped");

    // This javac is from a release that no java has reached: bytes 6 and 7 of a class say which.
    here.script(
        r#"PATH=${PATH#*:}; javac "$@" &&
        printf '\1' | dd of=grader.class bs=1 seek=6 conv=notrunc status=none"#,
    );
    let with_it = "mkdir jdk; mv script jdk/javac; PATH=$PWD/jdk:$PATH camas judge it.java";
    assert_machine_is_blamed(&here, with_it, "UnsupportedClassVersionError");
}

#[test]
fn a_right_solution_does_not_wait_for_the_empty_one() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", ""));
    here.script(r#"echo >> steps; exec g++ "$@""#);
    // Two ask where it is installed. The others compile the grader and the solution, and link.
    let judge = "CXX=./script camas judge it.cpp --no-sandbox --cases cases";
    here.expect(&format!("{judge} && wc -l steps"), 0, "\n5 steps");
}

#[test]
fn a_limit_that_the_user_lowers_is_no_fault_of_the_machine() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", ""));
    assert_eq!(here.judge("it.cpp --time-limit 1e-9", 1)["cases"][0]["verdict"], "time-limit");
}

#[test]
fn a_compiler_that_cannot_link_statically_is_used_with_a_warning() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("", ""));
    // An empty program would link, as it does where only a part of the C++ runtime is static.
    here.script(r#"case " $* " in *" -static "*grader.o*) exit 1 ;; esac; exec g++ "$@""#);
    here.expect("CXX=./script camas judge it.cpp --cases cases", 0, "cannot link with -static");
}

/// ctest's `grading.full_disk` does the same on a disk that is really full.
#[test]
fn a_file_that_cannot_be_written_is_no_verdict() {
    let here = Workspace::new();
    here.write("it.cpp", &cpp("long long memo[1000000] = {-1};", ""));
    here.expect("ulimit -f 4000; camas judge it.cpp --cases cases", 2, "cannot write its files");
    here.script("exec yes");
    here.expect("ulimit -f 100; camas judge script --cases cases", 2, "the solution cannot write");
}
