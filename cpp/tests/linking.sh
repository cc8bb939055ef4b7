# shellcheck shell=bash
# Consumers of an installed tree that has been moved.

install_and_move
STATIC=$WORK/prefix/lib/libcamas.a
SHARED=("-L$WORK/prefix/lib" "-Wl,-rpath,$WORK/prefix/lib" -lcamas)
STRICT=(-Wall -Wextra -Wpedantic -Werror "-I$WORK/prefix/include")

clients() {
    local cc=$1 cxx=${1/gcc/g}++
    for mode in -O2 -fsanitize=address,undefined; do
        local flags=("${STRICT[@]}" "$mode" -fno-sanitize-recover=all -pthread)
        "$cc" -std=c99 "${flags[@]}" "$TESTS/c_client.c" "$STATIC" -o c_static
        "$cc" -std=c99 "${flags[@]}" "$TESTS/c_client.c" "${SHARED[@]}" -o c_shared
        "$cxx" -std=c++11 "${flags[@]}" "$TESTS/cpp_client.cpp" "$STATIC" -o cpp_static
        "$cxx" -std=c++11 "${flags[@]}" "$TESTS/cpp_client.cpp" -lcamas_overload "${SHARED[@]}" -o cpp_shared
        quietly ./c_static "$VERSION"
        quietly ./c_shared "$VERSION"
        quietly ./cpp_static
        quietly ./cpp_shared
    done
}

no_memory() {
    "$CC" -std=c99 "${STRICT[@]}" "$TESTS/no_memory.c" "$STATIC"
    camas generate . --name large --shape path --towns 1000000
    quietly ./a.out large.in
}

abi_record() {
    quietly "$CXX" -std=c++11 "${STRICT[@]}" -fsyntax-only "$TESTS/abi.cpp"
    extract_examples ../README.md
    contains prototype.h 'camas('
    quietly "$CC" -std=c99 "${STRICT[@]}" -fsyntax-only -include camas.h -x c prototype.h
    sed -n 's/^FUNCTION(\([a-z_]*\),.*/\1/p' "$TESTS/abi.cpp" | sort >recorded
    nm -D --defined-only prefix/lib/libcamas.so | awk '{ print $3 }' | sort | diff recorded -
    ar x "$STATIC" camas.o
    nm -g --defined-only camas.o | awk '{ print $3 }' | sort | diff recorded -
    diff <(sed -n 's/^VALUE(\([A-Z_]*\),.*/\1/p' "$TESTS/abi.cpp" | sort) \
        <(sed -n 's/^#define \([A-Z_]*\) .*/\1/p' prefix/include/camas.h | sort)
    readelf -d prefix/lib/libcamas.so >dynamic
    contains dynamic "soname: [libcamas.so.1]"
    lacks dynamic 'libstdc\+\+'
}

static_library() {
    (($(wc -c <"$STATIC") < 1000000))
    quietly "$CXX" -O2 -std=gnu++11 "$ROOT/cpp/grader.cpp" "$STATIC"
    solves_example ./a.out
    quietly "$CXX" -DEVAL -std=gnu++11 -O2 -pipe -static -s "$ROOT/cpp/grader.cpp" "$STATIC"
    solves_example ./a.out
    quietly "$CXX" -static "${STRICT[@]}" "$TESTS/cpp_client.cpp" "$STATIC"
    quietly ./a.out
}

beside_another_rust_library() {
    cat >other.rs <<'RUST'
#[unsafe(no_mangle)]
pub extern "C" fn other_catches_a_panic() -> bool {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(()))).is_err()
}
RUST
    cat >uses_other.cpp <<'CPP'
#include <cstdlib>
extern "C" bool other_catches_a_panic();
const bool checked = other_catches_a_panic() || (std::abort(), false);
CPP
    "$CXX" "${STRICT[@]}" -c "$TESTS/cpp_client.cpp" uses_other.cpp
    for lto in off fat; do
        "$(dirname "$CARGO")/rustc" --edition 2024 --crate-type staticlib -O -C lto=$lto other.rs
        "$CXX" cpp_client.o uses_other.o "$STATIC" libother.a -o ours_first
        "$CXX" cpp_client.o uses_other.o libother.a "$STATIC" -o ours_last
        quietly ./ours_first
        quietly ./ours_last
    done
}

manual_with_pkg_config() {
    extract_examples embedding.md
    cp "$ROOT/cpp/grader.cpp" .
    export PKG_CONFIG_PATH=$WORK/prefix/lib/pkgconfig LD_LIBRARY_PATH=$WORK/prefix/lib
    equal "$(pkg-config --modversion camas)" "$VERSION"
    PREFIX=$WORK/prefix quietly sh -e link.sh
    for program in client client-static; do
        solves_example ./$program
    done
    solves_example ./grader
    solves_example ./grader-shared
    exits 0 ./score <"$EXAMPLE"
    contains out "60%: the cost is right, but the calls cost 10 more"
    equal "$(./plugin)" "camas $VERSION: 21"
    readelf -d client client-static >dynamic
    equal "$(grep -c 'libcamas.so.1' dynamic)" 1
    lacks dynamic 'libstdc\+\+'
}

manual_with_find_package() {
    extract_examples embedding.md
    cp "$ROOT/cpp/grader.cpp" .
    # A project in C alone must not need a C++ compiler.
    cp find_package.cmake CMakeLists.txt
    CXX=false cmake -S . -B c_only "-DCMAKE_PREFIX_PATH=$WORK/prefix"
    cmake --build c_only
    solves_example c_only/client

    build_with_every_target 'find_package(camas 1.0 REQUIRED)' "-DCMAKE_PREFIX_PATH=$WORK/prefix"
    sed -i 's/camas 1.0/camas 99/' CMakeLists.txt
    exits 1 cmake -S . -B too_new "-DCMAKE_PREFIX_PATH=$WORK/prefix"
    contains err "$VERSION"
}
