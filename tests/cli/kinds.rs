//! Which executable files `camas judge` takes as programs, and how it refuses the others.

use crate::workspace::{ANSWER, Workspace};

const NO_PROGRAM: &str = "it is no program for this machine";
/// Prints a program for the Motorola 88000, which qemu does not run. Bytes 18 and 19 name it.
const FOREIGN: &str = r"head -c 18 /bin/true; printf '\5\0'; tail -c +21 /bin/true";

/// The file `text` is a right solution for `sh`, with no `#!`. Unconfined, it leaves the file `ran`.
fn with_text() -> Workspace {
    let here = Workspace::new();
    here.write("text", &format!("\ntouch '{}'\necho {ANSWER}\n", here.path("ran").display()));
    here
}

/// The shell line `maker` prints the file, which is then made executable.
fn assert_refused(here: &Workspace, maker: &str, name: &str, cause: &str) {
    here.shell(&format!("({maker}) > {name} && chmod 777 {name}"), 0);
    let refusal = here.shell(&format!("camas judge {name} --no-sandbox --cases cases"), 2);
    assert!(refusal.starts_with("camas: cannot run ") && refusal.lines().count() == 1, "{refusal}");
    assert!(refusal.contains(&format!("{name}: ")) && refusal.contains(cause), "{refusal}");
    assert!(!here.path("ran").exists(), "{name}");
}

#[test]
fn an_elf_file_that_the_kernel_refuses_is_refused() {
    let here = with_text();
    assert_refused(&here, "g++ -c -x c++ /dev/null -o it.o && cat it.o", "sol.o", NO_PROGRAM);
    assert_refused(&here, FOREIGN, "foreign", NO_PROGRAM);
}

#[test]
fn in_a_class_what_cannot_be_run_gets_0_and_the_rest_go_on() {
    let here = with_text();
    here.write("lost", "#!/no/such\n");
    here.write("denied", "#!/etc/passwd\n");
    here.shell(&format!("({FOREIGN}) > foreign; cp text right; chmod 777 *"), 0);
    here.shell("cp text x.py; chmod +x x.py; echo 10 > notas.txt", 0);
    let class = "foreign lost denied notas.txt x.py cases right";
    let causes =
        [NO_PROGRAM, "is missing", "you may not run it", "a .cpp file", "#!", "entregas/*/*"];
    let cards = here.judge(class, 1);
    let table = here.shell(&format!("camas judge {class} --cases cases"), 1);
    for (index, cause) in causes.into_iter().enumerate() {
        let case = &cards[index]["cases"][0];
        assert_eq!(cards[index]["total"], 0);
        assert_eq!(case["verdict"], "crashed");
        assert!(case["reason"].as_str().unwrap().contains(cause), "{case}");
        let row = table.lines().nth(index + 1).unwrap();
        assert!(row.contains(" 0  cannot run: ") && row.contains(cause), "{table}");
    }
    assert_eq!(cards[6]["total"], 70);
    here.expect("camas judge right missing.txt --cases cases", 2, "cannot open missing.txt");
}

#[test]
fn no_binary_reaches_sh_whatever_its_name() {
    let here = with_text();
    for name in ["entrega", "entrega.tar", "entrega.sh"] {
        assert_refused(&here, "tar -c text", name, NO_PROGRAM);
    }
    assert_refused(&here, "iconv -t UTF-16LE text", "unicode.txt", NO_PROGRAM);
    assert_refused(&here, r"cat text; seq 5000; printf '\0'", "starts-as-text", NO_PROGRAM);
}

#[test]
fn what_a_compiler_makes_does_not_reach_sh_either() {
    let here = with_text();
    here.write("it.cpp", "");
    // This compiler makes a tar, whatever it is asked for, and lists no header.
    here.script(
        r#"while [ $# -gt 0 ]; do
            case $1 in
            -o) tar -cf "$2" text; chmod +x "$2" ;;
            -MF) : > "$2" ;;
            esac
            shift
        done"#,
    );
    here.expect("CXX=./script camas judge it.cpp --no-sandbox --cases cases", 2, NO_PROGRAM);
    assert!(!here.path("ran").exists());
}

#[test]
fn text_that_is_not_named_as_a_script_is_told_how_to_start() {
    let here = with_text();
    for name in ["notas.txt", "camas.c", "sol.py"] {
        assert_refused(&here, "cat text", name, "start it with #!");
    }
}

#[test]
fn a_script_whose_interpreter_cannot_start_is_refused() {
    let here = with_text();
    assert_refused(&here, "echo '#!/no/such'; cat text", "sol.py", "the interpreter");
    assert_refused(&here, "echo '#!'; cat text", "run.sh", NO_PROGRAM);
}

#[test]
fn scripts_and_programs_are_run() {
    let here = with_text();
    here.script(&format!("echo {ANSWER}"));
    here.shell("cp text run; cp text run.sh; cp text run.bash; chmod 777 run*", 0);
    here.shell("cp script it.py; cp /bin/true a.out", 0);
    let cards = here.judge("run run.sh run.bash it.py a.out --no-shrink", 1);
    let totals = Vec::from_iter(cards.as_array().unwrap().iter().map(|card| card["total"].clone()));
    assert_eq!(totals, [70, 70, 70, 70, 0]);
}

#[test]
fn without_a_sandbox_a_program_gets_the_judges_environment() {
    let here = Workspace::new();
    here.script(r#"[ "$ASAN_OPTIONS" = detect_leaks=0:mine=1 ] && echo $MY_ANSWER"#);
    let judge = "ASAN_OPTIONS=mine=1 camas judge script --no-sandbox --cases cases";
    here.expect(&format!("MY_ANSWER='{ANSWER}' {judge}"), 0, "Total: 70/100");
}
