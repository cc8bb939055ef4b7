#!/bin/sh
# test.sh BUILD STEP [CMAKE_OPTION...] builds with CMake inside BUILD, and then runs the tests of STEP:
#
#   test     cargo's tests, and every case of ctest
#   compare  only the cases of ctest that are named compare.*
# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
use_build_folder "$1"
step=$2
shift 2

# Incremental builds are off, because they make the first build slower.
export CARGO_INCREMENTAL=0
jobs=$(getconf _NPROCESSORS_ONLN)

# need TOOL PACKAGE COMMAND... notes the tool and its Debian package if COMMAND fails.
need() {
    tool=$1 package=$2
    shift 2
    "$@" >/dev/null 2>&1 || missing="$missing
  $tool: $package"
}

# links FLAG... tries them on an empty program. The tests name g++, whatever CXX says.
links() { echo 'int main() { delete new int; }' | g++ "$@" -x c++ - -o "$build/tried"; }

has_cmake() { command -v cmake >/dev/null; }

look_for_tools() {
    missing=''
    need "cargo" "Rust, from rustup" command -v "$CARGO"
    need "a C++ compiler, $CXX" "apt install g++" cxx --version
    need "bash" "apt install bash" bash --version
    has_cmake || need "cmake, or Python's venv to fetch it" "apt install python3-venv" python3 -c 'import ensurepip'
    if [ "$step" = test ]; then
        need "g++ with its static libraries" "apt install g++" links -static
        need "g++ with its sanitizers" "apt install g++" links -fsanitize=address,undefined
        need "pkg-config" "apt install pkg-config" pkg-config --version
        need "Python 3.9 or later" "apt install python3" python3 -c 'import sys; assert sys.version_info >= (3, 9)'
        need "a JDK, 9 or later" "apt install default-jdk-headless" sh -c 'java --version && javac --version'
    fi
    [ -z "$missing" ] || fail "make $step needs these, which are missing:$missing"
}

build_with_cmake() {
    if ! has_cmake; then
        echo "cmake is missing: installing PyPI's into $build/tools"
        python3 -m venv "$build/tools"
        "$build/tools/bin/python" -m pip install --quiet --disable-pip-version-check --only-binary :all: cmake
    fi
    cmake -S "$root/cpp" -B "$build/cmake" "-DCAMAS_CARGO=$(command -v "$CARGO")" "$@"
    cmake --build "$build/cmake" --parallel "$jobs"
}

cargo_test() {
    export CAMAS_COMMAND="$build/cmake/camas"
    cargo_with_flags test --locked --target-dir "$build/cmake/cargo-test" \
        --no-default-features --features capi,_built-command "$@"
}

run_ctest() { (cd "$build/cmake" && ctest --output-on-failure --no-tests=error --parallel "$jobs" "$@"); }

PATH=$PATH:$build/tools/bin
look_for_tools
check_rust
if [ "$step" = test ]; then
    # Cargo's tests are built meanwhile, on half the cores, which fills what the rest leaves idle.
    cargo_test --no-run --quiet --jobs $(((jobs + 1) / 2)) &
    trap wait EXIT
    build_with_cmake "$@"
    run_ctest
    wait
    # There is a thread to spare, because some tests only wait.
    cargo_test -- --test-threads $((jobs + 1))
    cat "$build/cmake/tests/left_out.txt"
else
    build_with_cmake "$@"
    run_ctest --tests-regex '^compare\.'
fi
