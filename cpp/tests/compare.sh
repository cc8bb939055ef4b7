# shellcheck shell=bash
# evaluador against a plain evaluator, an independent solution and an independent check.

CASES=$BUILD/tests/cases

generate_cases() {
    rm -rf "$CASES"
    camas generate "$CASES" >list
    equal "$(wc -l <list)" 94
    cd "$CASES" || return
    camas validate --strict ./*.in >"$WORK/valid"
    # Each name carries the subtasks that validate finds.
    equal "$(tr -d ' ' <"$WORK/valid" | grep -cE '^./S([1-6]+)E.*subtasks\1$')" 94
    for subtask in 1 2 3 4 5 6; do
        (($(grep -c "/S[1-6]*${subtask}[1-6]*E[0-9]*.in$" "$WORK/list") >= 5))
    done
    equal "$(head -n 1 S236E23.dat)" 59999700000000000
    # All these inputs are released. Of the answers, only the costs are promised.
    released_as '[0-4].|50' 4dfedf593ad7f539e799a220e019de63a7056b8f3f0e9f36d2cfd7f9fd956f0b \
        d2cb1ffad9a96b561048a65114f2f88965077eefad130eeaca1b5119cfbe401c
    released_as '5[1-8]' 16c0af71b8f084797fb21818921e390d23492980450a234729ba027dd15e8efb \
        e0c9c417cbf9861afa3f6606b7538f05b2cf2c7c09ecc5c91a2d3129b884a65a
    released_as '59|6.|7[0-6]' 0cb0df60c17be4e7c6da9e52c54cbc20a6ae3606707f2bc4872c2a015efc1b74 \
        9925bc451253c9f284170db9367cf42843196a3fb0dcc5fa7d59e8bb3124cf4f
    released_as '7[7-9]|[89].' 4081f39e15c39434c67f091901eb952cc4d2f485db02daa99ec9974401b56687 \
        7254dafb23132fc1b547d692ead62279ef9b9ebda7401c874dddaf61a0c5e295

    cd "$WORK" || return
    camas generate . --seed 7 >/dev/null
    equal "$(names_and_bytes '[0-4].|5[0-8]')" "6da69ac3a1bbb1d95ca2938d73dbeda5b26e50addd42a7ee654d5f275fecfc0f  -"
    equal "$(names_and_bytes '59|6.|7[0-6]')" \
        "390623964cb699becd3bae4381369b4501785c997347788a2251c357cf35f9c6  -"
    equal "$(names_and_bytes '7[7-9]|[89].')" \
        "3fb54d91833d9c8799fbb41c799de146cf3b8a19ddd2c5590c52b6bd4cc9a0a6  -"
}

# Lists the inputs in this folder whose numbers match the pattern $1.
inputs_numbered() { printf '%s\n' ./*.in | grep -E "E($1)\.in"; }

names_and_bytes() {
    mapfile -t inputs < <(inputs_numbered "$1")
    { echo "${inputs[@]#./}" && cat "${inputs[@]}"; } | sha256sum
}

# released_as NUMBERS INPUTS_HASH COSTS_HASH, for the cases whose numbers match a pattern.
released_as() {
    mapfile -t inputs < <(inputs_numbered "$1")
    equal "$(cat "${inputs[@]}" | sha256sum)" "$2  -"
    equal "$(head -vn 1 "${inputs[@]/%.in/.dat}" | sha256sum)" "$3  -"
}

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
    for input in "$CASES"/*.in; do
        cross_check "$input"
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
