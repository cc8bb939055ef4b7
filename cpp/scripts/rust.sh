# How the scripts run cargo and rustc. It is sourced after common.sh.

# `root`, `build` and `triple` are set by the scripts that source this file.
# shellcheck shell=sh disable=SC2154

# Every call of cargo or rustc goes through here. Rustup chooses a Rust by the current folder, and
# cargo looks for its settings upwards from it.
from_root() (
    cd "$root" && "$@"
)

run_cargo() {
    from_root run_tool "$CARGO" "$@"
}

# Asks for a setting, which stable cargo has no way to tell. Prints nothing if cargo cannot answer.
ask_cargo() (
    export RUSTC_BOOTSTRAP=1
    run_cargo -Zunstable-options "$@" 2>/dev/null || true
)

# Fails unless both cargo and rustc are as new as Cargo.toml asks.
check_rust() {
    check_version "$CARGO" "$(version_of "$CARGO")"
    check_version "${RUSTC:-rustc}" "$(version_of_rustc)"
}

# Prints all that the tool $1 answers to --version, which may be an error.
version_of() (
    # The trace of V=1 would be mixed into the answer.
    set +x
    from_root run_tool "$1" --version 2>&1
)

version_of_rustc() (
    # Only cargo knows which rustc it runs, but it cannot ask one that is very old.
    answer=$(ask_cargo rustc --print cfg -- --version)
    if [ -n "$answer" ]; then
        printf '%s\n' "$answer" | grep -m 1 .
    else
        version_of "${RUSTC:-rustc}"
    fi
)

# check_version TOOL ANSWER fails unless TOOL's ANSWER to --version is enough for Cargo.toml.
check_version() {
    least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
    least_minor=${least#1.}
    found_minor=$(minor_version_in "$2")
    tool_path=$(command -v "$1" || echo "$1")
    [ "${found_minor:-0}" -ge "$least_minor" ] ||
        fail "needs Rust $least or later, from rustup and first on PATH. $tool_path says: $2"
}

# Prints 95 for "cargo 1.95.0 (...)", and nothing for an error. Warnings may come before that line.
minor_version_in() {
    printf '%s\n' "$1" | sed -n -E 's/^(cargo|rustc) 1\.([0-9]+).*/\2/p' | head -n 1
}

# Two settings do not suit the libraries:
#
#   panic=abort  A callback's exception passes only through code that unwinds.
#   +crt-static  With a static C runtime, cargo makes no shared library.
#
# They are overruled only when one is in force, because RUSTFLAGS hides the flags of cargo's
# configuration, wherever those are set.
overrule_rustflags() {
    if has_unsuitable_setting; then
        RUSTFLAGS="$(users_rustflags) -Cpanic=unwind -Ctarget-feature=-crt-static"
        export RUSTFLAGS
        unset CARGO_ENCODED_RUSTFLAGS
    fi
}

has_unsuitable_setting() {
    ask_cargo rustc --print cfg --target "$triple" | grep -q -e '^panic=.*abort' -e '"crt-static"'
}

# Prints the flags of the environment, with spaces between them and +crt-static turned off.
# Rustc takes the last panic that it is given, but lets no later flag undo +crt-static.
users_rustflags() (
    # Cargo prefers the encoded form, in which the byte 037 separates the flags.
    flags=${CARGO_ENCODED_RUSTFLAGS-${RUSTFLAGS-}}
    printf %s "$flags" | tr '\037' ' ' | sed 's/+crt-static/-crt-static/g'
)

# Runs a command of cargo that may compile the C++ overload.
# build.rs reads quotes in CXXFLAGS but expands nothing, so it gets the words that a shell has made.
cargo_with_flags() (
    words=$(from_root with_flags "$CXXFLAGS" quote_each) || exit
    CXXFLAGS=$words run_cargo "$@"
)

# Prints each argument in single quotes, so that it's becomes 'it'\''s'.
quote_each() {
    for word; do
        escaped=$(printf %s "$word" | sed "s/'/'\\\\''/g")
        printf "'%s' " "$escaped"
    done
}

# cargo_rustc FOLDER ARGUMENT... builds for the target, into $build/FOLDER/$triple/release.
cargo_rustc() (
    folder=$1
    shift
    if [ "${V-}" != 1 ]; then
        set -- --quiet "$@"
    fi
    if [ -e "$build/cross-linker" ]; then
        link_with_cxx
    fi
    # Cargo then lists the sources from the root. The Makefile reads that list.
    export CARGO_BUILD_DEP_INFO_BASEDIR="$root"
    cargo_with_flags rustc --release --config 'profile.release.panic="unwind"' \
        --target "$triple" --target-dir "$build/$folder" "$@"
)

# Cargo takes one file as its linker. Where CXX is several words, target.sh's script stands for it.
link_with_cxx() {
    linker=$(command -v "$CXX" || echo "$build/cross-linker")
    triple_in_capitals=$(echo "$triple" | tr 'a-z.-' 'A-Z__')
    export "CARGO_TARGET_${triple_in_capitals}_LINKER=$linker"
}
