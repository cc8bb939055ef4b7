# What every script of the build shares. docs/building.md has a table of the scripts.
#
# POSIX sh has no local variables. A function whose body is in parentheses runs in a shell of its
# own, so its variables and its folder stay its own.

# The scripts that source this file use its variables.
# shellcheck shell=sh disable=SC2034

set -eu
if [ "${V-}" = 1 ]; then
    set -x
fi

# Cargo warns about a make job server that it cannot reach.
unset MAKEFLAGS MFLAGS MAKELEVEL

export CARGO="${CARGO:-cargo}"
export CXX="${CXX:-c++}"
export CXXFLAGS="${CXXFLAGS-}"

fail() {
    echo "camas: $*" >&2
    exit 1
}

# Prints the absolute path of a folder, with its links resolved.
real_path() (
    CDPATH='' cd -P "$1" && pwd
)

# This is a real path, because cargo names each source by its real path.
root=$(real_path "$(dirname "$0")/../..")

# Sets `build` to the folder $1, and creates that folder if it is missing.
use_build_folder() {
    mkdir -p "$1"
    build=$(real_path "$1")
}

# Sets a variable for each fact that target.sh has recorded.
load_target() {
    while IFS='=' read -r name value; do
        eval "$name=\$value"
    done <"$build/target.txt"
}

# run_tool TOOL ARGUMENT... runs a program that the user may name, such as $CXX or $LD.
# TOOL may be several words, as for make, or name a file whose path has spaces.
run_tool() (
    tool=$1
    shift
    if [ -x "$tool" ]; then
        "$tool" "$@"
    else
        $tool "$@"
    fi
)

cxx() {
    run_tool "$CXX" "$@"
}

# with_flags FLAGS COMMAND... runs COMMAND with FLAGS added at its end.
# A shell reads FLAGS, as it does for make and CMake, so -DWHO="a b" is one argument.
with_flags() (
    flags=$1
    shift
    # The flags may name a variable that is not set.
    set +u
    if shell_makes_words_of "$flags"; then
        eval '"$@"' "$flags"
    else
        # Spaces split the flags that a shell cannot read, such as -Wl,-( or flags on two lines.
        # shellcheck disable=SC2086
        "$@" $flags
    fi
)

# Only the exit status counts, since bash also prints warnings, as for a locale that is not installed.
shell_makes_words_of() {
    sh -e -c ": $1" >/dev/null 2>&1
}
