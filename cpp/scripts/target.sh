#!/bin/sh
# target.sh BUILD decides each fact about the target, for make and CMake both, from cargo's
# settings and CXX. It records them in BUILD/target.txt, which it touches only when they change.

# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=cpp/scripts/rust.sh
. "$root/cpp/scripts/rust.sh"

main() {
    use_build_folder "$1"
    if [ ! -e "$build/target.txt" ]; then
        check_rust
    elif ! (check_rust) 2>/dev/null; then
        # `sudo make install` seldom finds the right Rust, and has nothing left to build.
        exit 0
    fi

    find_host
    find_pointer_size
    choose_triple
    find_version
    name_the_files
    try_static_link
    if is_recorded; then
        exit 0
    fi

    forget_record
    warn_if_not_static
    write_cross_linker
    find_native_libs
    write_record
}

# Sets `host`, the triple of this machine.
find_host() {
    host=$(run_cargo -vV | sed -n 's/^host: //p')
}

# Sets `pointer_size`, in bytes. Unlike the name of the compiler's target, it follows -m32.
find_pointer_size() {
    pointer_size=$(with_flags "$CXXFLAGS" cxx -dM -E -x c++ /dev/null | sed -n 's/^#define __SIZEOF_POINTER__ //p')
    [ -n "$pointer_size" ] ||
        fail "cannot run the C++ compiler as \"$CXX${CXXFLAGS:+ $CXXFLAGS}\": check CXX and CXXFLAGS"
}

# Sets `triple`: the target in cargo's settings, or else the one that the C++ compiler builds for.
choose_triple() {
    machine=$(cxx -dumpmachine)
    compiled_for=$(rust_processor "$machine")-$(rust_system "$machine")

    triple=${CARGO_BUILD_TARGET:-$(configured_target)}
    case $triple in
    *,*)
        fail "cargo's build.target names several targets, $triple: pick one with CARGO_BUILD_TARGET"
        ;;
    host-tuple)
        triple=$host
        ;;
    '')
        if link_together "$host" "$compiled_for"; then
            triple=$host
        else
            triple=$compiled_for
        fi
        ;;
    esac
    link_together "$triple" "$compiled_for" ||
        fail "cargo builds for $triple, but $CXX compiles for $compiled_for: name the right one with CXX"
}

# Prints cargo's build.target, if it is set. Cargo answers "a" or ["a","b"], and this prints a or a,b.
configured_target() {
    ask_cargo config get build.target --format json-value | tr -d '[]"'
}

# Prints the processor of a compiler's target, as Rust spells it: aarch64 for arm64-apple-darwin23.
rust_processor() {
    case $1 in
    x86_64-* | amd64-*)
        if [ "$pointer_size" = 8 ]; then
            echo x86_64
        else
            echo i686
        fi
        ;;
    arm64-*) echo aarch64 ;;
    ppc-*) echo powerpc ;;
    ppc64-*) echo powerpc64 ;;
    ppc64le-*) echo powerpc64le ;;
    riscv64-*) echo riscv64gc ;;
    *) echo "${1%%-*}" ;;
    esac
}

# Prints the rest of a compiler's target, as Rust spells it: unknown-linux-musl for x86_64-alpine-linux-musl.
rust_system() {
    case $1 in
    *mingw*) echo pc-windows-gnu ;;
    *windows*) echo pc-windows-gnu ;;
    *darwin*) echo apple-darwin ;;
    # Red Hat's and SUSE's compilers name no C library.
    *-linux) echo unknown-linux-gnu ;;
    *-linux*) echo "unknown-linux${1##*-linux}" ;;
    *) echo "${1#*-}" ;;
    esac
}

# Whether code for two triples can be linked, as that for i586 and i686 can, or for gnu and musl.
link_together() {
    [ "$(processor_family "$1") $(system_family "$1")" = "$(processor_family "$2") $(system_family "$2")" ]
}

processor_family() {
    case $1 in
    i?86-*) echo x86 ;;
    arm*) echo arm ;;
    *) echo "${1%%-*}" ;;
    esac
}

system_family() {
    case $1 in
    *linux*) echo linux ;;
    *windows*) echo windows ;;
    *darwin*) echo darwin ;;
    *) echo other ;;
    esac
}

# Sets `version`. A package's ID ends in #1.2.3 if its folder has its name, and else in #camas@1.2.3.
find_version() {
    package_id=$(run_cargo pkgid --quiet)
    version=${package_id##*[#@]}
}

# Sets the facts that follow from the system's format for programs.
# The shared library has a name to link with, and one to load by, which is that of its file.
name_the_files() {
    major=${version%%.*}
    case $triple in
    *-windows-gnu*)
        format=pe
        exe=.exe
        link_name=libcamas.dll.a
        load_name=camas.dll
        soname_flag=''
        ;;
    *-windows-*)
        fail "$triple is not supported: use the toolchain for x86_64-pc-windows-gnu"
        ;;
    *-apple-*)
        format=mach-o
        exe=''
        link_name=libcamas.dylib
        load_name=libcamas.$major.dylib
        soname_flag=-Wl,-install_name,@rpath/$load_name
        ;;
    *)
        format=elf
        exe=''
        link_name=libcamas.so
        load_name=libcamas.so.$major
        soname_flag=-Wl,-soname,$load_name
        ;;
    esac
}

# Sets `static_flag` to -static if that works, and `probe` to the folder for such trials.
try_static_link() {
    probe=$build/probe
    mkdir -p "$probe"
    echo 'int main() { delete new int; }' >"$probe/static.cpp"
    if static_program_works 2>"$probe/log"; then
        static_flag=-static
    else
        static_flag=''
    fi
}

# A static link needs the static runtimes, and most sanitizers refuse it or make a program that crashes.
static_program_works() {
    program=$probe/static$exe
    with_flags "$CXXFLAGS" with_flags "${LDFLAGS-}" cxx -static "$probe/static.cpp" -o "$program" || return
    # A program for another target cannot be run here.
    if [ "$triple" = "$host" ]; then
        "$program"
    fi
}

# Prints what the record depends on, this script included.
record_key() {
    cksum <"$0"
    echo "$version $triple $CXX $static_flag"
}

is_recorded() {
    [ -e "$build/target.txt" ] && [ "$(cat "$build/target.key")" = "$(record_key)" ]
}

# Should a later step fail, the next run must not take the old record for a new one.
forget_record() {
    rm -f "$build/target.txt" "$build/cross-linker"
}

warn_if_not_static() {
    if [ -z "$static_flag" ]; then
        echo "camas: -static does not work here, so this corrector will not suit a judge" >&2
    fi
}

# A cross build links with CXX, and cargo_rustc knows one by this file.
write_cross_linker() {
    if [ "$triple" != "$host" ]; then
        cat >"$build/cross-linker" <<'SCRIPT'
#!/bin/sh
exec $CXX "$@"
SCRIPT
        chmod +x "$build/cross-linker"
    fi
}

# Sets `native_libs`, the flags for the system's libraries that libcamas.a needs.
# Rust names those only while it builds a library, so this builds an empty one.
find_native_libs() {
    write_empty_crate
    overrule_rustflags
    # LTO would take 3.5 s of this script's 4.1.
    cargo_rustc cargo-capi --manifest-path "$probe/Cargo.toml" --crate-type staticlib -- \
        -Clto=off --print "native-static-libs=$probe/libs" 2>"$probe/log" ||
        fail "cargo cannot build for $triple:$(echo && cat "$probe/log")"

    named_by_rust=$(cat "$probe/libs")
    native_libs=''
    for flag in $named_by_rust; do
        if ! is_compilers_runtime "$flag"; then
            native_libs=${native_libs:+$native_libs }$flag
        fi
    done
}

# The crate has our profile, so a standard library that cargo builds for it serves the real one too.
write_empty_crate() {
    mkdir -p "$probe/src"
    : >"$probe/src/lib.rs"
    cat >"$probe/Cargo.toml" <<'TOML'
package = { name = "probe", edition = "2024" }
workspace = {}
profile.release = { codegen-units = 1, lto = true }
TOML
}

# The compiler adds its own runtime, and knows which one suits a static link.
is_compilers_runtime() {
    case $1 in
    -lc | -lgcc*) true ;;
    # This one is macOS's.
    -lSystem) true ;;
    # These are MinGW's, whose threads Rust names as -l:libpthread.a.
    -lmsvcrt | -lmingw* | -l:*) true ;;
    *) false ;;
    esac
}

write_record() {
    record_key >"$build/target.key"
    cat >"$build/target.txt" <<FACTS
version=$version
triple=$triple
pointer_size=$pointer_size
format=$format
exe=$exe
link_name=$link_name
load_name=$load_name
soname_flag=$soname_flag
static_flag=$static_flag
native_libs=$native_libs
FACTS
}

main "$@"
