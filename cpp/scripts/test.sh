#!/bin/sh
# test.sh BUILD STEP [CMAKE_OPTION...] builds with CMake inside BUILD, and then runs the tests of STEP:
#
#   test     cargo's tests, and every case of ctest
#   compare  only the cases of ctest that are named compare.*
# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
step=$2
shift 2

# Incremental builds are off, because they make the first build slower.
export CARGO_INCREMENTAL=0
jobs=$(getconf _NPROCESSORS_ONLN)

build_with_cmake() {
    PATH=$PATH:$build/tools/bin
    if ! command -v cmake >/dev/null; then
        echo "cmake is missing: installing PyPI's cmake and ninja into $build/tools"
        python3 -m venv "$build/tools"
        "$build/tools/bin/python" -m pip install --quiet --only-binary :all: cmake ninja
    fi
    cmake -S "$root/cpp" -B "$build/cmake" "$@"
    cmake --build "$build/cmake" --parallel "$jobs"
}

cargo_test() { "$CARGO" test --locked --manifest-path "$root/Cargo.toml" --target-dir "$build/cmake/cargo-test" "$@"; }

run_ctest() { (cd "$build/cmake" && ctest --output-on-failure --no-tests=error --parallel "$jobs" "$@"); }

case $step in
test)
    # Cargo's tests are built while the rest is. Some ctest cases build in their folder too, and
    # find it ready.
    cargo_test --no-run --quiet &
    trap wait EXIT
    build_with_cmake "$@"
    wait
    cargo_test
    run_ctest
    ;;
compare)
    build_with_cmake "$@"
    run_ctest --tests-regex '^compare\.'
    ;;
*) fail "test.sh has no step $step" ;;
esac
