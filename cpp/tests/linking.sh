# shellcheck shell=bash
# Consumers of an installed tree that has been moved.

install_and_move
STATIC=$WORK/prefix/lib/libcamas.a
WITH_OVERLOAD=("$WORK/prefix/lib/libcamas_overload.a" "$STATIC")
SHARED=("-L$WORK/prefix/lib" "-Wl,-rpath,$WORK/prefix/lib" -lcamas)
STRICT=(-Wall -Wextra -Wpedantic -Werror "-I$WORK/prefix/include")

clients() {
    local cc=$1 cxx=${1/gcc/g}++
    for mode in -O2 -fsanitize=address,undefined; do
        local flags=("${STRICT[@]}" "$mode" -fno-sanitize-recover=all -pthread)
        "$cc" -std=c99 "${flags[@]}" "$TESTS/c_client.c" "$STATIC" -o c_static
        "$cc" -std=c99 "${flags[@]}" "$TESTS/c_client.c" "${SHARED[@]}" -o c_shared
        "$cxx" -std=c++11 "${flags[@]}" "$TESTS/cpp_client.cpp" "${WITH_OVERLOAD[@]}" -o cpp_static
        "$cxx" -std=c++11 "${flags[@]}" "$TESTS/cpp_client.cpp" -lcamas_overload "${SHARED[@]}" -o cpp_shared
        quietly ./c_static "$VERSION"
        quietly ./c_shared "$VERSION"
        quietly ./cpp_static
        quietly ./cpp_shared
    done
}

calls_every_function() {
    exported_names >exported
    while read -r name; do
        contains "$1" "$name("
    done <exported
}

no_memory() {
    calls_every_function "$TESTS/no_memory.c"
    "$CC" -std=c99 "${STRICT[@]}" "$TESTS/no_memory.c" "$STATIC" \
        -Wl,--wrap={malloc,calloc,realloc,posix_memalign,free,mmap64,munmap}
    camas generate . --name large
    quietly ./a.out large.in large.dat
    "$CXX" -std=c++11 -DREPLACE_NEW "${STRICT[@]}" "$TESTS/cpp_client.cpp" "${WITH_OVERLOAD[@]}"
    quietly ./a.out
}

# lives INPUT ANSWER EXPECTED, where a system call that is not allowed ends with SIGSYS.
lives() {
    exits 0 ./sandbox "$1" "$2" || { echo "on $1 and $2" >&2 && return 1; }
    equal "$(cat out)" "$3"
}

sandbox() {
    calls_every_function "$TESTS/sandbox.c"
    "$CC" -std=c99 "${STRICT[@]}" -O2 -static "$TESTS/sandbox.c" "$STATIC" -o sandbox
    for input in "$BUILD"/tests/cases/*.in; do
        lives "$input" "${input%.in}.dat" "$(head -n 1 "${input%.in}.dat") 100"
    done

    local input=$BUILD/tests/cases/S6E41.in answer=$BUILD/tests/cases/S6E41.dat cost
    cost=$(head -n 1 "$answer")
    sed G "$answer" >spaced
    lives <(sed G "$input") spaced "$cost 100"
    lives <(tr '\n' ' ' <"$input") "$answer" "$cost 100"
    lives <(iconv -t UTF-16 "$input") "$answer" "$cost 100"
    # The library remembers each line, so these make its largest allocation.
    lives <(head -c 50000000 /dev/zero | tr '\0' '\n' && cat "$input") "$answer" "$cost 100"

    lives <(head -n 300000 "$input") "$answer" "-12 -12"
    lives <(sed '$s/.*/1 1 1/' "$input") "$answer" "-5 -5"
    lives <(sed '$s/.*/0 1 1/' "$input") "$answer" "-4 -4"
    lives "$input" "$STATIC" "$cost 0"
    head -n 1000 "$answer" >short
    lives "$input" short "$cost 60"
    # With the beds in the opposite order, the calls are an assignment, but a dearer one.
    { echo "$cost" && paste <(tail -n +2 "$answer" | cut -d ' ' -f 1) <(tail -n +2 "$answer" | cut -d ' ' -f 2 | tac); } >dearer
    lives "$input" dearer "$cost 60"
}

abi_record() {
    quietly "$CXX" -std=c++11 "${STRICT[@]}" -fsyntax-only "$TESTS/abi.cpp"
    exported_names >recorded
    nm -D --defined-only prefix/lib/libcamas.so | awk '{ print $3 }' | sort | diff recorded -
    nm -g --defined-only "$STATIC" | awk 'NF == 3 { print $3 }' | sort | diff recorded -
    diff <(sed -n 's/^\(VALUE(\)\?\(CAMAS_[A-Z_]*\)[,;].*/\2/p' "$TESTS/abi.cpp" | sort | grep .) \
        <(sed -n 's/^#define \([A-Z_]*\) .*/\1/p' prefix/include/camas.h | sort)
    readelf -d prefix/lib/libcamas.so >dynamic
    contains dynamic "soname: [libcamas.so.1]"
    lacks dynamic 'libstdc\+\+'
}

static_library() {
    (($(wc -c <"$STATIC") < 1000000))
    quietly "$CXX" -O2 -std=gnu++11 "$ROOT/cpp/grader.cpp" "${WITH_OVERLOAD[@]}"
    solves_example ./a.out
    quietly "$CXX" -DEVAL -std=gnu++11 -O2 -pipe -static -s "$ROOT/cpp/grader.cpp" "${WITH_OVERLOAD[@]}"
    solves_example ./a.out
    quietly "$CXX" -static "${STRICT[@]}" "$TESTS/cpp_client.cpp" "${WITH_OVERLOAD[@]}"
    quietly ./a.out
}

graders_own_flags() {
    local -A commands=([gcc]="g++ -D_GLIBCXX_DEBUG" [clang]="clang++ -stdlib=libc++")
    read -ra cxx <<<"${commands[$1]} -O1 -Wall -Wextra -Wpedantic -Werror"
    overload=$(PKG_CONFIG_PATH=$WORK/prefix/lib/pkgconfig pkg-config --variable=overload camas)
    quietly "${cxx[@]}" "$ROOT/cpp/grader.cpp" "$overload" "$STATIC"
    solves_large_case ./a.out
    quietly "${cxx[@]}" "${STRICT[@]}" -std=c++11 -DREPLACE_NEW "$TESTS/cpp_client.cpp" "$overload" "$STATIC"
    quietly ./a.out
    cat >no_exceptions.cpp <<'CPP'
#include <cstdio>
#include <vector>
using Numbers = std::vector<int>;
long long camas(Numbers &, Numbers &, Numbers &, Numbers &, Numbers &);
void asignar(int, int) {}
int main() {
    Numbers one{1}, two{2}, none;
    std::printf("%lld %lld", camas(one, two, none, none, none), camas(one, none, none, none, none));
}
CPP
    quietly "${cxx[@]}" -std=c++20 -fno-exceptions -fno-rtti no_exceptions.cpp "$overload" "$STATIC"
    # These are the codes for unequal totals, and for a vector of the wrong size.
    equal "$(./a.out)" "-6 -15"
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
        "$CXX" cpp_client.o uses_other.o "${WITH_OVERLOAD[@]}" libother.a -o ours_first
        "$CXX" cpp_client.o uses_other.o libother.a "${WITH_OVERLOAD[@]}" -o ours_last
        quietly ./ours_first
        quietly ./ours_last
    done
}

readme_and_worked_example() {
    extract_examples ../README.md
    contains prototype.h 'camas('
    quietly "$CC" -std=c99 "${STRICT[@]}" -fsyntax-only -include camas.h -x c prototype.h
    # The example is drawn in three columns: its input, its tree and an answer.
    tail -n +2 example.txt | cut -c 1-10 | sed 's/ *$//' | cmp - "$EXAMPLE"
    tail -n +2 example.txt | cut -c 60- | grep . | diff - <(evaluador "$EXAMPLE")
    mkdir cpp
    ln -s "$ROOT"/cpp/{grader,call_library}.cpp cpp
    ln -s "$ROOT/include" .
    ln -s "$WORK/prefix/lib" cpp/build
    quietly sh -e link.sh
    is_the_harness ./grader
    cp cpp/grader.cpp evaluator.cpp
    quietly sh -e link_overload.sh
    solves_example ./a.out

    extract_examples algorithm.md
    evaluador worked.in | cmp - worked.out
}

manual_with_pkg_config() {
    extract_examples embedding.md
    cp "$ROOT/cpp/grader.cpp" "$TESTS/solutions/task.h" .
    cp "$TESTS/solutions/textbook.cpp" solution.cpp
    export PKG_CONFIG_PATH=$WORK/prefix/lib/pkgconfig LD_LIBRARY_PATH=$WORK/prefix/lib
    equal "$(pkg-config --modversion camas)" "$VERSION"
    PREFIX=$WORK/prefix quietly sh -e link.sh
    for program in client client-static; do
        solves_example ./$program
    done
    for program in grader grader-shared grader-debug; do
        solves_example ./$program
    done
    exits 0 ./score <"$EXAMPLE"
    contains out "100%: "
    cp "$TESTS/solutions/cost_only.cpp" student.cpp
    PREFIX=$WORK/prefix quietly sh -e twice.sh
    equal "$(./reference <"$EXAMPLE" | cut -d : -f 1) $(./student <"$EXAMPLE" | cut -d : -f 1)" "100% 60%"
    equal "$(./plugin)" "camas $VERSION: 21"
    readelf -d client client-static >dynamic
    equal "$(grep -c 'libcamas.so.1' dynamic)" 1
    lacks dynamic 'libstdc\+\+'
}

# It sees a /usr/local and a cache of libraries of its own.
after_ldconfig() {
    extract_examples embedding.md
    unshare --map-root-user --mount sh -e <<'SH'
        mount --bind prefix/lib /usr/local/lib
        mount --bind prefix/include /usr/local/include
        sh -c "$(head -n 1 link.sh)"
        /sbin/ldconfig -X -C cache
        mount --bind cache /etc/ld.so.cache
        ./client >answer
SH
    camas check "$EXAMPLE" answer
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
    ships_with_the_shared_library
}

manual_with_ctest() {
    tests_its_grader 'find_package(camas 1.13 REQUIRED)' "-DCMAKE_PREFIX_PATH=$WORK/prefix"
}

cmake_versions() {
    while read -r verdict pointer_size request; do
        printf '%s\n' "cmake_minimum_required(VERSION 3.18)" "project(consumer NONE)" \
            "set(CMAKE_SIZEOF_VOID_P $pointer_size)" "find_package(camas $request REQUIRED)" >CMakeLists.txt
        if [[ $request == *...* && $(cmake --version) == *" 3.18."* ]]; then
            echo "not asked for $request: CMake 3.18 has no version ranges"
            continue
        fi
        exits "$verdict" cmake -S . -B consumer "-DCMAKE_PREFIX_PATH=$WORK/prefix"
        rm -r consumer
    done <<REQUESTS
0 8 1.0
0 8 $VERSION EXACT
0 8 1.0...<2
0 8 0.1...$VERSION
1 8 1.0 EXACT
1 8 99
1 8 0.1...<1.0
1 8 0.1...1.0
1 8 1.0...<$VERSION
1 4 1.0
REQUESTS
}
