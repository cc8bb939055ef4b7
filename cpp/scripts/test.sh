#!/bin/sh
# test.sh BUILD STEP [CMAKE_OPTION...] builds with CMake inside BUILD, and then runs the tests of STEP:
#
#   test     cargo's tests, and every case of ctest
#   compare  only the cases of ctest that are named compare.*

# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=cpp/scripts/rust.sh
. "$root/cpp/scripts/rust.sh"

main() {
    use_build_folder "$1"
    step=$2
    shift 2

    # An earlier run may have fetched cmake.
    PATH=$PATH:$build/tools/bin
    # Incremental builds are off, because they make the first build slower.
    export CARGO_INCREMENTAL=0
    cores=$(getconf _NPROCESSORS_ONLN)

    look_for_tools
    check_rust
    case $step in
    test) run_every_test "$@" ;;
    compare) run_comparisons "$@" ;;
    *) fail "test.sh runs test or compare, and not \"$step\"" ;;
    esac
}

run_every_test() {
    # Cargo's tests are built meanwhile, on half the cores, which fills what the rest leaves idle.
    cargo_test --no-run --quiet --jobs $(((cores + 1) / 2)) &
    trap wait EXIT
    build_with_cmake "$@"
    run_ctest
    wait
    # There is a thread to spare, because some tests only wait.
    cargo_test -- --test-threads $((cores + 1))
    cat "$build/cmake/tests/left_out.txt"
}

run_comparisons() {
    build_with_cmake "$@"
    run_ctest --tests-regex '^compare\.'
}

# Fails with one list of all that is missing.
look_for_tools() {
    missing=''
    need "cargo" "Rust, from rustup" command -v "$CARGO"
    need "a C++ compiler, $CXX" "apt install g++" cxx --version
    need "bash" "apt install bash" bash --version
    if ! has_cmake; then
        need "cmake, or Python's venv to fetch it" "apt install python3-venv" python3 -c 'import ensurepip'
    fi
    if [ "$step" = test ]; then
        need "g++ with its static libraries" "apt install g++" links_with -static
        need "g++ with its sanitizers" "apt install g++" links_with -fsanitize=address,undefined
        need "pkg-config" "apt install pkg-config" pkg-config --version
        need "Python 3.9 or later" "apt install python3" python3 -c 'import sys; assert sys.version_info >= (3, 9)'
        need "a JDK, 9 or later" "apt install default-jdk-headless" has_jdk
    fi
    [ -z "$missing" ] || fail "make $step needs these, which are missing:$missing"
}

# need TOOL CURE COMMAND... adds a line to `missing` if COMMAND fails.
need() {
    tool=$1
    cure=$2
    shift 2
    if ! "$@" >/dev/null 2>&1; then
        missing=$(printf '%s\n  %s: %s' "$missing" "$tool" "$cure")
    fi
}

has_cmake() {
    command -v cmake >/dev/null
}

# Java 8 does not know this spelling of the option.
has_jdk() {
    java --version && javac --version
}

# Tries the flag $1 on an empty program. The tests name g++, whatever CXX says.
links_with() {
    echo 'int main() { delete new int; }' | g++ "$1" -x c++ - -o "$build/tried"
}

build_with_cmake() {
    if ! has_cmake; then
        fetch_cmake
    fi
    cmake -S "$root/cpp" -B "$build/cmake" "-DCAMAS_CARGO=$(command -v "$CARGO")" "$@"
    cmake --build "$build/cmake" --parallel "$cores"
}

fetch_cmake() {
    echo "cmake is missing: installing PyPI's into $build/tools"
    python3 -m venv "$build/tools"
    "$build/tools/bin/python" -m pip install --quiet --disable-pip-version-check --only-binary :all: cmake
}

# Before CMake 3.20, ctest runs only in the build's folder.
run_ctest() (
    cd "$build/cmake"
    ctest --output-on-failure --no-tests=error --parallel "$cores" "$@"
)

# The tests of the camas command run the one that CMake builds, so that it is built only once.
cargo_test() {
    export CAMAS_COMMAND="$build/cmake/camas"
    cargo_with_flags test --locked --target-dir "$build/cmake/cargo-test" \
        --no-default-features --features capi,_built-command "$@"
}

main "$@"
