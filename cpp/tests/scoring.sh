# shellcheck shell=bash
# The manual's scoring grader, with submissions that must not be taken for right ones.

GUARD=camas_overload_would_replace_a_missing_or_misdeclared_solution
UNDEFINED="undefined reference to \`camas(std::vector"
SCORE=(./score)

extract_examples embedding.md
cp "$TESTS"/solutions/{task.h,textbook.cpp,cost_only.cpp} .
: >empty.cpp
sed 's/long camas/long Camas/' textbook.cpp >misspelt.cpp
{ cat score.cpp && echo 'CAMAS_REQUIRE_SOLUTION;'; } >guarded.cpp

# submission NAME PARAMETER BODY
submission() {
    printf '#include "task.h"\nlong long camas(%s p, %s c, %s, %s, %s) { %s }\n' "$2" "$2" "$2" "$2" "$2" "$3" >"$1.cpp"
}
submission by_value Numbers 'return -1;'
submission zeroes 'Numbers &' 'p.assign(p.size(), 0); c = p; return 0;'

# compile_submissions COMPILER [FLAG...] also chooses what each_gets_its_due links with.
compile_submissions() {
    LINKER=("$@")
    "$@" -std=c++11 -Iprefix/include -c {score,guarded,textbook,cost_only,zeroes,empty,by_value}.cpp
}

earns() {
    exits 0 "${@:2}" <"$EXAMPLE"
    equal "$(cut -d ' ' -f 1 out)" "$1%:"
}

# each_gets_its_due LINK_ARGUMENT...
each_gets_its_due() {
    for due in textbook=100 cost_only=60 zeroes=0; do
        "${LINKER[@]}" score.o "${due%=*}.o" "$@"
        earns "${due#*=}" "${SCORE[@]}"
    done
    for refused in empty by_value; do
        exits 1 "${LINKER[@]}" score.o $refused.o "$@"
        contains err "$UNDEFINED"
    done
    # The guard lets a solution through, and refuses an overload that would take its place.
    "${LINKER[@]}" guarded.o textbook.o prefix/lib/libcamas_overload.a "$@"
    exits 1 "${LINKER[@]}" guarded.o empty.o prefix/lib/libcamas_overload.a "$@"
    contains err $GUARD
}

every_link_line() {
    install_and_move
    local cxx=${1/gcc/g}++ archive=prefix/lib/libcamas.a
    compile_submissions "$cxx"
    each_gets_its_due -o score $archive
    each_gets_its_due -o score -Lprefix/lib -Wl,-rpath,prefix/lib -lcamas
    compile_submissions "$cxx" -O1 -flto -ffunction-sections -fdata-sections -fvisibility=hidden
    each_gets_its_due -o score -static -Wl,--gc-sections $archive

    # The copies that CMake compiles must link with each other, and never with the guard.
    "${LINKER[@]}" -DCAMAS_OVERLOAD_IN_EVERY_TARGET -c prefix/include/camas_overload.cpp
    "${LINKER[@]}" "$ROOT/cpp/grader.cpp" camas_overload.o camas_overload.o $archive
    solves_example ./a.out
    exits 1 "${LINKER[@]}" -Wl,--gc-sections guarded.o empty.o camas_overload.o $archive
    contains err $GUARD
}

# Each line of the README and the manual that takes a solution is given one that is none.
documented_lines_need_a_solution() {
    install_and_move
    export PREFIX=$WORK/prefix PKG_CONFIG_PATH=$WORK/prefix/lib/pkgconfig CPATH=prefix/include LIBRARY_PATH=prefix/lib
    grep -h -e solution.cpp -e student.cpp link.sh twice.sh >lines
    extract_examples ../README.md
    cat link.sh >>lines
    mkdir cpp
    ln -s "$ROOT/cpp/grader.cpp" cpp
    ln -s "$PREFIX/lib" cpp/build
    # Cargo's own archive is what a bare `cargo build` leaves, and what a build takes if it cannot seal.
    ln -s "$BUILD"/cargo-capi/*/release/libcamas.a unsealed.a
    echo "g++ cpp/grader.cpp student.cpp unsealed.a" >>lines
    equal "$(wc -l <lines)" 4
    for refused in empty misspelt; do
        tee solution.cpp student.cpp <$refused.cpp >cpp/call_library.cpp
        cp task.h cpp
        while read -r line; do
            exits 1 sh -c "$line"
            contains err "$UNDEFINED"
        done <lines
    done
}

every_cmake_target() {
    install_and_move
    cat >CMakeLists.txt <<'CMAKE'
cmake_minimum_required(VERSION 3.18)
project(consumer CXX)
find_package(camas 1.4 REQUIRED)
add_library(empty OBJECT empty.cpp)
add_library(textbook OBJECT textbook.cpp)
set(graders score score guarded guarded)
set(libraries static shared overload overload_static)
foreach(grader library IN ZIP_LISTS graders libraries)
  # The programs get no copy of the overload's source from such a library.
  add_library(score_${library} STATIC ${grader}.cpp)
  target_link_libraries(score_${library} PRIVATE camas::${library})
  foreach(solution empty textbook)
    add_executable(${solution}_${library})
    target_link_libraries(${solution}_${library} PRIVATE ${solution} score_${library})
  endforeach()
endforeach()
add_executable(direct_overload guarded.cpp empty.cpp)
target_link_libraries(direct_overload PRIVATE camas::overload)
CMAKE
    cmake -S . -B consumer -G "Unix Makefiles" "-DCMAKE_PREFIX_PATH=$WORK/prefix"
    for library in static shared; do
        cmake --build consumer --target textbook_$library
        earns 100 consumer/textbook_$library
        exits 2 cmake --build consumer --target empty_$library
        contains err "$UNDEFINED"
    done
    for program in empty_overload empty_overload_static direct_overload; do
        exits 2 cmake --build consumer --target $program
        contains err $GUARD
    done
}

endless_calls_and_bad_cases() {
    # To record all these calls would take 800 MB.
    submission endless 'Numbers &' 'for (int call = 0; call < 100000000; ++call) { asignar(1, 1); } return 22;'
    "$CXX" -O1 -I"$ROOT/include" score.cpp endless.cpp "$BUILD/libcamas.a" -o score
    (ulimit -v 100000 && earns 60 ./score)
    contains out "more calls than patients"

    # This solution would never return from a cycle.
    "$CXX" -I"$ROOT/include" score.cpp textbook.cpp "$BUILD/libcamas.a" -o score
    (ulimit -v 100000 && exits 1 ./score <<<"4 0 0 0 0 0 0 0 0 1 2 1 2 3 1 3 1 1")
    contains err "tree"
}
