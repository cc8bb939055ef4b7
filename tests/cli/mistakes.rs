//! `camas judge` looks for the smallest input that shows a mistake.

use serde_json::Value;

use crate::workspace::Workspace;

fn towns(report: &Value) -> &str {
    report["minimal_input"].as_str().unwrap().lines().next().unwrap()
}

#[test]
fn a_rare_mistake_ends_on_the_fewest_towns_every_time() {
    let here = Workspace::new();
    let rare =
        "for (size_t t = 0; t < p.size(); ++t) cost += tree.roads[t].size() == 5 && p[t] == 3";
    here.solution("it.cpp", rare);
    here.shell("rm cases/*; camas generate cases --towns 2000", 0);
    let report = here.judge("it.cpp --keep kept", 1);
    assert_eq!(towns(&report), "6");
    assert_eq!(here.shell("cat kept/minimal.in", 0), report["minimal_input"]);
    here.expect("camas validate --strict kept/minimal.in", 0, "towns 6, patients 3");
    here.expect("camas check kept/minimal.in <(kept/solution < kept/minimal.in)", 1, "wrong");

    assert_eq!(here.judge("kept/solution", 1)["minimal_input"], report["minimal_input"]);
    let unshrunk = here.judge("kept/solution --no-shrink", 1);
    assert_eq!((&unshrunk["minimal_input"], &unshrunk["total"]), (&Value::Null, &report["total"]));
}

/// No random guess has these numbers, so only reducing the case can keep them.
#[test]
fn a_crash_is_reduced_from_its_own_case() {
    let here = Workspace::new();
    here.solution("it.cpp", "for (int length : l) assert(length != 777 || p[0] != 77)");
    let roads: String =
        (1..50).map(|town| format!("{town} {} {}\n", town + 1, 747 + town)).collect();
    here.write("cases/long.in", &format!("50\n77 0\n{}0 77\n{roads}", "2 2\n".repeat(48)));
    let printed = here.shell("camas judge it.cpp --cases cases", 1);
    assert!(
        printed.contains("mistake:\n  2\n  77 ") && printed.contains("\n  1 2 777\n\n"),
        "{printed}"
    );
    let unwrapped = printed.replace("\n  | ", " ");
    assert!(unwrapped.contains("Assertion `length != 777 || p[0] != 77' failed"), "{printed}");
}

#[test]
fn the_drawing_marks_the_road_that_is_crossed_both_ways() {
    let here = Workspace::new();
    let swaps = "if (p.size() > 1 && p[0] == 1 && p[1] == 1 && c == p) \
                 { asignar(1, 2); asignar(2, 1); p[0] = p[1] = c[0] = c[1] = 0; }";
    here.solution("it.cpp", swaps);
    here.write("cases/example.in", "3 1 1 1 1 4 4 1 2 9 2 3 9");
    let printed = here.shell("camas judge it.cpp --cases cases --keep kept", 1);
    let expected = "
  town 1: 1 patient, 1 bed
  └═ 1 km ═ town 2: 1 patient, 1 bed  <- crossed both ways

  The solution answered     A right answer
  0                         0
  1 2 ";
    assert!(printed.contains(expected) && !printed.contains('\x1b'), "{printed}");
    assert!(!printed.contains("cut short"), "{printed}");
    here.expect(
        "NO_COLOR= CLICOLOR_FORCE=1 camas judge kept/solution --cases cases",
        1,
        "\x1b[31m<- crossed",
    );
}

#[test]
fn a_hang_is_not_taken_for_the_mistake() {
    let here = Workspace::new();
    here.script("read n; [ $n = 2 ] || sleep 1000; echo -1");
    here.write("cases/example.in", "2 0 0 0 0 1 2 9");
    assert_eq!(here.judge("script", 1)["minimal_input"], "2\n0 0\n0 0\n1 2 1\n");
}

#[test]
fn a_cost_in_32_bits_ends_on_two_towns_even_when_runs_are_slow() {
    let here = Workspace::new();
    here.solution("it.cpp", "usleep(20000); cost = int(cost)");
    here.shell("sed -i '1i #include <unistd.h>' it.cpp", 0);
    let printed = here.shell("camas judge it.cpp --only S56E38", 1);
    assert!(printed.contains("shows a mistake:\n  2\n"), "{printed}");
}

#[test]
fn the_search_stays_in_the_subtasks_that_all_the_cases_share() {
    let here = Workspace::new();
    // It takes road i to join towns i and i + 1.
    let in_order = "for (size_t i = 0; i < a.size(); ++i) b[i] = (a[i] = i + 1) + 1; \
                    cost = RootedTree(a, b, l).least_cost(p, c)";
    here.solution("it.cpp", in_order);
    here.write("cases/path.in", "4  5 0  0 0  0 4  0 1  3 4 7  2 3 8  1 2 9");
    let roads = |arguments| {
        let input = here.judge(arguments, 1)["minimal_input"].as_str().unwrap().to_owned();
        Vec::from_iter(input.lines().skip(4).map(|road| road[..3].to_owned()))
    };
    assert_eq!(roads("it.cpp --only path --keep kept"), ["2 3", "1 2"]);
    // The example is no path, so beside it any tree will do.
    assert_eq!(roads("kept/solution"), ["3 2", "3 1"]);
}

#[test]
fn a_search_that_runs_out_of_time_says_so() {
    let here = Workspace::new();
    here.script("read n; [ $n = 3 ] || sleep 1000; echo -1");
    here.write("cases/example.in", "3 0 0 0 0 0 0 1 2 1 2 3 1");
    here.expect("camas judge script --cases cases", 1, "The search was cut short");
}

/// The script's body has the input's numbers as its arguments, and `$cost` is the right cost.
/// It calls `camas`, so it needs `--no-sandbox`.
fn solver(here: &Workspace, body: &str) {
    here.script(&format!(
        "input=$(cat); set -- $input; cost=$(echo $input | camas solve | head -n 1)\n{body}"
    ));
}

/// Each case has its number of towns in its name, and the example has 4.
fn with_cases_of_1_to_4_towns() -> Workspace {
    let here = Workspace::new();
    here.write("cases/c1.in", "1  1 1");
    here.write("cases/c2.in", "2  1 0  0 1  1 2 5");
    here.write("cases/c3.in", "3  1 0  0 0  0 1  1 2 5  2 3 5");
    here
}

#[test]
fn the_note_the_command_and_the_search_take_the_same_failure() {
    let here = with_cases_of_1_to_4_towns();
    // On any other number of towns, each prints the right cost and makes no calls.
    for (faults, note, case, towns_found) in [
        ("", "cost-only on c1: no calls", "c1", "1"),
        ("[3-9]) echo -1 ;;", "wrong on c3", "c3", "3"),
        ("[2-9]) exit 3 ;;", "crashed on c2", "c2", "2"),
        ("[3-9]) echo $cost 0 0 ;;", "cost-only on c3: wrong calls", "c3", "3"),
        ("[12]) echo $cost 0 0 ;; [4-9]) echo -1 ;;", "wrong on example", "example", "4"),
    ] {
        solver(&here, &format!("case $1 in {faults} *) echo $cost ;; esac"));
        let card = here.judge("script --no-sandbox", 1);
        assert_eq!((card["smallest_failure"].as_str(), towns(&card)), (Some(case), towns_found));
        assert!(
            card["reproduce"][0].as_str().unwrap().ends_with(&format!("--only={case}")),
            "{card}"
        );
        here.expect(
            "camas judge script script --no-sandbox --cases cases",
            1,
            &format!("  {note}\n"),
        );
    }

    // A limit has no minimal input, and the missing calls do not stand in for one.
    solver(&here, "if [ $1 -ge 4 ]; then exec yes; else echo $cost; fi");
    let card = here.judge("script --no-sandbox", 1);
    assert_eq!(
        (&card["smallest_failure"], &card["minimal_input"]),
        (&"example".into(), &Value::Null)
    );
}

#[test]
fn to_make_no_calls_is_not_called_a_mistake() {
    let here = Workspace::new();
    solver(&here, "echo $cost");
    let printed = here.shell("camas judge script --no-sandbox --cases cases", 1);
    let told = "The cost is right, and calls to asignar would earn the other 40%.";
    assert!(printed.contains(told) && !printed.contains("mistake"), "{printed}");
}
