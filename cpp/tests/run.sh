#!/usr/bin/env bash
# run.sh FILE FUNCTION [ARGUMENT...] calls a function of FILE.sh in a new folder outside the
# checkout. ctest sets BUILD, VERSION, CMAKE, CARGO, CC, CXX, CXXFLAGS, LANDLOCK, the kernel's version
# of it, and COMPARED, the program that evaluador is compared with.
set -Eeuo pipefail
umask 022
unset MAKEFLAGS MFLAGS MAKELEVEL DESTDIR PREFIX BINDIR INCLUDEDIR LIBDIR INPUT EVALUATOR V
# The JVM follows these, and announces each on standard error.
unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS JDK_JAVAC_OPTIONS

TESTS=$(cd "$(dirname "$0")" && pwd)
ROOT=$(cd "$TESTS/../.." && pwd)
EXAMPLE=$ROOT/cpp/example.in
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT

# Names the failed command, and each function that led to it. Bash goes on after a failure inside
# $(...) or <(...), with an empty text or list, so the failure is also recorded for the test's end.
note_failure() {
    echo "failed: $BASH_COMMAND"
    local depth
    for ((depth = 1; depth < ${#FUNCNAME[@]}; depth++)); do
        echo "    in ${FUNCNAME[depth]}, at ${BASH_SOURCE[depth]##*/}:${BASH_LINENO[depth - 1]}"
    done
    touch "$WORK/has_failed"
} >&2
trap note_failure ERR

# The tests work outside the checkout, where rustup would not see a Rust that was chosen for it.
if chosen_cargo=$(cd "$ROOT" && rustup which cargo 2>/dev/null); then
    export RUSTUP_TOOLCHAIN=${chosen_cargo%/bin/cargo}
fi

cd "$WORK"
mkdir tools
ln -s "$CMAKE" "$CARGO" "$BUILD"/{camas,evaluador,corrector} tools
if ((LANDLOCK == 0)); then
    export REAL_CAMAS=$BUILD/camas
    rm tools/camas
    install "$TESTS/unconfined.sh" tools/camas
fi
export EXAMPLE LC_ALL=C PATH=$WORK/tools:$PATH

equal() {
    [[ $1 == "$2" ]] || {
        echo "expected \"$2\", found \"$1\"" >&2
        return 1
    }
}

# exits CODE COMMAND... leaves what it printed in the files out and err.
exits() {
    local code=0
    "${@:2}" >out 2>err || code=$?
    equal "$code" "$1" || { cat out err && return 1; }
}

# Any file would contain an empty text, so that is refused.
contains() { grep -qF -- "${2:?}" "$1" || equal "$(cat "$1")" "...$2..."; }

# An empty file would lack anything, so that is refused. grep exits 1 for no match, and 2 for an error.
lacks() {
    if [[ ! -s $1 ]]; then
        echo "expected text in $1, found none" >&2
        return 1
    fi
    local code=0
    grep -E -- "$2" "$1" >&2 || code=$?
    equal "$code" 1
}

# Succeeds without a word, so without a warning.
quietly() { exits 0 "$@" && equal "$(cat out err)" ""; }

is_static() { readelf -d "$1" >dynamic && lacks dynamic NEEDED; }

solves_example() { "$@" <"$EXAMPLE" >answer && camas check "$EXAMPLE" answer; }

# It goes through call_library.cpp, since the overload would abort here.
is_the_harness() {
    solves_example "$1"
    exits 1 "$1" <<<"1 2 3"
    equal "$(cat out err)" "camas: the totals of patients and beds differ"
}

solves_large_case() {
    [[ -e large.in ]] || camas generate . --name large
    "$@" <large.in >answer && camas check large.in answer
}

# Copies the sources to $SOURCE, a path with a space, keeping their dates. As in a zip, no file is executable.
copy_sources() {
    SOURCE="$WORK/source copy"
    mkdir "$SOURCE"
    tar -C "$ROOT" --format=posix --mode=a-x,a+X --exclude=build --exclude-caches-all --exclude-tag-all=CMakeCache.txt \
        -cf - .gitattributes Cargo.toml Cargo.lock build.rs README.md cpp include src | tar -C "$SOURCE" -xf -
}

# Installs, and then moves the tree to ./prefix.
install_and_move() {
    "$CMAKE" --install "$BUILD" --prefix "$WORK/first place" >/dev/null
    mv "first place" prefix
}

# The functions of the released ABI. To find none is a failure.
exported_names() { sed -n 's/^FUNCTION(\([a-z_]*\),.*/\1/p' "$TESTS/abi.cpp" | sort | grep .; }

extract_examples() { sh "$TESTS/extract_examples.sh" "$ROOT/docs/$1"; }

# build_with_every_target LINES [CMAKE_OPTION...], where LINES of CMake bring camas in.
build_with_every_target() {
    cp "$ROOT/cpp/grader.cpp" .
    if [[ $(cmake --version) =~ \ 3\.(18|19|20)\. ]]; then
        echo "shipped by the files' names alone: this CMake has no IMPORTED_RUNTIME_ARTIFACTS"
        sed -i 's/IMPORTED_RUNTIME_ARTIFACTS .* LIBRARY/FILES $<TARGET_FILE:camas::shared> $<TARGET_SONAME_FILE:camas::shared>/' ship.cmake
    fi
    cat >CMakeLists.txt <<CMAKE
cmake_minimum_required(VERSION 3.18)
project(consumer C CXX)
enable_testing()
$1
$(cat ship.cmake)
install(FILES \$<TARGET_FILE:camas::shared> DESTINATION by-file/lib)
install(FILES \$<TARGET_FILE:camas::shared> \$<TARGET_SONAME_FILE:camas::shared> DESTINATION by-names/lib)
# Named as one of ours, which must not be in its way.
add_executable(evaluador grader.cpp)
target_link_libraries(evaluador PRIVATE camas::overload_static)
# The overload follows this flag, and is inherited through a library.
add_library(objects OBJECT grader.cpp)
target_compile_definitions(objects PUBLIC _GLIBCXX_DEBUG)
target_link_libraries(objects PUBLIC camas::overload)
add_executable(grader)
target_link_libraries(grader PRIVATE objects)
add_executable(no_asignar client.c)
target_link_libraries(no_asignar PRIVATE camas::overload)
CMAKE
    CFLAGS='' CXXFLAGS='' cmake -S . -B consumer -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "${@:2}"
    cmake --build consumer --parallel 2
    for program in client evaluador grader no_asignar; do
        solves_example consumer/$program
    done
    readelf -d consumer/grader >dynamic
    contains dynamic "[libcamas.so.1]"
    lacks consumer/compile_commands.json ' -(W|O|std)'
    lacks consumer/compile_commands.json 'corrector'
    find consumer -name CTestTestfile.cmake -exec cat {} + >ctest_files
    lacks ctest_files add_test
}

# Installs what build_with_every_target has built, and runs it with no other copy of the library left.
ships_with_the_shared_library() {
    cmake --install consumer --prefix shipped
    rm -rf consumer prefix
    solves_example shipped/bin/client
    for way in by-file by-names; do
        cp -r shipped/bin shipped/$way
        solves_example shipped/$way/bin/client
    done
    equal "$(ls shipped/lib)" libcamas.so.1
}

# tests_its_grader LINES [CMAKE_OPTION...] runs the manual's test of a grader, in a project whose LINES
# bring camas in. The grader is first right, and then wrong.
tests_its_grader() {
    extract_examples embedding.md
    mkdir -p project
    cp "$ROOT"/cpp/{grader,call_library}.cpp project
    printf '%s\n' 'cmake_minimum_required(VERSION 3.18)' 'project(tested CXX)' "$1" \
        'add_executable(grader grader.cpp call_library.cpp)' 'target_link_libraries(grader camas::shared)' |
        cat - test_grader.cmake >project/CMakeLists.txt
    CXXFLAGS=-O1 cmake -S project -B tested "${@:2}"
    cmake --build tested --parallel 2
    local ctest=(env -C tested "$(dirname "$CMAKE")/ctest" --output-on-failure --no-tests=error)
    "${ctest[@]}"
    exits 0 cmake --build tested
    lacks out 'Building|Linking'

    echo '#include <vector>
        using V = std::vector<int>;
        long long camas(V &, V &, V &, V &, V &) { return -7; }' >project/call_library.cpp
    # The first case is enough to show that.
    sed -i 's/--no-sandbox/& --only S456E01/' project/CMakeLists.txt
    cmake --build tested
    exits 8 "${ctest[@]}"
    contains out "expected the cost 22, found -7"
}

# shellcheck source=/dev/null
source "$TESTS/$1.sh"
"${@:2}"
if [[ -e $WORK/has_failed ]]; then
    exit 1
fi
