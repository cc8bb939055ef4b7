# shellcheck shell=bash
# The whole suite: the scores that it gives, and the task folders that hold it.

SOLUTIONS=$TESTS/solutions
CASES=$BUILD/tests/cases

# CMS would not have task.h, so the judge takes it only as one of the system's headers.
judge_samples() {
    mkdir -p system
    cp "$SOLUTIONS/task.h" system
    CXX="$CXX -isystem system" camas judge "$@"
}

# scores CHOICE SECONDS SOLUTION=TOTAL..., where CHOICE is whole_suite or deciding_cases.
scores() {
    local seconds=$2 cases=()
    if [[ $1 == deciding_cases ]]; then
        # Among these is one that each sample fails, for each subtask in which it loses points.
        mkdir deciding
        ln -s "$CASES"/*E{10,12,17,25,51,52,58,63,70,73}.in deciding
        cases=(--cases deciding)
    fi
    shift 2
    cp "$SOLUTIONS"/*.{cpp,java} .
    exits 1 judge_samples "${cases[@]}" --time-limit "$seconds" "${@%=*}"
    cat out
    equal "$(awk '$8 ~ /^[0-9]+$/ { print $1 "=" $8 }' out | xargs)" "$*"
}

samples_that_finish() {
    sed '/camasEvaluador.asignar/s/.*/break;/' "$SOLUTIONS/Textbook.java" >CostOnly.java
    sed 's/no_town = 0/no_town = -1/' "$SOLUTIONS/one_patient.cpp" >one_patient_mended.cpp
    sed 's/infinity = 1000000000/&000000/' "$SOLUTIONS/hungarian.cpp" >hungarian_mended.cpp
    scores "$1" 20 textbook.cpp=100 Textbook.java=100 CostOnly.java=60 one_stack.cpp=72 cost_only.cpp=60 \
        cost_in_32_bits.cpp=0 paths_only.cpp=20 first_child.cpp=50 slow_beds.cpp=55 slow_patients.cpp=15 \
        one_patient.cpp=0 one_patient_mended.cpp=5 hungarian.cpp=5 hungarian_mended.cpp=15 \
        branches.cpp=100
    # This one is slow, so it gets one deep case, for which Java's stack must be enough.
    exits 0 camas judge Recursive.java --cases "$CASES/S36E21.in" --time-limit 20
}

# The cases that they pass take a small part of this limit, and the others many times it.
samples_that_do_not() { scores "$1" 1 quadratic.cpp=30 nearest_bed.cpp=5; }

# The manual's command gives the table that the manual shows.
samples_in_the_manual() {
    extract_examples grading.md
    extract_examples judging.md
    mkdir -p cpp/tests deciding
    ln -s "$SOLUTIONS" cpp/tests
    ln -s "$CASES"/*E{10,12,17,25}.in deciding
    exits 1 bash -e <<<"$(cat samples.sh) --cases $WORK/deciding --time-limit 20"
    diff class.txt <(head -n 3 out)
}

# mutant CASE OLD NEW [OLD NEW] writes CASE.cpp, which is branches.cpp with those changes. CASE is
# the smallest case that must catch it.
mutant() {
    local source
    source=$(<"$SOLUTIONS/branches.cpp")
    source=${source/"$2"/"$3"}
    (($# == 3)) || source=${source/"$4"/"$5"}
    echo "$source" >"$1.cpp"
}

# A mistake in a test that picks a branch, or in one branch, shows only on a border.
mistakes_on_the_borders() {
    mutant S2456E77 '!= a[road]' '> a[road]'
    mutant S12456E79 'road = 0' 'road = 1'
    mutant S456E82 'patients == 1' 'patients == 2'
    mutant S2456E86 'long long trip' 'unsigned trip'
    mutant S456E96 'b[road] != a[road] + 1' 'b[road] - a[road] > 1' \
        'match_along_the_row(p, c, a, l)' '[&] { for (size_t road = 0; road < a.size(); ++road)
            a[road] = std::min(a[road], b[road]); return match_along_the_row(p, c, a, l); }()'
    mutant S12456E95 'while (depth[bed] > depth[home])' 'if (depth[bed] > depth[home])'
    mkdir borders
    ln -s "$CASES"/*E{{77..81},{83..91},95,96}.in borders
    # Case 82 is as small as case 77, and of two such the report names the first.
    exits 1 judge_samples --cases "$CASES/S456E82.in" --cases borders --time-limit 20 S*.cpp
    for solution in S*.cpp; do
        grep "^$solution " out >row
        contains row "wrong on ${solution%.cpp}"
    done
}

judging_manual() {
    extract_examples judging.md
    exits 0 camas judge camas.cpp camas.java --only S123456E03 --time-limit 20
    # The leak is no mistake, and the index is one only where there is a road.
    sed -i 's/return 0;/static int *volatile leak = new int; leak = 0; return a.empty() ? 0 : l[a.size()];/' camas.cpp
    mkdir cases
    echo 1 1 1 >cases/right.in
    cp "$EXAMPLE" cases/wrong.in
    exits 1 bash -c "$(cat sanitize.sh) --cases cases --no-shrink"
    contains out "right  full"
    contains out "AddressSanitizer: heap-buffer-overflow camas.cpp:11"
    contains out "CXX='g++ -g -fsanitize=address,undefined' camas judge"
}

# Clang links this sanitizer statically without a word, into a program that cannot start.
overflow_with_clang() {
    extract_examples judging.md
    sed -i 's/return 0;/return p[0] + 2147483647;/' camas.cpp
    CXX="clang++ -g -fsanitize=undefined" exits 1 camas judge camas.cpp --only S456E01 --no-shrink
    contains out "| camas.cpp:11:17: runtime error: signed integer overflow"
}

# Clang names the solution's line after the error, where GCC does before it.
error_with_clang() {
    extract_examples judging.md
    sed -i '1i #include <map>\nstruct Town { Town(int) {} };' camas.cpp
    sed -i 's/return 0;/std::map<int, Town>()[1];/' camas.cpp
    CXX=clang++ exits 1 camas judge camas.cpp --std gnu++14
    contains out "error: no matching constructor for initialization of 'Town'"
    contains out "camas.cpp:13:"
    contains out "Some messages are left out"
    lacks out stl_tree.h
}

manual_and_task_folders() {
    extract_examples grading.md
    # This is the quickest right solution at hand, and the benchmark's rival.
    cp "$ROOT/cpp/bench/tuned.cpp" camas.cpp
    echo '%PDF-1.4' >statement.pdf
    exits 0 bash -e tour.sh
    contains out "Total: 100/100"
    mapfile -t SEEDS < <(sed -n 's/.*add --seed \([0-9]*\).*/\1/p' err)
    [[ ${SEEDS[0]} != "${SEEDS[1]}" ]]
    oia_folder
    cms_folder
    kits_and_graders
}

oia_folder() {
    exits 2 camas package task statement.pdf
    equal "$(cd task && find . -type f | sort | xargs)" "./camas.pdf ./casos.zip ./checker ./config.json \
./graders/grader.cpp ./graders/grader.java ./kits/camas-cpp.zip ./kits/camas-java.zip"
    cmp statement.pdf task/camas.pdf
    local subtasks='[5,"S.*1.*E.*"],[5,"S.*2.*E.*"],[20,"S.*3.*E.*"],[10,"S.*4.*E.*"],[15,"S.*5.*E.*"],[45,"S.*6.*E.*"]'
    equal "$(python3 -m json.tool --compact --sort-keys task/config.json)" \
        '{"memory_limit":512,"name":"camas","oiaj":{"multiplier":1.5,"tags":["tema:\u00e1rboles"]},"score_parameters":['"$subtasks"'],"score_type":"GroupMin","time_limit":2.5,"title":"Camas y pacientes"}'
    lacks task/config.json '[^ -~]'
    # The seed that it printed makes these cases again. It is not the usual one, and no file holds it.
    python3 -m zipfile -e task/casos.zip unzipped
    camas generate again --seed "${SEEDS[0]}" >/dev/null
    diff -r unzipped again
    exits 1 cmp unzipped/S6E41.in "$CASES/S6E41.in"
    python3 -m zipfile -e task/kits/camas-cpp.zip kit
    exits 1 grep -r "${SEEDS[0]}" kit task/{config.json,graders}
    exits 0 camas judge "$BUILD/tests/plain_textbook" --cases task --only S456E01
    equal "$(cat err)" ""
    contains out "Limits: 2.5 s from task/config.json"
}

cms_folder() {
    local folder=cms/camas points=(5 5 20 10 15 45)
    equal "$(cd $folder && echo *)" "att check input output sol statement task.yaml"
    cmp statement.pdf $folder/statement/statement.pdf
    cmp task/checker $folder/check/checker
    diff -r task/graders $folder/sol
    diff -r task/kits $folder/att
    for line in 'name: camas' 'time_limit: 1' 'memory_limit: 512' 'infile: ""' 'outfile: ""' \
        'primary_language: es' 'n_input: 96' 'score_type: GroupMin' 'score_type_parameters:'; do
        grep -qx "$line" $folder/task.yaml
    done
    mapfile -t parameters < <(sed -n 's/^  - \[\([0-9]*\), "(?#subtask .)\(.*\)"\]$/\1 \2/p' $folder/task.yaml)
    equal "${parameters[*]%% *}" "${points[*]}"
    camas generate again --seed "${SEEDS[1]}" --force >inputs
    while read -r input; do
        local name=${input##*/} digits=''
        local index=$((10#${name: -5:2} - 1))
        cmp "$input" $folder/input/input$index.txt
        cmp "${input%.in}.dat" $folder/output/output$index.txt
        for subtask in 1 2 3 4 5 6; do
            [[ $(printf %03d $index) =~ ^${parameters[subtask - 1]#* } ]] && digits+=$subtask
        done
        equal "S$digits" "${name%E*}"
    done <inputs
    exits 0 camas judge "$BUILD/tests/plain_textbook" --cases $folder --only input/input0
    equal "$(cat err)" ""
}

kits_and_graders() {
    quietly "$CXX" -DEVAL -std=gnu++11 -O2 -pipe -static -s task/graders/grader.cpp camas.cpp
    ./a.out <unzipped/S6E41.in >answer
    equal "$(task/checker unzipped/S6E41.{in,dat} answer)" 1.0

    for language in cpp java; do
        python3 -m zipfile -e task/kits/camas-$language.zip $language
        cmp $language/camas1.in "$EXAMPLE"
        contains $language/camas.$language puebloPaciente
    done
    quietly make -s -C cpp
    equal "$(cpp/camas <cpp/camas1.in)" 0

    equal "$(cd java && echo *)" "camas.java camas1.in camasEvaluador.java"
    local javac=(javac --release 8 -encoding ASCII -Xlint:-options)
    quietly "${javac[@]}" java/*.java
    equal "$(java -cp java camasEvaluador <java/camas1.in)" 0
    # One file serves in the kit and in the judge.
    cp "$SOLUTIONS/Textbook.java" java/camas.java
    quietly "${javac[@]}" java/*.java
    solves_example java -cp java camasEvaluador
    quietly "${javac[@]}" -d judge task/graders/grader.java java/camas.java
    solves_example java -cp judge grader
}

# The names of 101 cases need three digits. The last is saved as on Windows, with the cost alone.
own_cases() {
    echo '%PDF-1.4' >statement.pdf
    mkdir mine
    for patients in {1..100}; do
        echo "1 $patients $patients" >"mine/c$patients.in"
    done
    sed 's/$/\r/' "$EXAMPLE" | iconv -t UTF-16 >mine/last.txt
    echo 22 >mine/last.ans

    exits 0 camas package task statement.pdf --cases mine --time-limit 3 --memory-limit 48
    # OIA's importer fails on a time with no decimal point.
    contains task/config.json '"time_limit": 3.0,'
    equal "$(sed -n '1,2p;101,$p' out | xargs)" \
        "mine/c1.in -> S123456E001 mine/c2.in -> S23456E002 mine/last.txt -> S456E101 task"
    python3 -m zipfile -e task/casos.zip unzipped
    equal "$(find unzipped -type f | wc -l)" 202
    cmp unzipped/S456E101.in "$EXAMPLE"
    camas check unzipped/S456E101.{in,dat}

    # One task folder can be turned into the other.
    exits 0 camas package --format cms cms statement.pdf --cases task
    contains err "Only the limits carry over to another --format"
    contains out "task/casos.zip/S123456E001.in -> 000"
    contains out "task/casos.zip/S456E101.in -> 100"
    diff <(cat unzipped/S{123456E001,456E101}.{in,dat}) <(cat cms/{in,out}put/*put0.txt cms/{in,out}put/*put100.txt)
    equal "$(grep -e _limit -e n_input cms/task.yaml | xargs)" "time_limit: 3 memory_limit: 48 n_input: 101"
    contains cms/task.yaml '[5, "(?#subtask 1)(000)$"]'

    refuses_cases 'echo 2 0 0 >x.in' "bad/x.in: line 2"
    refuses_cases 'echo 1 300001 300001 >x.in' "bad/x.in: line 1"
    refuses_cases 'echo 2 0 0 0 0 1 2 0 >07' "bad/07: line 1"
    refuses_cases 'ln -s nowhere 08' "cannot read bad/08: it is a link"
    refuses_cases zip_in_deflate64 "bad/casos.zip: cannot unpack 2.txt: "
    refuses_cases 'echo 23 >last.ans' "bad/last.ans: expected the least cost, 22, found 23"
    refuses_cases 'rm c1.in' "subtask 1: one patient and one bed"
    exits 2 camas package new statement.pdf --cases mine --seed 2
}

# The second file claims method 9, Deflate64, which the command cannot read.
zip_in_deflate64() {
    python3 - <<'PYTHON'
import zipfile
with zipfile.ZipFile("casos.zip", "w") as archive:
    archive.writestr("1.txt", "1 1 1")
    archive.writestr("2.txt", "1 2 2")
    archive.getinfo("2.txt").compress_type = 9
PYTHON
}

# refuses_cases COMMAND WORDS, where COMMAND spoils a copy of the cases.
refuses_cases() {
    cp -r mine bad
    (cd bad && eval "$1")
    for format in oia cms; do
        exits 2 camas package --format $format new/task statement.pdf --cases bad
        contains err "$2"
        [[ ! -e new && ! -s out ]]
    done
    rm -r bad
}

package_refusals() {
    echo '%PDF-1.4' >statement.pdf
    printf 'MZ\x90' >windows
    head -c 9000 "$BUILD/corrector" >short
    # The number of the processor: 2 is SPARC.
    { head -c 18 "$BUILD/corrector" && printf '\2\0' && tail -c +21 "$BUILD/corrector"; } >sparc
    camas generate mine --name large
    echo 1 1 1 >mine/small.in
    mkdir empty
    for format in oia cms; do
        local package=(camas package --format "$format")
        exits 2 "${package[@]}" new/task "$EXAMPLE"
        contains err "is not a PDF"
        while read -r corrector why; do
            exits 2 "${package[@]}" new/task statement.pdf --corrector "$corrector"
            contains err "$why"
        done <<REFUSED
missing found no program
windows a Windows program
short not a whole Linux program
sparc for another processor
$(command -v cat) not statically linked
REFUSED
        # The checker fits in this, and the large case does not.
        (ulimit -f 2000 && exits 2 "${package[@]}" new/task statement.pdf --cases mine)
        contains err "cannot write"
        [[ ! -e new ]]

        "${package[@]}" empty statement.pdf 2>err &
        until [[ $(ls -A empty) ]]; do
            kill -0 $!
            sleep 0.01
        done
        kill $!
        exits_with=0
        wait $! || exits_with=$?
        equal "$exits_with $(cat err)" "2 camas: interrupted"
        equal "$(ls -A empty)" ""
    done
    exits 2 camas package --format cms new/task statement.pdf --tag tema:x
    contains err "are for the OIA judge"
    exits 2 camas package new/task statement.pdf --multiplier nan
}

# judge_on_a_disk MOUNT_OPTIONS ARGUMENT... judges with a temporary folder that only it can see.
judge_on_a_disk() {
    # shellcheck disable=SC2016 # The inner shell expands them.
    unshare --map-root-user --mount sh -c \
        'mount -t tmpfs -o "$0" tmpfs disk && TMPDIR=disk exec camas judge "$@"' "$@"
}

full_disk() {
    mkdir disk
    # The input is a few bytes, the program is about 2 MB, and the answer is 1.2 MB.
    echo 1 300000 300000 >case.in
    cp "$SOLUTIONS"/{textbook,cost_only}.cpp .
    ln -s "$SOLUTIONS" system
    CXX+=" -isystem system"
    local judge=(textbook.cpp --cases case.in)
    exits 2 judge_on_a_disk size=500k "${judge[@]}"
    contains err "the disk is full"
    exits 2 judge_on_a_disk size=500k "$BUILD/tests/plain_textbook" --cases case.in
    contains err "the disk is full"
    exits 2 judge_on_a_disk noexec "${judge[@]}"
    contains err TMPDIR
    # With the other cure that it names, the kit's empty solution runs too, and a mistake gets its verdict.
    exits 1 judge_on_a_disk noexec cost_only.cpp --cases case.in --keep kept --no-shrink
}

# As in a container, where the judge cannot die of its own signal.
ctrl_c_as_process_1() {
    # shellcheck disable=SC2016 # The solution's shell expands it, to the judge's process.
    printf '#!/bin/sh\nkill -INT $PPID\nexec sleep 10\n' >interrupts
    chmod +x interrupts
    exits 130 unshare --map-root-user --pid --fork --mount-proc \
        env --default-signal camas judge interrupts --no-sandbox --cases "$EXAMPLE"
    equal "$(cat err)" "camas: interrupted"
}

# It sees a /usr/local/include of its own.
installed_header() {
    extract_examples judging.md
    sed -i '1i #include "camas.h"' camas.cpp
    # A bundler pastes a header in, and keeps its name.
    { echo '#line 1 "/usr/local/include/camas.h"' && tail -n +2 camas.cpp; } >bundled.cpp
    # shellcheck disable=SC2016 # The inner shell expands them.
    local judge=(unshare --map-root-user --mount sh -c
        'mount --bind "$0" /usr/local/include && exec camas judge --only S123456E03 "$@"' "$WORK/installed")
    mkdir installed
    touch installed/camas.h
    exits 1 "${judge[@]}" camas.cpp
    contains out "it includes camas.h, which CMS would not have"
    exits 0 "${judge[@]}" bundled.cpp
    CXX+=" -isystem /usr/local/include" exits 0 "${judge[@]}" camas.cpp
}
