# shellcheck shell=sh disable=SC2034 # The scripts that source this file use its variables.
# What the build's scripts share. The first argument of each is the folder to build in.
set -eu
[ "${V-}" != 1 ] || set -x
# Cargo warns about a make job server that it cannot reach.
unset MAKEFLAGS MFLAGS MAKELEVEL

# Links are resolved, because cargo names each source by its real path.
root=$(CDPATH='' cd -P "$(dirname "$0")/../.." && pwd)
export CARGO="${CARGO:-cargo}" CXX="${CXX:-c++}" CXXFLAGS="${CXXFLAGS-}"

use_build_folder() {
    mkdir -p "$1"
    build=$(CDPATH='' cd -P "$1" && pwd)
}

fail() {
    echo "camas: $*" >&2
    exit 1
}

# run_tool TOOL ARGUMENT... As for make, TOOL may be several words, unless it names a file.
run_tool() (
    tool=$1
    shift
    if [ -x "$tool" ]; then "$tool" "$@"; else $tool "$@"; fi
)

cxx() { run_tool "$CXX" "$@"; }

# Rustup chooses a Rust, and cargo its settings, by the current folder. So both always run from the root.
from_root() (cd "$root" && "$@")
run_cargo() { from_root run_tool "$CARGO" "$@"; }

# with_flags FLAGS COMMAND... adds FLAGS to COMMAND. A shell reads them, as it does for make and CMake.
# shellcheck disable=SC2086 # CMake also takes flags that a shell cannot read, such as -Wl,-(. Spaces split those.
with_flags() (
    set +u
    flags=$1
    shift
    if sh -n -c ": $flags" 2>/dev/null; then eval "\"\$@\" $flags"; else "$@" $flags; fi
)

quote_each() { for word; do printf "'%s' " "$(printf %s "$word" | sed "s/'/'\\\\''/g")"; done; }

# The build script reads quotes but expands nothing, so it gets the words that a shell has made.
cargo_with_flags() (
    CXXFLAGS=$(from_root with_flags "$CXXFLAGS" quote_each)
    run_cargo "$@"
)

# Sets a variable for each fact that target.sh recorded.
load_target() {
    while IFS='=' read -r name value; do eval "$name=\$value"; done <"$build/target.txt"
}

# Cargo has no stable way to tell its settings.
ask_cargo() { (export RUSTC_BOOTSTRAP=1 && run_cargo -Zunstable-options "$@") 2>/dev/null || true; }

# check_version TOOL ANSWER fails unless TOOL's ANSWER to --version is enough for Cargo.toml.
check_version() {
    least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
    printf '%s\n' "$2" | awk -F '[ .]' "/^(cargo|rustc) / && \$3 >= ${least#1.}" | grep -q . ||
        fail "needs Rust $least or later, from rustup and first on PATH. $(command -v "$1" || echo "$1") says: $2"
}

check_rust() {
    check_version "$CARGO" "$(set +x && run_cargo --version 2>&1)"
    # Only cargo knows which rustc it runs, but it cannot ask one that is very old.
    answer=$(ask_cargo rustc --print cfg -- --version | grep -m 1 . || { set +x && from_root "${RUSTC:-rustc}" --version 2>&1; }) || true
    check_version "${RUSTC:-rustc}" "$answer"
}

# Two settings do not suit the libraries. A callback's exception passes only through code that
# unwinds, and with a static C runtime cargo makes no shared library. They are overruled only when
# they are in force, because RUSTFLAGS hides the flags of cargo's configuration, wherever they are set.
# shellcheck disable=SC2154 # The caller has set triple.
overrule_rustflags() {
    ask_cargo rustc --print cfg --target "$triple" | grep -qE '^panic=.*abort|"crt-static"' || return 0
    # Rustc takes the last panic that it is given, but lets no later flag undo +crt-static.
    flags=$(printf %s "${CARGO_ENCODED_RUSTFLAGS-${RUSTFLAGS-}}" | tr '\037' ' ' | sed 's/+crt-static/-crt-static/g')
    unset CARGO_ENCODED_RUSTFLAGS
    export RUSTFLAGS="$flags -Cpanic=unwind -Ctarget-feature=-crt-static"
}

# cargo_rustc FOLDER ARGUMENT... leaves its files in $build/FOLDER/$triple/release.
# shellcheck disable=SC2154 # The caller has set triple.
cargo_rustc() (
    folder=$1
    shift
    [ "${V-}" = 1 ] || set -- --quiet "$@"
    if [ -e "$build/cross-linker" ]; then
        linker=$(command -v "$CXX" || echo "$build/cross-linker")
        export "CARGO_TARGET_$(echo "$triple" | tr 'a-z.-' 'A-Z__')_LINKER=$linker"
    fi
    export CARGO_BUILD_DEP_INFO_BASEDIR="$root"
    cargo_with_flags rustc --release --config 'profile.release.panic="unwind"' \
        --target "$triple" --target-dir "$build/$folder" "$@"
)
