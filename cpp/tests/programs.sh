# shellcheck shell=bash
# grader, evaluador and corrector, as their users run them.

grader_calls_the_library() { is_the_harness "$BUILD/grader"; }

# Each run makes one of the five vectors one number longer or shorter.
call_library_checks_sizes() {
    cat >resizes.cpp <<'CPP'
#include <cstdlib>
#include <vector>
using Numbers = std::vector<int>;
long long camas(Numbers &, Numbers &, Numbers &, Numbers &, Numbers &);
void asignar(int, int) {}
int main(int, char **argv) {
    Numbers given[] = {{1, 0, 0}, {0, 0, 1}, {1, 2}, {2, 3}, {3, 4}};
    Numbers &changed = given[std::atoi(argv[1])];
    changed.resize(changed.size() + std::atoi(argv[2]));
    return static_cast<int>(camas(given[0], given[1], given[2], given[3], given[4]));
}
CPP
    "$CXX" -I"$ROOT/include" resizes.cpp "$ROOT/cpp/call_library.cpp" "$BUILD/libcamas.a"
    exits 7 ./a.out 0 0
    for vector in {0..4}; do
        for change in -1 1; do
            exits 1 ./a.out "$vector" $change
            equal "$(cat out err)" "camas: a vector has the wrong size for the number of towns"
        done
    done
}

evaluador_arguments() {
    solves_example evaluador
    solves_example evaluador -
    solves_example evaluador "$EXAMPLE"
    exits 0 evaluador --help
    contains out "Usage: evaluador"
    equal "$(evaluador --version)" "evaluador $VERSION"
    equal "$(camas --version)" "camas $VERSION"
    exits 2 evaluador --fast
    contains err '"--fast"'
    exits 2 evaluador missing.in
    contains err "cannot open missing.in"
    exits 2 evaluador .
    contains err "cannot read"

    iconv -t UTF-16 "$EXAMPLE" | evaluador | cmp - <(evaluador "$EXAMPLE")
    cat "$EXAMPLE" "$EXAMPLE" >twice.in
    exits 0 evaluador twice.in
    contains err "line 9: warning"
}

# refuses SED_SCRIPT WORDS
refuses() {
    sed "$1" "$EXAMPLE" >bad.in
    exits 1 evaluador bad.in
    equal "$(wc -c <out) $(wc -l <err)" "0 1"
    contains err "$2"
}

bad_inputs() {
    refuses d "bad.in: line 1: expected the number of towns"
    refuses 's/10/200.000/' 'line 8: expected the length of road 3, found "200.000"'
    refuses 's/2 4 10/1 3 10 and more/' "line 8: expected the roads to form a tree"
    refuses 's/2 0/3 0/' "line 5: expected as many beds as patients"
    refuses 's/2 4 10/2 5 10/' "line 8: expected the second town of road 3"
}

evaluador_refusals() {
    bad_inputs
    (ulimit -v 32768 && refuses '1s/4/20000000/' "found the end of the text")
    # shellcheck disable=SC2016 # The inner shell expands it.
    exits 2 sh -c 'evaluador "$EXAMPLE" >/dev/full'
    contains err "standard output: cannot write"
}

evaluador_on_an_open_pipe() {
    mkfifo pipe
    exec 3<>pipe
    cat "$EXAMPLE" >&3
    solves_example timeout 60 evaluador pipe
}

into_a_closed_pipe() {
    echo 1 300000 300000 >long.in
    exits 141 env --default-signal=PIPE bash -o pipefail -c 'evaluador long.in | true'
    exits 2 bash -o pipefail -c 'camas solve long.in | true'
}

# scores OUTCOME WORD, for the answer on standard input.
scores() {
    cat >answer
    exits 0 corrector "$EXAMPLE" <(echo 22) answer
    equal "$(cat out) $(head -n 1 err) $(wc -l <err)" "$1 translate:$2 2"
    contains err "ADMIN_MESSAGE: "
    lacks err '[^ -~]'
}

corrector_outcomes() {
    is_static "$BUILD/corrector"
    evaluador "$EXAMPLE" | scores 1.0 success
    printf '\xef\xbb\xbf22\r\n\r\n1  4 1\t3 3 3 2 3' | scores 1.0 success
    for calls in "" "1 4 1 3 3 3" "1 4 1 3 3 3 2" "1 4 1 3 3 3 2 3 2 3" "1 3 1 3 3 4 2 3" \
        "1 4 1 3 3 3 2 -3" "1 4 1 3 3 3 2 99999999999999999999" $'\x01\x7f\xa9 ñ'; do
        echo "22 $calls" | scores 0.6 partial
    done
    { echo 22 && cat "$BUILD/corrector"; } | scores 0.6 partial
    echo "23 1 4 1 3 3 3 2 3" | scores 0.0 wrong
    scores 0.0 wrong </dev/null
    scores 0.0 wrong <"$BUILD/corrector"
    # The corrector stops reading, which yes takes for a failure.
    equal "$(corrector "$EXAMPLE" <(echo 22) <(echo 22; yes 1 3 || true))" 0.6
    equal "$(corrector "$EXAMPLE" <(echo 22) /dev/zero)" 0.0
}

corrector_failures() {
    evaluador "$EXAMPLE" >right
    exits 1 corrector "$EXAMPLE" <(echo 21) right
    equal "$(cat out err)" "corrector: correct output: expected the least cost, 22, found 21"
    exits 1 corrector "$EXAMPLE" /dev/null right
    exits 1 corrector <(sed 's/2 4 10/1 3 10/' "$EXAMPLE") right right
    contains err "input: line 8"
    exits 1 corrector "$EXAMPLE" right missing
    exits 2 corrector "$EXAMPLE" right
}
