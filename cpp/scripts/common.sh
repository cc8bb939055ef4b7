# shellcheck shell=sh disable=SC2034 # The scripts that source this file use its variables.
# What the build's scripts share. The first argument of each is the folder to build in.
set -eu
[ "${V-}" != 1 ] || set -x
# Cargo warns about a make job server that it cannot reach.
unset MAKEFLAGS MFLAGS MAKELEVEL

root=$(CDPATH='' cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1"
build=$(CDPATH='' cd "$1" && pwd)
export CARGO="${CARGO:-cargo}" CXX="${CXX:-c++}" CXXFLAGS="${CXXFLAGS-}"

fail() {
    echo "camas: $*" >&2
    exit 1
}

# As for make, CXX may be several words, unless it names a file whose path has spaces.
cxx() { if [ -x "$CXX" ]; then "$CXX" "$@"; else $CXX "$@"; fi; }

# Sets a variable for each fact that target.sh recorded.
load_target() {
    while IFS='=' read -r name value; do eval "$name=\$value"; done <"$build/target.txt"
}

# Cargo has no stable way to tell its configuration. It looks for it upwards from the sources.
cargo_config() {
    (cd "$root" && RUSTC_BOOTSTRAP=1 "$CARGO" -Zunstable-options config get "$1" --format json-value) 2>/dev/null || true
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
    # A callback's exception passes only through code that unwinds, so overrule both ways to ask
    # for abort. RUSTFLAGS takes the place of the flags in cargo's configuration.
    if { env && cargo_config build && cargo_config target; } | grep -iq 'rustflags.*panic=[a-z-]*abort'; then
        export RUSTFLAGS="${RUSTFLAGS-} -Cpanic=unwind"
        unset CARGO_ENCODED_RUSTFLAGS
    fi
    cd "$root"
    CARGO_BUILD_DEP_INFO_BASEDIR=$root "$CARGO" rustc --release --config 'profile.release.panic="unwind"' \
        --target "$triple" --target-dir "$build/$folder" "$@"
)
