#!/bin/sh
# test.sh BUILD [CMAKE_OPTION...] runs cargo's tests, then the CMake build and ctest, inside BUILD.
set -eu
unset MAKEFLAGS MFLAGS MAKELEVEL

root=$(CDPATH='' cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1"
build=$(CDPATH='' cd "$1" && pwd)
shift

PATH=$PATH:$build/tools/bin
if ! command -v cmake >/dev/null; then
    echo "cmake is missing: installing PyPI's cmake and ninja into $build/tools"
    python3 -m venv "$build/tools"
    "$build/tools/bin/python" -m pip install --quiet --only-binary :all: cmake ninja
fi

"${CARGO:-cargo}" test --locked --manifest-path "$root/Cargo.toml" --target-dir "$build/cargo-test"

jobs=$(getconf _NPROCESSORS_ONLN)
cmake -S "$root/cpp" -B "$build/cmake" "$@"
cmake --build "$build/cmake" --parallel "$jobs"
cd "$build/cmake"
ctest --output-on-failure --no-tests=error --parallel "$jobs"
