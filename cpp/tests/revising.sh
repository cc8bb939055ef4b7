# shellcheck shell=bash
# `camas package` on a task that it wrote, and that a coach has edited since.

# It leaves a task of three cases in v1, whose names are not in natural order, and one more in new.in.
first_version() {
    echo '%PDF-1.4' >statement.pdf
    mkdir mine
    cp "$EXAMPLE" mine/a.in
    echo 1 101 101 >mine/b.in
    echo 1 1 1 >mine/c.in
    echo 1 2 2 >new.in
    camas package v1 statement.pdf --cases mine "$@"
}

settings_for_oia() {
    first_version --time-limit 3 --tag tema:árboles --multiplier 1.5
    sed -i -e 's/Camas y pacientes/Día 2/' -e 's/"camas"/"viejo"/' -e 's/"tags"/"extra": [null, 0.10], &/' \
        -e 's/"title"/"task_type": "OutputOnly", "id": 123456789012345678901234567890, &/' v1/config.json
    extract_examples grading.md
    exits 0 bash -e revise.sh
    contains err "The other settings of v1/config.json are kept, except for name (viejo) and task_type (OutputOnly)."
    equal "$(sed -n 's/.* -> //p' out | xargs)" "S456E01 S2356E02 S123456E03 S23456E04"
    for version in v1 v2; do
        python3 -m zipfile -e $version/casos.zip $version.cases
    done
    rm v2.cases/S23456E04.{in,dat}
    diff -r v{1,2}.cases
    python3 - <<'PYTHON'
import json
old, new = (json.load(open(f"{task}/config.json", encoding="utf-8")) for task in ("v1", "v2"))
del old["task_type"]
assert new == {**old, "name": "camas"}, new
PYTHON

    exits 0 camas package v3 statement.pdf --cases v2 --tag nuevo --memory-limit 64
    equal "$(python3 -m json.tool --compact --sort-keys v3/config.json | grep -o '"memory.*"tags[^}]*')" \
        '"memory_limit":64,"name":"camas","oiaj":{"extra":[null,0.1],"multiplier":1.5,"tags":["nuevo"]'
    exits 0 camas package both statement.pdf --cases v1 --cases v2
    contains err "Only the limits carry over from several tasks"
    lacks both/config.json 'extra|tema'

    sed -i 's/Día/D\xeda/' v1/config.json
    exits 2 camas package latin1 statement.pdf --cases v1
    contains err "v1/config.json: title: save the file as UTF-8"
}

# CMS reads YAML 1.1, so what was bare must stay bare, and what was quoted must stay quoted.
settings_for_cms() {
    first_version --format cms
    cat >v1/task.yaml <<'YAML'
nome_breve: viejo
nome: |-
  Día: "2"
  # de dos
timeout: &seconds 2.5 # A comment.
"memlimit": 64
infile: camas.in
output_only: no
public_testcases: "0"
risultati: 0,1
max_submission_number: 050
token_initial: 2
unknown: {hidden: no, word: 'no', list: [*seconds, [], !!str 7, {a: }]}
YAML
    exits 0 camas package --format cms v2 statement.pdf --cases v1 --cases new.in
    for index in 0 1 2; do
        cmp v{1,2}/input/input$index.txt
    done
    equal "$(xargs <v2/input/input3.txt)" "1 2 2"
    contains err "except for nome_breve (viejo), infile (camas.in) and output_only (no)."
    diff - <(sed '/^score_type_parameters:/q' v2/task.yaml) <<'YAML'
name: camas
nome: "Día: \"2\"\n# de dos"
time_limit: 2.5
memory_limit: 64
infile: ""
public_testcases: "0"
risultati: "0, 1"
max_submission_number: 050
token_initial: 2
unknown:
  hidden: no
  word: "no"
  list:
    - 2.5
    - []
    - !<tag:yaml.org,2002:str> 7
    -
      a:
outfile: ""
n_input: 4
score_type: GroupMin
score_type_parameters:
YAML
}

# revise ARGUMENT... writes v2 anew, in $FORMAT.
revise() {
    rm -rf v2
    exits 0 camas package --format "$FORMAT" v2 statement.pdf "$@"
}

# setting KEY VALUE gives v1's task.yaml that value.
setting() { sed -i "/^$1:/d" v1/task.yaml && echo "$1: $2" >>v1/task.yaml; }

# public_becomes OLD NEW ARGUMENT...
public_becomes() {
    setting public_testcases "$1"
    revise "${@:3}"
    equal "$(grep ^public_testcases v2/task.yaml)" "public_testcases: $2"
}

public_cases() {
    FORMAT=cms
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

strays() {
    FORMAT=$1
    first_version --format "$FORMAT"
    revise --cases v1
    lacks err importer
    mv v2 clean
    local stray=input/a.txt
    [[ $FORMAT == cms ]] || stray=S23456E01.in
    cp new.in v1/$stray
    revise --cases v1
    contains err "v1: taken as a case, although the task's importer would leave it out: $stray"
    equal "$(sed -n '4s/ .*//p' out)" v1/$stray
    mv v2 with_the_stray
    revise --cases clean --cases new.in
    diff -r v2 with_the_stray
}

attachments() {
    FORMAT=$1
    local folder=att other=oia
    [[ $FORMAT == cms ]] || folder=kits other=cms
    first_version --format "$FORMAT"
    cp v1/$folder/camas-cpp.zip kit.zip
    (
        cd v1/$folder || exit
        mkdir 'más' empty
        cp "$EXAMPLE" ejemplo.in
        echo 22 | tee ayuda.md checker otro.zip camas-cpp.zip .hidden 'más'/{.hidden,camas-cpp.zip,run}
        ln -s ../../new.in linked
        chmod 4750 'más/run'
        chmod 555 'más'
    )
    echo english >v1/notes.pdf
    revise --cases v1
    equal "$(grep -v Limits err)" "camas: v1: skipped as no case: notes.pdf"
    equal "$(grep -c -e '->' out)" 3
    diff -r -x .hidden -x camas-cpp.zip {v1,v2}/$folder
    cmp {v1,v2}/$folder/'más/camas-cpp.zip'
    cmp kit.zip v2/$folder/camas-cpp.zip
    equal "$(find v2 -name .hidden -o -type l)" ""
    equal "$(stat -c %a v2/$folder/'más'{,/run} | xargs)" "555 750"

    # A second revision adds nothing, and a zip of the task serves as the folder does.
    (cd v2 && python3 -m zipfile -c ../v2.zip .)
    for old in v2 v2.zip; do
        exits 0 camas package --format "$FORMAT" "from_$old" statement.pdf --cases $old
        diff -r v2 "from_$old"
        [[ -x from_$old/$folder/'más/run' ]]
    done

    exits 0 camas package --format $other other statement.pdf --cases v2
    contains err "$folder/ayuda.md, $folder/checker, $folder/ejemplo.in, $folder/linked and $folder/otro.zip"

    ln -s nowhere v1/$folder/broken
    exits 2 camas package --format "$FORMAT" v3 statement.pdf --cases v1
    contains err "cannot read v1/$folder/broken: it is a link"
    [[ ! -e v3 ]]
    chmod -R u+w .
}

points_of_v2() { sed -n 's/^  - \[\([^,]*\),.*/\1/p' v2/task.yaml | xargs; }

points_for_cms() {
    FORMAT=cms
    first_version --format cms
    revise --cases v1
    equal "$(cat err)" "camas: Limits: 1 s from v1/task.yaml, and 512 MiB from v1/task.yaml. \
The other settings of v1/task.yaml are kept."

    sed -i -e 's/\[20,/[12.50,/' -e 's/\[45,/[52.5,/' -e 's/^name: camas/&2027/' v1/task.yaml
    revise --cases new.in --cases v1
    equal "$(points_of_v2)" "5 5 12.50 10 15 52.5"
    contains v2/task.yaml '[5, "(003)$"]'
    contains err "are kept, except for name (camas2027). The points stay at 5, 5, 12.50, 10, 15 and 52.5, \
but camas judge still scores by the statement's."

    cp v1/task.yaml edited.yaml
    for change in s/GroupMin/GroupMul/ 's/"(002)."/".*"/' 's/"(002)."/1/' '/52.5/p' '/52.5/d'; do
        sed "$change" edited.yaml >v1/task.yaml
        revise --cases v1
        equal "$(points_of_v2)" "5 5 20 10 15 45"
        contains err "score_type_parameters (points 5, 5, 12.50, 10, 15"
        contains err "The subtasks and their points are the statement's."
    done
}

# in_config VERSION KEY prints a value as OIA's importer has it.
in_config() {
    python3 -c 'import json, sys; print(json.dumps(json.load(sys.stdin)[sys.argv[1]]))' "$2" <"$1/config.json"
}

# configure KEY JSON gives v1's config.json that value.
configure() {
    python3 -c 'import json, sys; print(json.dumps({**json.load(sys.stdin), sys.argv[1]: json.loads(sys.argv[2])}))' \
        "$@" <v1/config.json >configured
    mv configured v1/config.json
}

points_for_oia() {
    FORMAT=oia
    first_version
    local usual groups='[[30, "S.*6.*E.*"], [12.5, "S.*2.*E.*"], [7.5, "S.*3.*E.*"], [10, "S.*4.*E.*"], '
    usual=$(in_config v1 score_parameters)
    configure score_parameters "$groups"'[39, "S.*5.*E.*"], [1, "S.*1.*E.*"]]'
    revise --cases v1 --cases new.in
    equal "$(in_config v2 score_parameters)" "$(in_config v1 score_parameters)"
    contains err "are kept. The points stay at 1, 12.5, 7.5, 10, 39 and 30, but"

    for last in 'S.*5.*E.*' 'S1.*'; do
        configure score_parameters "$groups"'[39, "S.*5.*E.*"], [1, "'"$last"'"]]'
        revise --cases v1
        equal "$(in_config v2 score_parameters)" "$usual"
        contains err "except for score_parameters (points 30, 12.5, 7.5, 10, 39, 1)."
    done
}

# cmsImportTask -u finds the dataset by this text.
description_for_oia() {
    FORMAT=oia
    first_version
    equal "$(in_config v1 oiaj)" '{"multiplier": 1.0, "tags": []}'
    for site in '{"tags": ["b", "a"]}' '{"Tags": []}' '{"tags": ["a"], "z": {"y": 1, "x": 2}, "multiplier": 2}'; do
        configure oiaj "$site"
        revise --cases v1 --cases new.in
        equal "$(in_config v2 oiaj)" "$site"
    done
    revise --cases v1 --tag a --multiplier 2
    equal "$(in_config v2 oiaj)" "$site"
    lacks err dataset

    revise --cases v1 --multiplier 3
    equal "$(in_config v2 oiaj)" "${site%2\}}3.0}"
    contains err "cmsImportTask -u adds a dataset"
    configure oiaj '{}'
    revise --cases v1
    equal "$(in_config v2 oiaj)" '{"multiplier": 1.0, "tags": []}'
}
