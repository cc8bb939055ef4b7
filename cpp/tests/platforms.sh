# shellcheck shell=bash
# Other targets, under emulators, with the Rust that `.ci/run` installs for them.

RUST=$ROOT/cpp/build/cross-rust
export CARGO=$RUST/bin/cargo RUSTC=$RUST/bin/rustc
unset CC CXX
copy_sources
OUT=$SOURCE/cpp/build

aarch64() {
    triple=aarch64-unknown-linux-gnu gnu=aarch64-linux-gnu system=Linux exe=''
    # CMake names the compiler by its whole path too, so here it need not build the library again.
    cxx=$(command -v $gnu-g++)
    emulator=(qemu-aarch64 -L "/usr/$gnu")
}

windows() {
    triple=x86_64-pc-windows-gnu gnu=x86_64-w64-mingw32 system=Windows exe=.exe
    cxx=$gnu-g++
    build_the_standard_library
    # Debian's wine cannot start if Linux happens to place its heap on an address that Windows reserves.
    emulator=(setarch --addr-no-randomize wine)
    export WINEPREFIX=$WORK/wine WINEDEBUG=-all
    WINEPATH="$WORK/prefix/bin;$WORK/consumer/camas;$(dirname "$($gnu-g++ -print-libgcc-file-name)");/usr/$gnu/lib"
    export WINEPATH
    trap 'wineserver -k; rm -rf "$WORK"' EXIT
    mkdir "$WINEPREFIX"
    wineserver -p >/dev/null 2>&1
    "${emulator[@]}" wineboot >/dev/null 2>&1
    # Rust's hash maps take their seed from a DLL of Windows 10 that Debian 12's wine lacks.
    "$gnu-gcc" -shared -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" -xc - <<'C'
#include <windows.h>
#include <ntsecapi.h>
BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T size) { return RtlGenRandom(bytes, size); }
C
}

# conda-forge has no standard library for MinGW. Cargo builds all of it but the two start-up objects.
build_the_standard_library() {
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std
    for file in "$RUST"/lib/rustlib/src/rust/library/rtstartup/rs{begin,end}.rs; do
        "$RUSTC" --target "$triple" --emit obj --out-dir "$RUST/lib/rustlib/$triple/lib" "$file"
    done
}

emulated() { "${emulator[@]}" "$1$exe" "${@:2}"; }

cross_build() {
    "$1"
    local make=(env "CARGO_BUILD_TARGET=$triple" make -C "$SOURCE/cpp" "CXX=$cxx")
    "${make[@]}" build/{evaluador,corrector}"$exe"
    # Optimising the command would double this test's time.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off "${make[@]}" install "PREFIX=$WORK/prefix"
    read -ra native_libs < <(sed -n 's/^native_libs=//p' "$OUT/target.txt")

    cross_programs
    cross_clients
    cross_scoring
    cross_toolchain_file
    "only_on_$1"
}

cross_programs() {
    for input in "$BUILD"/tests/cases/*.in; do
        emulated "$OUT/evaluador" <"$input" >ours
        # The cases named compare.* verify this answer, and leave the textbook solution's.
        cmp ours "${input%.in}.dat"
        ln -sf "$BUILD/tests/textbook_answers/$(basename "$input" .in)" theirs
        equal "$(emulated "$OUT/corrector" "$input" ours theirs | tr -d '\r')" 1.0
    done
    # shellcheck disable=SC2317 # bad_inputs calls it.
    evaluador() { emulated "$OUT/evaluador" "$@"; }
    # shellcheck source=cpp/tests/programs.sh
    source "$TESTS/programs.sh"
    bad_inputs
    emulated "$OUT/camas" generate . --name emulated --towns 1000
    camas generate . --name native --towns 1000
    cmp emulated.in native.in
}

# The clients cover bad arrays, descriptors, threads, and an exception thrown by the callback.
cross_clients() {
    local flags=(-O2 -Wall -Wextra -Werror -pthread -Iprefix/include)
    "$gnu-gcc" "${flags[@]}" "$TESTS/c_client.c" prefix/lib/libcamas.a "${native_libs[@]}" -o c_static
    "$gnu-gcc" "${flags[@]}" "$TESTS/c_client.c" -Lprefix/lib -Wl,-rpath,prefix/lib -lcamas -o c_shared
    "$gnu-g++" "${flags[@]}" "$TESTS/cpp_client.cpp" -static prefix/lib/libcamas{_overload,}.a "${native_libs[@]}" -o cpp_static
    "$gnu-g++" "${flags[@]}" "$TESTS/cpp_client.cpp" -Lprefix/lib -Wl,-rpath,prefix/lib -lcamas_overload -lcamas -o cpp_shared
    quietly emulated ./c_static "$VERSION"
    quietly emulated ./c_shared "$VERSION"
    quietly emulated ./cpp_static
    quietly emulated ./cpp_shared
}

cross_scoring() {
    # shellcheck source=cpp/tests/scoring.sh
    source "$TESTS/scoring.sh"
    SCORE=(emulated ./score)
    compile_submissions "$gnu-g++"
    each_gets_its_due -o "score$exe" -static -Wl,--gc-sections prefix/lib/libcamas.a "${native_libs[@]}"
    each_gets_its_due -o "score$exe" -Lprefix/lib -Wl,-rpath,prefix/lib -lcamas
}

# The toolchain file alone names the target.
cross_toolchain_file() {
    printf 'set(CMAKE_%s)\n' "SYSTEM_NAME $system" "C_COMPILER $gnu-gcc" "CXX_COMPILER $gnu-g++" >toolchain.cmake
    cp "$ROOT/cpp/grader.cpp" .
    for camas in "find_package(camas REQUIRED)" "add_subdirectory(\"$SOURCE/cpp\" camas)"; do
        rm -rf consumer
        mkdir -p consumer/camas
        cp -a "$OUT/cargo-capi" consumer/camas
        printf '%s\n' "cmake_minimum_required(VERSION 3.18)" "project(consumer CXX)" "$camas" \
            "add_executable("{static,overload}" grader.cpp)" \
            "target_link_libraries("{"static camas::overload_static","overload camas::overload"}")" >CMakeLists.txt
        cmake -S . -B consumer "-DCMAKE_TOOLCHAIN_FILE=$WORK/toolchain.cmake" "-DCAMAS_CARGO=$CARGO" "-DCMAKE_PREFIX_PATH=$WORK/prefix"
        cmake --build consumer
        solves_large_case emulated consumer/static
        solves_large_case emulated consumer/overload
    done
}

only_on_aarch64() {
    "$gnu-ar" x "$OUT/libcamas.a" camas.o
    "$gnu-nm" -g --defined-only camas.o >symbols
    exported_names >recorded
    awk '{ print $3 }' symbols | sort | diff recorded -
}

only_on_windows() {
    extract_examples embedding.md
    contains windows.sh "${native_libs[*]}"
    PREFIX=$WORK/prefix quietly sh -e windows.sh
    solves_large_case emulated ./grader
    contains answer $'\r'
    exits 2 emulated "$OUT/camas" judge grader.cpp
    equal "$(wc -l <err)" 1
    contains err "needs Linux"
}

macos_check() {
    exits 0 "$CARGO" check --locked --manifest-path "$SOURCE/Cargo.toml" --target aarch64-apple-darwin --target-dir target
    lacks err '^ +--> src/'
}
