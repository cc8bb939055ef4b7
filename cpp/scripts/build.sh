#!/bin/sh
# Builds what cargo makes, for make and CMake both, and for the target that target.sh recorded in BUILD.
#
#   build.sh BUILD libraries  libcamas.a, libcamas_overload.a and the shared library
#   build.sh BUILD command    the camas command
#   build.sh BUILD header     include/camas.h, which is the same for every target

# load_target sets the variables that this file does not.
# shellcheck disable=SC2154

# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=cpp/scripts/rust.sh
. "$root/cpp/scripts/rust.sh"

main() {
    use_build_folder "$1"
    check_rust
    case ${2-} in
    libraries) build_libraries ;;
    command) build_command ;;
    header) write_header ;;
    *) fail "build.sh builds libraries, command or header, and not \"${2-}\"" ;;
    esac
}

build_libraries() {
    load_target
    find_binutils
    mkdir -p "$build/objects"
    compile_libraries

    cd "$build"
    rm -f libcamas.* libcamas_overload.a camas.dll
    copy_shared_library
    copy_overload_archive

    # The next step leaves its working files here.
    cd "$build/objects"
    make_static_library
}

build_command() {
    load_target
    # LTO would make this build half as long again, and `camas solve` under 4% faster.
    build_feature cli --bin camas --config profile.release.lto=false
    install -m 755 "$made/camas$exe" "$build"
}

# The test that finds the header stale writes it instead when it sees this variable.
# Without its features the crate needs no C++ compiler, and cbindgen reads src/ffi all the same.
write_header() {
    export CAMAS_WRITE_HEADER=1
    run_cargo test --quiet --locked --no-default-features --target-dir "$build/cargo-header" --test header
}

# build_feature FEATURE ARGUMENT... sets `made` to the folder in which cargo leaves its files.
# Each feature has a folder of its own, since the two builds may run at once.
build_feature() {
    feature=$1
    shift
    made=$build/cargo-$feature/$triple/release
    cargo_rustc "cargo-$feature" --locked --no-default-features --features "$feature" "$@"
}

# The compiler knows the binutils of its target.
find_binutils() {
    ar=${AR:-$(cxx -print-prog-name=ar)}
    nm=${NM:-$(cxx -print-prog-name=nm)}
    ld=${LD:-$(cxx -print-prog-name=ld)}
    objcopy=${OBJCOPY:-$(cxx -print-prog-name=objcopy)}
}

compile_libraries() {
    overrule_rustflags
    # Naming the crate types leaves out the rlib, which would switch LTO off.
    build_feature capi --lib --crate-type staticlib,cdylib --message-format json-render-diagnostics \
        -- ${soname_flag:+"-Clink-arg=$soname_flag"} >"$build/objects/cargo.json"
}

copy_shared_library() {
    if [ "$format" = pe ]; then
        # On Windows, the name to link with is that of an import library.
        cp "$made/$load_name" "$made/$link_name" .
    else
        cp "$made/$link_name" "$load_name"
        ln -s "$load_name" "$link_name"
    fi
}

# build.rs leaves it in a folder that only cargo can name, since earlier builds have left others.
copy_overload_archive() {
    package_id=$(run_cargo pkgid --quiet)
    in_json=$(grep -F "\"$package_id\"" "$build/objects/cargo.json" | sed -n 's/.*"out_dir":"\(.*\)"}$/\1/p')
    [ -n "$in_json" ] || fail "$CARGO did not say where it built the C++ overload"
    # JSON puts a backslash before each quote and each backslash.
    out_dir=$(printf '%s\n' "$in_json" | sed 's/\\\(.\)/\1/g')
    cp "$out_dir/libcamas_overload.a" .
}

make_static_library() {
    if [ "$format" != elf ]; then
        cp "$made/libcamas.a" "$build"
    elif seal "$made/libcamas.a"; then
        run_tool "$ar" rcs "$build/libcamas.a" camas.o
    else
        echo "camas: cannot seal libcamas.a with this linker, so using cargo's archive." \
            "It is larger, and may clash with another Rust static library." >&2
        cp "$made/libcamas.a" "$build"
    fi
}

# Makes camas.o: what the exports need of the archive $1, with every other symbol local, so that it
# cannot clash with the Rust runtime in another library.
seal() {
    list_exports && link_into_one_object "$1" && hide_all_but_exports
}

# Writes the names that the shared library exports to the file `exports`. To find none is a failure.
list_exports() {
    run_tool "$nm" -D --defined-only "$build/$load_name" | awk '$3 ~ /^camas/ { print $3 }' >exports
    [ -s exports ]
}

link_into_one_object() {
    # The linker keeps only what these names reach.
    sed 's/^/--undefined=/' exports >roots
    # A section for each function would be a quarter of the file. Exceptions need .eh_frame.
    cat >merge.ld <<'SCRIPT'
SECTIONS {
    .text 0 : { *(.text .text.*) }
    .data.rel.ro 0 : { *(.data.rel.ro .data.rel.ro.*) }
    .gcc_except_table 0 : { *(.gcc_except_table .gcc_except_table.*) }
    .eh_frame 0 : { KEEP(*(.eh_frame)) }
}
SCRIPT
    # Section groups must be dissolved, or the final link merges ours with another Rust library's,
    # and a C++ exception crashes on its way through.
    run_tool "$ld" -r --force-group-allocation --gc-sections -T merge.ld @roots -o camas.o "$1"
}

# The two sections that go hold LLVM's bitcode, which only Rust's own LTO reads.
hide_all_but_exports() {
    run_tool "$objcopy" --strip-debug -R .llvmbc -R .llvmcmd --keep-global-symbols=exports camas.o
}

main "$@"
