# shellcheck shell=bash
# The points and the groups of a revised task.

# shellcheck source=cpp/tests/old_task.sh
source "$TESTS/old_task.sh"

# Prints each group of a task for CMS as SUBTASK=POINTS.
groups_of() { sed -n 's/^  - \[\([^,]*\), "(?#subtask \(.\)).*/\2=\1/p' "$1/task.yaml" | xargs; }

reverse_the_groups() {
    { grep -v '^  - ' v1/task.yaml && grep '^  - ' v1/task.yaml | tac; } >reversed
    mv reversed v1/task.yaml
}

kept_for_cms() {
    first_version --format cms
    revise --cases v1
    equal "$(cat err)" "camas: Limits: 1 s from v1/task.yaml, and 512 MiB from v1/task.yaml. \
The other settings of v1/task.yaml are kept."
    diff -r v1 v2

    sed -i -e 's/\[20,/[12.50,/' -e 's/\[45,/[52.5,/' -e 's/^name: camas/&2027/' v1/task.yaml
    reverse_the_groups
    revise --cases new.in --cases v1
    equal "$(groups_of v2)" "6=52.5 5=15 4=10 3=12.50 2=5 1=5"
    contains v2/task.yaml '[5, "(?#subtask 1)(003)$"]'
    contains err "are kept, except for name (camas2027). The points stay at 5, 5, 12.50, 10, 15 and 52.5."
    lacks err "subtasks change"

    # Earlier releases named no subtask.
    reverse_the_groups
    sed -i 's/(?#subtask .)//' v1/task.yaml
    revise --cases v1
    equal "$(groups_of v2)" "1=5 2=5 3=12.50 4=10 5=15 6=52.5"
    lacks err "subtasks change"
}

refused_for_cms() {
    first_version --format cms
    cp v1/task.yaml whole.yaml
    while IFS=@ read -r change cause; do
        sed "$change" whole.yaml >v1/task.yaml
        refused "$cause" --cases v1
        contains err "remove score_type_parameters from that file"

        revise --cases v1 --format oia
        contains err "The subtasks and their points are the statement's."
        sed -i -e /^score_type_parameters/d -e '/^  - /d' v1/task.yaml
        revise --cases v1
        equal "$(groups_of v2)" "1=5 2=5 3=20 4=10 5=15 6=45"
        contains err "The subtasks and their points are the statement's."
    done <<'CHANGES'
s/GroupMin/GroupMul/@score_type: expected GroupMin, found GroupMul
/^score_type:/d@with no score_type
s/"(?#subtask 1.*"/".*"/@group 1: the pattern .* names no subtask
s/"(?#subtask 1.*"/1/@group 1: the pattern 1 names no subtask
s/subtask 2/subtask 1/@two groups are for subtask 1
s/\[20,/[020,/@group 3: expected points such as 20 or 12.5, found 020
s/\[20,/[nan,/@found nan
/\[45/p@expected a list of 6 groups, found 7
/\[45/d@expected a list of 6 groups, found 5
CHANGES

    setting total_value 50
    refused "remove total_value" --cases v1
    sed -i /^total_value/d v1/task.yaml
    mkdir v1/gen
    printf '%s\n' '#ST: 100' 1 2 3 >v1/gen/GEN
    revise --cases v1
    contains err "scoring is not kept: CMS scores by gen/GEN"
}

regrouped_for_cms() {
    first_version --format cms
    # The example is left out of the groups, and the other two cases are swapped.
    sed -i 's/(000|/(/' v1/task.yaml
    rm v1/output/*
    mv v1/input/input1.txt swapped
    mv v1/input/input{2,1}.txt
    mv swapped v1/input/input2.txt
    revise --cases new.in --cases v1
    diff - <(grep change err) <<'LINES'
camas: v1/input/input0.txt: its subtasks change from none to 4 5 6
camas: v1/input/input1.txt: its subtasks change from 2 3 5 6 to 1 2 3 4 5 6
camas: v1/input/input2.txt: its subtasks change from 1 2 3 4 5 6 to 2 3 5 6
LINES
    contains v2/task.yaml '"(?#subtask 1)(002)$"'

    sed -i 's/\[45, .*/[50, "(?#subtask 6).*"]/' v1/task.yaml
    revise --cases v1
    contains err "except for the pattern of subtask 6 (.*)."
    contains v2/task.yaml '[50, "(?#subtask 6)(000|001|002)$"]'
}

for_oia() {
    first_version
    local usual groups='[[30, "S.*6.*E.*"], [12.5, "S.*2.*E.*"], [7.5, "S.*3.*E.*"], [10, "S.*4.*E.*"], '
    usual=$(in_config v1 score_parameters)
    configure score_parameters "$groups"'[39, "S.*5.*E.*"], [1, "S.*1.*E.*"]]'
    revise --cases v1 --cases new.in
    equal "$(in_config v2 score_parameters)" "$(in_config v1 score_parameters)"
    contains err "are kept. The points stay at 1, 12.5, 7.5, 10, 39 and 30."
    lacks err "subtasks change"

    cp new.in ejemplo.in
    cp "$EXAMPLE" S4E09.in
    python3 -c 'import sys, zipfile
with zipfile.ZipFile("v1/casos.zip", "a") as cases:
    for name in sys.argv[1:]: cases.write(name)' ejemplo.in S4E09.in
    revise --cases v1
    contains err "v1/casos.zip/S4E09.in: its subtasks change from 4 to 4 5 6"
    contains err "v1/casos.zip/ejemplo.in: its subtasks change from none to 2 3 4 5 6"

    for last in 'S.*5.*E.*' 'S1.*'; do
        configure score_parameters "$groups"'[39, "S.*5.*E.*"], [1, "'"$last"'"]]'
        refused "remove score_parameters from that file" --cases v1
    done
    echo '{"subtask_scores": {"6": 100}}' >v1/config.json
    refused "remove subtask_scores from that file" --cases v1
    echo '{}' >v1/config.json
    revise --cases v1
    equal "$(in_config v2 score_parameters)" "$usual"
    contains err "The subtasks and their points are the statement's."
}
