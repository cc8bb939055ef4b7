# shellcheck shell=bash
# evaluador against a plain evaluator, an independent solution and an independent check.

CASES=$BUILD/tests/cases

generate_cases() {
    rm -rf "$CASES"
    camas generate "$CASES" >list
    equal "$(wc -l <list)" 96
    cd "$CASES" || return
    camas validate --strict ./*.in >"$WORK/valid"
    # Each name carries the subtasks that validate finds.
    equal "$(tr -d ' ' <"$WORK/valid" | grep -cE '^./S([1-6]+)E.*subtasks\1$')" 96
    for subtask in 1 2 3 4 5 6; do
        (($(grep -c "/S[1-6]*${subtask}[1-6]*E[0-9]*.in$" "$WORK/list") >= 5))
    done
    equal "$(head -n 1 S236E23.dat)" 59999700000000000
    # All these inputs are released. Of the answers, only the costs are promised.
    equal "$(hash_of_the_inputs)" "037e9b6d67079e8087a87f004408c40f3b42a235f391fdabcb7bd7fc73c3080a  -"
    equal "$(head -vn 1 ./*.dat | sha256sum)" "6afeb8334a61c7760291ed8eb7652a82ed3b5d859b52c310e714d82d5340daf6  -"

    cd "$WORK" || return
    camas generate . --seed 7 >/dev/null
    equal "$(hash_of_the_inputs)" "30d0c07cf8d5f2a2b36c137e57ea2b2e3c6f4b99fe7ffb1befc17b80de311eea  -"
}

hash_of_the_inputs() { { echo ./*.in && cat ./*.in; } | sha256sum; }

# first_difference EXPECTED FOUND shows a line's end as $, and a line that is missing as "".
first_difference() {
    paste <(cat -A "$1") <(cat -A "$2") | awk -F '\t' '
        $1 "" != $2 "" && !shown++ { printf "line %d: expected \"%.60s\", found \"%.60s\"", NR, $1, $2 }'
}

# prints EXPECTED INPUT ROUTE COMMAND... gives INPUT to COMMAND, which a failure calls ROUTE.
prints() {
    local status=0 faults=()
    # A user's evaluator may never end, or never stop printing.
    (ulimit -f 65536 && timeout 60 "${@:4}" <"$2" >printed) || status=$?
    ((status == 0)) || faults+=("ends with status $status, where evaluador ends with 0")
    cmp -s "$1" printed || faults+=("differs from evaluador on $(first_difference "$1" printed)")
    for fault in "${faults[@]}"; do
        echo "${2##*/}: $3 $fault" >&2
    done
    ((${#faults[@]} == 0)) || exit 1
}

same_bytes_by_every_route() {
    for input in "$CASES"/*.in; do
        evaluador <"$input" >ours
        prints ours "$input" "the evaluator" "$COMPARED"
        prints ours "$input" "the evaluator, linked with libcamas.so," "$BUILD/tests/plain_overload"
        prints ours "$input" "camas solve" camas solve
        cmp "${input%.in}.dat" ours
    done
}

cross_check() {
    evaluador "$1" >ours
    "$BUILD/tests/plain_textbook" <"$1" >theirs
    equal "$(head -n 1 ours)" "$(head -n 1 theirs)"
    "$BUILD/tests/verify" "$1" ours
    equal "$(corrector "$1" ours theirs 2>/dev/null)" 1.0
}

independent_solution_and_check() {
    mkdir -p "$BUILD/tests/textbook_answers"
    for input in "$CASES"/*.in; do
        cross_check "$input"
        # The tests of the other platforms use these too.
        mv theirs "$BUILD/tests/textbook_answers/$(basename "$input" .in)"
    done
    # The check can fail: a dearer assignment, a bed used twice, a call missing.
    for calls in "1 3 1 3 3 4 2 3" "1 4 1 4 3 3 2 3" "1 4 1 3 2 3"; do
        exits 1 "$BUILD/tests/verify" "$EXAMPLE" <(echo "22 $calls")
    done
}

past_the_contest_bounds() {
    camas generate . --name large --shape almost-path --towns 1200000 --min-length 0 --max-length 3
    camas generate . --name long --towns 100000 --patients 2000000 --max-length 2147483647
    cross_check large.in
    cross_check long.in
}

loose_layouts() {
    camas generate . --name plain --towns 30000 >/dev/null
    evaluador plain.in >expected
    tr '\n' ' ' <plain.in >loose_one_line.in
    tr ' \n' '\v\f' <plain.in >loose_vt_and_ff.in
    sed 's/$/\r/' plain.in >loose_crlf.in
    sed 's/ / \t+00/; s/$/ /' plain.in >loose_signs_and_zeros.in
    sed 's/ /+/g' plain.in | head -c -1 >loose_joined_by_signs.in
    { head -c -1 plain.in && echo 'km, and more'; } >loose_text_after.in
    for input in loose_*.in; do
        evaluador "$input" | cmp - expected
        prints expected "$input" "the evaluator" "$COMPARED"
    done
}
