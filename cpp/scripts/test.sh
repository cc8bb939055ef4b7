#!/bin/sh
# test.sh BUILD [CMAKE_OPTION...] runs cargo's tests, then the CMake build and ctest, inside BUILD.
# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
shift

# Cargo's tests are built while the rest is. Some ctest cases build in their folder too, and find it
# ready. Incremental builds are off, because they make the first build slower.
export CARGO_INCREMENTAL=0
cargo_test() { "$CARGO" test --locked --manifest-path "$root/Cargo.toml" --target-dir "$build/cmake/cargo-test" "$@"; }
cargo_test --no-run --quiet &
trap wait EXIT

PATH=$PATH:$build/tools/bin
if ! command -v cmake >/dev/null; then
    echo "cmake is missing: installing PyPI's cmake and ninja into $build/tools"
    python3 -m venv "$build/tools"
    "$build/tools/bin/python" -m pip install --quiet --only-binary :all: cmake ninja
fi
jobs=$(getconf _NPROCESSORS_ONLN)
cmake -S "$root/cpp" -B "$build/cmake" "$@"
cmake --build "$build/cmake" --parallel "$jobs"
wait

cargo_test
cd "$build/cmake"
ctest --output-on-failure --no-tests=error --parallel "$jobs"
