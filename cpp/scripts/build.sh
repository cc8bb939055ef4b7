#!/bin/sh
# The build steps that make and CMake share. Each works inside the folder BUILD.
#
#   build.sh libraries BUILD    libcamas.a, libcamas.so and libcamas_overload.a
#   build.sh command BUILD      the camas command
#   build.sh install BUILD DIR  the installed tree, under DIR
set -eu
# Cargo warns about a make job server that it cannot reach.
unset MAKEFLAGS MFLAGS

root=$(CDPATH='' cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$2"
build=$(CDPATH='' cd "$2" && pwd)
version=$(sed -n 's/^version = "\(.*\)".*/\1/p' "$root/Cargo.toml" | head -n 1)
major=${version%%.*}

# Each step has a target folder of its own, since their features differ and they may run at once.
cargo_rustc() {
    features=$1
    shift
    "${CARGO:-cargo}" rustc --locked --release --manifest-path "$root/Cargo.toml" \
        --target-dir "$build/cargo-$features" --no-default-features --features "$features" "$@"
}

link_shared_names() {
    ln -sf "libcamas.so.$version" "$1/libcamas.so.$major"
    ln -sf "libcamas.so.$major" "$1/libcamas.so"
}

# Makes camas.o: what the exports need of the archive $1, with every other symbol local, so that it
# cannot clash with the Rust runtime in another library. Section groups must be dissolved, or the
# final link merges ours with theirs and a C++ exception crashes on its way through.
seal() {
    "${NM:-nm}" -D --defined-only "$build/libcamas.so" | awk '$3 ~ /^camas/ { print $3 }' >exports
    sed 's/^/--undefined=/' exports >roots
    # A section for each function would be a quarter of the file. Exceptions need .eh_frame.
    echo 'SECTIONS {
        .text 0 : { *(.text .text.*) }
        .data.rel.ro 0 : { *(.data.rel.ro .data.rel.ro.*) }
        .gcc_except_table 0 : { *(.gcc_except_table .gcc_except_table.*) }
        .eh_frame 0 : { KEEP(*(.eh_frame)) }
    }' >merge.ld
    [ -s exports ] &&
        "${LD:-ld}" -r --force-group-allocation --gc-sections -T merge.ld @roots -o camas.o "$1" &&
        "${OBJCOPY:-objcopy}" --strip-debug -R .llvmbc -R .llvmcmd \
            --keep-global-symbols=exports camas.o
}

libraries() {
    # Naming the crate types leaves out the rlib, which would switch LTO off.
    cargo_rustc capi --lib --crate-type staticlib,cdylib -- \
        -Clink-arg="-Wl,-soname,libcamas.so.$major"
    made=$build/cargo-capi/release
    install -m 755 "$made/libcamas.so" "$build/libcamas.so.$version"
    link_shared_names "$build"

    mkdir -p "$build/objects"
    cd "$build/objects"
    ar=${AR:-ar}
    "$ar" p "$made/libcamas.a" "$("$ar" t "$made/libcamas.a" | grep 'overload\.o$')" >overload.o
    rm -f ../libcamas.a ../libcamas_overload.a
    "$ar" rcsD ../libcamas_overload.a overload.o
    if seal "$made/libcamas.a"; then
        "$ar" rcsD ../libcamas.a overload.o camas.o
    else
        echo "camas: cannot seal libcamas.a with this linker, so using cargo's archive." \
            "It is larger, and may clash with another Rust static library." >&2
        cp "$made/libcamas.a" ../libcamas.a
    fi
}

# fill TEMPLATE DIR. Both paths are relative to the package's folder, so the tree can be moved.
fill() {
    # shellcheck disable=SC2016 # CMake expands it.
    here='${CMAKE_CURRENT_LIST_DIR}'
    sed -e "s|@PROJECT_VERSION@|$version|g" -e "s|@PROJECT_VERSION_MAJOR@|$major|g" \
        -e "s|@camas_library_dir@|$here/../..|g" -e "s|@camas_include_dir@|$here/../../../include|g" \
        "$root/cpp/package/$1.in" >"$2/$1"
}

install_tree() {
    umask 022
    mkdir -p "$1/bin" "$1/include" "$1/lib/pkgconfig" "$1/lib/cmake/camas"
    install -m 755 "$build/camas" "$build/evaluador" "$build/corrector" "$1/bin"
    install -m 644 "$root/include/camas.h" "$1/include"
    install -m 644 "$build/libcamas.a" "$build/libcamas_overload.a" "$1/lib"
    install -m 755 "$build/libcamas.so.$version" "$1/lib"
    link_shared_names "$1/lib"
    fill camas.pc "$1/lib/pkgconfig"
    fill camas-config.cmake "$1/lib/cmake/camas"
    fill camas-config-version.cmake "$1/lib/cmake/camas"
}

case $1 in
libraries) libraries ;;
command)
    cargo_rustc cli --bin camas
    install -m 755 "$build/cargo-cli/release/camas" "$build/camas"
    ;;
install) install_tree "$3" ;;
*)
    echo "build.sh: unknown step $1" >&2
    exit 2
    ;;
esac
