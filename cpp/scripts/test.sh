#!/bin/sh
# test.sh BUILD [CMAKE_OPTION...] runs cargo's tests, then the CMake build and ctest, inside BUILD.
# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
shift

PATH=$PATH:$build/tools/bin
if ! command -v cmake >/dev/null; then
    echo "cmake is missing: installing PyPI's cmake and ninja into $build/tools"
    python3 -m venv "$build/tools"
    "$build/tools/bin/python" -m pip install --quiet --only-binary :all: cmake ninja
fi

# The two builds run at once. Some ctest cases build in cargo's folder too, and find it ready.
cargo_test() { "$CARGO" test --locked --manifest-path "$root/Cargo.toml" --target-dir "$build/cmake/cargo-test" "$@"; }
jobs=$(getconf _NPROCESSORS_ONLN)
cmake -S "$root/cpp" -B "$build/cmake" "$@"
cargo_test --no-run --quiet &
cmake --build "$build/cmake" --parallel "$jobs" || { wait && exit 1; }
wait

cargo_test
cd "$build/cmake"
ctest --output-on-failure --no-tests=error --parallel "$jobs"
