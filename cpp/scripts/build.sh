#!/bin/sh
# The steps that make and CMake share, for the target that target.sh recorded in the folder BUILD.
#
#   build.sh BUILD libraries  libcamas.a, libcamas_overload.a and the shared library
#   build.sh BUILD command    the camas command
#   build.sh BUILD header     include/camas.h
# shellcheck source=cpp/scripts/common.sh disable=SC2154 # load_target sets them.
. "$(dirname "$0")/common.sh"
use_build_folder "$1"
check_rust

# Without its features the crate needs no C++ compiler, and cbindgen reads src/ffi all the same.
if [ "$2" = header ]; then
    export CAMAS_WRITE_HEADER=1
    run_cargo test --quiet --locked --no-default-features --target-dir "$build/cargo-header" --test header
    exit
fi
load_target

# Each step has a folder of its own, since their features differ and they may run at once.
build_feature() {
    made=$build/cargo-$1/$triple/release
    cargo_rustc "cargo-$1" --locked --no-default-features --features "$@"
}

# The compiler knows the binutils of its target.
ar=${AR:-$(cxx -print-prog-name=ar)}
nm=${NM:-$(cxx -print-prog-name=nm)}
ld=${LD:-$(cxx -print-prog-name=ld)}
objcopy=${OBJCOPY:-$(cxx -print-prog-name=objcopy)}

# Makes camas.o: what the exports need of the archive $1, with every other symbol local, so that it
# cannot clash with the Rust runtime in another library. Section groups must be dissolved, or the
# final link merges ours with theirs and a C++ exception crashes on its way through.
seal() {
    run_tool "$nm" -D --defined-only "$build/$load_name" | awk '$3 ~ /^camas/ { print $3 }' >exports
    sed 's/^/--undefined=/' exports >roots
    # A section for each function would be a quarter of the file. Exceptions need .eh_frame.
    echo 'SECTIONS {
        .text 0 : { *(.text .text.*) }
        .data.rel.ro 0 : { *(.data.rel.ro .data.rel.ro.*) }
        .gcc_except_table 0 : { *(.gcc_except_table .gcc_except_table.*) }
        .eh_frame 0 : { KEEP(*(.eh_frame)) }
    }' >merge.ld
    [ -s exports ] &&
        run_tool "$ld" -r --force-group-allocation --gc-sections -T merge.ld @roots -o camas.o "$1" &&
        run_tool "$objcopy" --strip-debug -R .llvmbc -R .llvmcmd --keep-global-symbols=exports camas.o
}

build_libraries() {
    overrule_rustflags
    # Naming the crate types leaves out the rlib, which would switch LTO off.
    build_feature capi --lib --crate-type staticlib,cdylib -- ${soname_flag:+"-Clink-arg=$soname_flag"}
    mkdir -p "$build/objects"
    cd "$build"
    rm -f libcamas.* libcamas_overload.a camas.dll
    if [ "$format" = pe ]; then
        cp "$made/$load_name" "$made/$link_name" .
    else
        cp "$made/$link_name" "$load_name"
        ln -s "$load_name" "$link_name"
    fi

    cd objects
    run_tool "$ar" p "$made/libcamas.a" "$(run_tool "$ar" t "$made/libcamas.a" | grep 'overload\.o$')" >overload.o
    run_tool "$ar" rcs ../libcamas_overload.a overload.o
    if [ "$format" = elf ] && seal "$made/libcamas.a"; then
        run_tool "$ar" rcs ../libcamas.a overload.o camas.o
    else
        [ "$format" != elf ] || echo "camas: cannot seal libcamas.a with this linker, so using" \
            "cargo's archive. It is larger, and may clash with another Rust static library." >&2
        cp "$made/libcamas.a" ..
    fi
}

build_command() {
    # LTO would make this build half as long again, and `camas solve` under 4% faster.
    build_feature cli --bin camas --config profile.release.lto=false
    install -m 755 "$made/camas$exe" "$build"
}

"build_$2"
