# shellcheck shell=bash
# `camas package` on a task that it wrote, and that a coach has edited since.

# shellcheck source=cpp/tests/old_task.sh
source "$TESTS/old_task.sh"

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
    exits 0 camas package both statement.pdf --cases v2 --cases v1
    equal "$(in_config both oiaj)" "$(in_config v2 oiaj)"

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

strays() {
    first_version --format "$1"
    revise --cases v1
    lacks err importer
    mv v2 clean
    local stray=input/a.txt
    [[ $1 == cms ]] || stray=S23456E01.in
    cp new.in v1/$stray
    revise --cases v1
    contains err "v1: taken as a case, although the task's importer would leave it out: $stray"
    equal "$(sed -n '4s/ .*//p' out)" v1/$stray
    mv v2 with_the_stray
    revise --cases clean --cases new.in
    diff -r v2 with_the_stray
}

attachments() {
    local folder=att other=oia
    [[ $1 == cms ]] || folder=kits other=cms
    first_version --format "$1"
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
    equal "$(grep -v Limits err)" "camas: v1: skipped as no case: notes.pdf
camas: replaced by package's own, which differs: v1/$folder/camas-cpp.zip"
    equal "$(grep -c -e '->' out)" 3
    diff -r -x .hidden -x camas-cpp.zip {v1,v2}/$folder
    cmp {v1,v2}/$folder/'más/camas-cpp.zip'
    cmp kit.zip v2/$folder/camas-cpp.zip
    equal "$(find v2 -name .hidden -o -type l)" ""
    equal "$(stat -c %a v2/$folder/'más'{,/run} | xargs)" "555 750"

    # A second revision adds nothing, and a zip of the task serves as the folder does.
    (cd v2 && python3 -m zipfile -c ../v2.zip .)
    for old in v2 v2.zip; do
        exits 0 camas package --format "$1" "from_$old" statement.pdf --cases $old
        diff -r v2 "from_$old"
        [[ -x from_$old/$folder/'más/run' ]]
    done

    exits 0 camas package --format $other other statement.pdf --cases v2
    contains err "$folder/ayuda.md, $folder/checker, $folder/ejemplo.in, $folder/linked and $folder/otro.zip"

    ln -s nowhere v1/$folder/broken
    exits 2 camas package --format "$1" v3 statement.pdf --cases v1
    contains err "cannot read v1/$folder/broken: it is a link"
    [[ ! -e v3 ]]
    chmod -R u+w .
}

replaced_files() {
    local graders=sol checker=check/checker kits=att
    [[ $1 == cms ]] || graders=graders checker=checker kits=kits
    first_version --format "$1"
    revise --cases v1
    lacks err 'replaced|missing|skipped'
    mv v2 clean

    echo '// Mine.' | tee -a v1/$graders/grader.cpp v1/$checker >/dev/null
    rm v1/$kits/camas-java.zip
    # Both package and judge --keep write files of these names, in other places.
    mkdir v1/old
    touch v1/{$graders/camas.java,solution,compiler.log,old/{grader.cpp,camas.pdf,config.json}}
    revise --cases v1
    diff -r clean v2
    contains err "replaced by package's own, which differs: v1/$graders/grader.cpp and v1/$checker"
    contains err "missing from the old task, and written anew: v1/$kits/camas-java.zip"
    for file in $graders/camas.java solution compiler.log old/{grader.cpp,camas.pdf,config.json}; do
        contains <(grep "skipped as no case" err) "$file"
    done
}

# The command waits for a case that comes through a pipe, and is killed meanwhile.
killed_run() {
    first_version
    mkfifo pipe
    camas package v2 statement.pdf --cases v1 --cases pipe &
    exec 3>pipe
    kill -KILL $!
    wait $! || true
    [[ -e v2/checker && ! -e v2/config.json ]]

    # In a task for CMS, the attachments are the last thing before the settings.
    camas package for_cms statement.pdf --cases v1 --format cms
    truncate -s 100M for_cms/att/video
    camas package v3 statement.pdf --cases for_cms
    [[ ! v3/att/video -nt v3/task.yaml ]]
}

# cmsImportTask -u finds the dataset by this text.
description_for_oia() {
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
