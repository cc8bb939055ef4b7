# shellcheck shell=bash
# Which cases of a revised task are public.

# shellcheck source=cpp/tests/old_task.sh
source "$TESTS/old_task.sh"

# public_becomes OLD NEW ARGUMENT...
public_becomes() {
    setting public_testcases "$1"
    revise "${@:3}"
    equal "$(grep ^public_testcases v2/task.yaml)" "public_testcases: $2"
}

public_cases() {
    first_version --format cms
    public_becomes '0, 2' '"0, 2"' --cases v1 --cases new.in
    public_becomes '0, 2' '"1, 3"' --cases new.in --cases v1
    cmp v1/input/input2.txt v2/input/input3.txt
    for written in 2 '"-1"' '[2]' '!!str 02'; do
        public_becomes "$written" '"3"' --cases new.in --cases v1
    done
    public_becomes all all --cases new.in --cases v1
    public_becomes "''" '""' --cases new.in --cases v1

    # The example is swapped for a mended file, which is secret until the coach says otherwise.
    mv v1/input/input0.txt mended.in
    rm v1/output/output0.txt
    public_becomes 0 '""' --cases mended.in --cases v1
    contains err "v1/task.yaml: public_testcases: input/input0.txt is not among the cases"
    public_becomes '2,0' '"1"' --cases v1 --cases mended.in

    # The older key is followed too, and a missing title does not bring in the usual `all`.
    sed -i -e 's/^public_testcases/risultati/' -e /^title/d v1/task.yaml
    revise --cases v1
    equal "$(grep -e ^public -e ^risultati v2/task.yaml)" 'risultati: "1"'

    setting risultati 0-2
    exits 2 camas package --format cms v3 statement.pdf --cases v1
    contains err 'v1/task.yaml: risultati: expected all, or indexes such as "0, 3", found 0-2'

    rm -r v1/{in,out}put
    mv mine v1/tests
    public_becomes '0, 2' '0, 2' --cases v1
}

# The task in `other` has the same cases as v1, and all of them are public.
several_tasks() {
    first_version --format cms
    cp -r v1 other
    sed -i 's/\[20,/[35,/' v1/task.yaml
    echo help >v1/att/ayuda.md
    echo help >other/att/otra.md

    public_becomes '"2"' '"2"' --cases v1 --cases other
    contains v2/task.yaml '[35, '
    equal "$(cd v2/att && echo *.md)" ayuda.md
    contains err "other: skipped as no case: att/otra.md"
    contains err "other/task.yaml: of this task, only the cases are taken"

    # The first task that is given whole is revised, and only its own input2.txt is followed.
    public_becomes '"2"' '"3"' --cases other/input/input2.txt --cases v1
    public_becomes '"2"' '"5"' --cases other/input --cases v1
    public_becomes '"2"' '"2"' --cases v1/input --cases other/input
    python3 -m zipfile -c v1.zip v1
    public_becomes '"2"' '"5"' --cases other/input --cases v1.zip

    local advice="is secret in v1/task.yaml, and the new task would make it public. To keep it secret, \
name that task first"
    refused "v1/input/input0.txt $advice" --cases other --cases v1
    refused "v1/input/input1.txt $advice" --cases v1/input/input1.txt --cases other
    revise --cases v1/input/input2.txt --cases other
    contains v2/task.yaml "public_testcases: all"

    # With no list, every case is secret. So is one that lies in a task and not in its list.
    sed -i /^public_testcases/d v1/task.yaml
    refused "v1/input/input2.txt $advice" --cases v1/input/input2.txt --cases other
    sed -i /^title/d v1/task.yaml
    revise --cases v1
    lacks v2/task.yaml public_testcases
    rm -r v1/{in,out}put
    mv mine v1/tests
    setting public_testcases '"0"'
    refused "$advice" --cases other --cases v1

    setting time_limit 2
    refused "two tasks disagree on time_limit" --cases v1 --cases other
}

lent_as_in_the_manual() {
    first_version --format cms
    camas package last statement.pdf --cases v1 --cases mine
    sed -i 's/^public_testcases.*/public_testcases: "0"/' last/task.yaml
    extract_examples grading.md
    exits 2 bash -e lend.sh
    contains err "last/input/input5.txt is secret in last/task.yaml"
    setting public_testcases '"0"'
    bash -e lend.sh
    contains v2/task.yaml 'public_testcases: "1"'
}

formats() {
    first_version --format cms
    camas package for_oia statement.pdf --cases mine
    revise --cases v1
    [[ -e v2/task.yaml && ! -e v2/config.json ]]
    revise --cases for_oia --cases v1
    [[ -e v2/config.json ]]
    revise --cases v1 --format oia
    lacks err "every case public"
    refused "a task for CMS has no place for them" --cases v1 --tag tema:x

    setting public_testcases '"0"'
    refused "To make it public, add --format oia" --cases for_oia --cases v1
    refused "v1/input/input1.txt is secret" --cases for_oia --cases v1 --format cms
    revise --cases v1 --format oia
    contains err "OIA's importer makes every case public, even those that are secret in v1/task.yaml."
    public_becomes '"0"' '"0"' --cases v1 --cases for_oia
}

# Each of these once made every case public.
hidden_settings() {
    first_version --format cms
    sed -i /^public_testcases/d v1/task.yaml
    mv v1/task.yaml v1.yaml
    refused "move the file to v1/task.yaml" --cases v1 --time-limit 1 --memory-limit 64
    { echo 'shared: &shared {public_testcases: "0"}' && echo '<<: *shared' && sed /^title/d v1.yaml; } >v1/task.yaml
    refused "write those out" --cases v1 --time-limit 1 --memory-limit 64
}
