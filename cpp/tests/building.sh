# shellcheck shell=bash
# Each way to build, from a copy of the sources in a path with a space.

copy_sources
# `.ci/run` has left the dependencies ready here.
CI_CARGO=$ROOT/cpp/build/ci-cargo

# These give the folder $1 what cargo has built already, so that it compiles only what a test changes.
reuse_libraries() { mkdir -p "$1" && cp -a "$BUILD/cargo-capi" "$1"; }
reuse_builds() { reuse_libraries "$1" && cp -a "$BUILD/cargo-cli" "$1"; }

snapshot() { (cd "$1" && find . -name build -prune -o -type f -exec sha256sum {} + | sort); }

layout() { (cd "$1" && find . -mindepth 1 -printf '%p %m %l\n' | sort); }

commit_source() {
    git -C "$SOURCE" init -q -b main
    git -C "$SOURCE" add .
    git -C "$SOURCE" -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm test
}

# Sets FLAGS and LINK_FLAGS, which work only if each is read as a shell reads it.
quoted_flags() {
    mkdir "dir with space"
    echo 'static_assert(sizeof WHO == sizeof "a b; it'\''s", "");' >"dir with space/who.h"
    FLAGS="-DWHO=\"\\\"a b; it's\\\"\" -I'$WORK/dir with space' -include who.h"
    LINK_FLAGS="-L'$WORK/dir with space'"
}

# notices_a_change EVALUADOR BUILD_COMMAND...
notices_a_change() {
    sed -i 's/the number of towns/the changed source/' "$SOURCE/src/error.rs"
    "${@:2}"
    exits 1 "$1" /dev/null
    contains err "the changed source"
    is_static "$1"
}

# These steps share one build by make, and each goes on from where the one before has left it.
make_agrees_with_cmake() {
    snapshot "$SOURCE" >before
    uninstall_creates_nothing
    reuse_builds "$SOURCE/cpp/build"
    run_builds_once_with_the_users_binutils
    flags_are_expanded_and_keep_their_quotes
    input_is_found_where_make_was_typed
    install_lib_replaces_an_earlier_install
    install_leaves_nothing_to_build
    sources_are_left_alone
    install_lib_leaves_out_only_the_programs
    uninstall_leaves_no_file
    both_builds_install_the_same_tree
    both_trees_work
    is_static "$SOURCE/cpp/build/corrector"
    is_the_harness "$SOURCE/cpp/build/grader"
}

# Under sudo, a new build folder would be root's.
uninstall_creates_nothing() {
    make -C "$SOURCE/cpp" uninstall PREFIX="$WORK/nowhere"
    [[ ! -e $SOURCE/cpp/build && ! -e nowhere ]]
}

run_builds_once_with_the_users_binutils() {
    mkdir "my tools"
    ln -s "$(command -v objcopy)" "my tools"
    # Cargo would build again for another AR, so make_after_changes tries that one.
    local binutils=("LD=ld --sysroot=/" "NM=nm -B" "OBJCOPY=$WORK/my tools/objcopy")
    # A shell that came through a link keeps that path, and cargo does not.
    ln -s "$SOURCE" link
    solves_example env -C link/cpp "PWD=$WORK/link/cpp" "${binutils[@]}" make -s -j 2 run 2>steps
    # An archive that could not be sealed would add a warning.
    equal "$(cat steps)" $'  cargo  the libraries\n  c++    build/evaluador'
    exits 0 make -q -C "$SOURCE/cpp" build/evaluador
}

# As on Fedora, sh is bash, which warns at each start that the locale is not installed.
flags_are_expanded_and_keep_their_quotes() {
    mkdir bash-as-sh
    ln -s "$BASH" bash-as-sh/sh
    # shellcheck disable=SC2016 # Make expands them.
    local settings=(
        "PATH=$WORK/bash-as-sh:$PATH"
        LC_ALL=xx_XX.UTF-8
        'CXXFLAGS=-include "$(CURDIR)/tests/check.h"'
        'LDFLAGS=-Wl,-rpath,\$$ORIGIN,-Map,"$(CURDIR)/build/map"'
    )
    exits 0 env "${settings[@]}" make -C "$SOURCE/cpp" -W evaluador.cpp run V=1
    contains out "-static -Wl,-rpath,\\\$ORIGIN,-Map,\"$(cd -P "$SOURCE" && pwd)/cpp/build/map\" -o build/evaluador"
}

input_is_found_where_make_was_typed() {
    echo 1 1 1 >"my case.in"
    equal "$(make -s -C "$SOURCE/cpp" run INPUT="my case.in" | xargs)" "0 1 1"
}

install_lib_replaces_an_earlier_install() {
    local lib=library/opt/camas/lib
    # No install may change the mode of a folder that is already there.
    install -d -m 700 {"by make","by cmake",library}/opt/camas/lib
    echo earlier | tee $lib/libcamas{.a,.so.1} >/dev/null
    ln -s libcamas.so.1 $lib/libcamas.so

    make -C "$SOURCE/cpp" lib install-lib DESTDIR="$WORK/library" PREFIX=/opt/camas
    cmp $lib/libcamas.so "$SOURCE/cpp/build/libcamas.so.1"
    cmp $lib/libcamas.a "$SOURCE/cpp/build/libcamas.a"
    [[ ! -e $SOURCE/cpp/build/camas && ! -e $SOURCE/cpp/build/corrector ]]
}

install_leaves_nothing_to_build() {
    make -j 2 -C "$SOURCE/cpp" install DESTDIR="$WORK/by make" PREFIX=/opt/camas
    make -q -C "$SOURCE/cpp"
    # So it works under sudo, which finds no cargo.
    make -C "$SOURCE/cpp" install DESTDIR="$WORK/by make" PREFIX=/opt/camas CARGO=false
}

sources_are_left_alone() {
    snapshot "$SOURCE" | diff before -
}

# Prints where the package in the folder of libraries $1 says that camas::command is.
command_of() {
    rm -rf asking
    mkdir asking
    cat >asking/CMakeLists.txt <<'CMAKE'
cmake_minimum_required(VERSION 3.18)
project(asking C)
find_package(camas REQUIRED)
set(command none)
if(TARGET camas::command)
  get_target_property(command camas::command IMPORTED_LOCATION)
endif()
file(WRITE answer "${command}")
CMAKE
    cmake -S asking -B asking/build "-Dcamas_DIR=$WORK/$1/cmake/camas" >&2
    cat asking/answer
}

install_lib_leaves_out_only_the_programs() {
    diff <(layout "by make/opt/camas" | grep -v '^./bin') <(layout library/opt/camas)
    diff -r -I to_programs -x bin "by make" library
    equal "$(command_of "by make/opt/camas/lib")" "$(pwd -P)/by make/opt/camas/bin/camas"
    equal "$(command_of library/opt/camas/lib)" none
}

uninstall_leaves_no_file() {
    make -C "$SOURCE/cpp" uninstall DESTDIR="$WORK/library" PREFIX=/opt/camas
    equal "$(find library ! -type d)" ""
}

both_builds_install_the_same_tree() {
    DESTDIR="$WORK/by cmake" cmake --install "$BUILD" --prefix /opt/camas
    diff <(layout "by make/opt/camas") <(layout "by cmake/opt/camas")
    diff -r -x bin -x 'libcamas*' "by make" "by cmake"
    diff <(symbols_in "by make/opt/camas/lib") <(symbols_in "by cmake/opt/camas/lib")
}

# Lists the symbols of the libraries in a folder, without their addresses.
symbols_in() { (cd "$1" && nm -g --defined-only ./*.a && nm -D ./*.so) | cut -c 18-; }

both_trees_work() {
    for tree in "by make" "by cmake"; do
        (($(wc -c <"$tree/opt/camas/lib/libcamas.a") < 1000000))
        "$tree/opt/camas/bin/camas" generate "$tree.case" --name it --towns 1000
        "$tree/opt/camas/bin/evaluador" "$tree.case/it.in" | cmp - "by make.case/it.dat"
        equal "$("$tree/opt/camas/bin/corrector" "$tree.case"/it.{in,dat,dat})" 1.0
    done
}

# Make learns of a new folder from cargo, and is not upset when the folder goes again.
make_after_changes() {
    reuse_libraries "$SOURCE/cpp/build"
    make -C "$SOURCE/cpp" run
    mkdir -p "$SOURCE/src/new/deep"
    touch "$SOURCE/src/new/deep/mod.rs"
    echo 'include!("new/deep/mod.rs");' >>"$SOURCE/src/lib.rs"
    quoted_flags
    # Only make also expands every flag, since CMake may link without a shell.
    FLAGS+=" \`echo -O1\`"
    FLAGS+=" -Dasignar=renamed_by_a_flag"
    # With these CPPFLAGS, grader could not use the precompiled overload.
    CXXFLAGS="$FLAGS -include '\$(CURDIR)/tests/check.h'" notices_a_change "$SOURCE/cpp/build/evaluador" \
        make -C "$SOURCE/cpp" run build/grader "LDFLAGS=$LINK_FLAGS" CPPFLAGS=-D_GLIBCXX_DEBUG "AR=env ar"
    # The overload was compiled again, with the new flags.
    nm "$SOURCE/cpp/build/libcamas_overload.a" >symbols
    contains symbols renamed_by_a_flag
    local is_fresh=(make -q -C "$SOURCE/cpp" build/libcamas.a)
    exits 0 "${is_fresh[@]}"
    exits 1 "${is_fresh[@]}" -W ../src/new/deep/mod.rs
    exits 1 "${is_fresh[@]}" -W ../include/camas_overload.cpp
    rm -r "$SOURCE/src/new"
    exits 1 "${is_fresh[@]}"
}

# No list names the new file, and there is no C++ compiler.
make_header() {
    cp -r "$ROOT"/{cbindgen.toml,tests} "$SOURCE"
    echo 'mod added;' >>"$SOURCE/src/ffi/mod.rs"
    echo '/** It is new. */ #[unsafe(no_mangle)] pub extern "C" fn camas_added() {}' >"$SOURCE/src/ffi/added.rs"
    mkdir -p "$CI_CARGO" "$SOURCE/cpp/build"
    ln -s "$CI_CARGO" "$SOURCE/cpp/build/cargo-header"
    CARGO_INCREMENTAL=0 make -C "$SOURCE/cpp" header CXX=false
    exits 1 diff "$ROOT/include/camas.h" "$SOURCE/include/camas.h"
    equal "$(grep '^[<>] .' out | xargs)" "> // It is new. > void camas_added(void);"
}

cmake_with() {
    local -A generators=([make]="Unix Makefiles" [ninja]=Ninja)
    local folder=$SOURCE/cpp/build/cmake
    reuse_builds "$folder"
    cmake -S "$SOURCE/cpp" -B "$folder" -G "${generators[$1]}"
    cmake --build "$folder" --parallel 4 --target grader evaluador corrector camas_command
    (cd "$folder" && "$(dirname "$CMAKE")/ctest" --no-tests=error -R evaluador_arguments)
    compare_with_own_evaluator "$folder"
    notices_a_change "$folder/evaluador" cmake --build "$folder" --target evaluador
    quoted_flags
    cmake "$folder" "-DCMAKE_CXX_FLAGS=$FLAGS" "-DCMAKE_EXE_LINKER_FLAGS=$LINK_FLAGS" -DBUILD_TESTING=OFF
    cmake --build "$folder" --target grader
    solves_example "$folder/grader"
    is_static "$folder/grader"
    cmake --build "$folder" --target clean
    equal "$(find "$folder" -name 'cargo-*' -o -name 'libcamas*' -o -name evaluador)" ""
}

# `make compare` builds in the folder $1. Here it runs one comparison, on two of the suite's cases.
compare_with_own_evaluator() {
    local compare=(env "PATH=$PATH:$(dirname "$CMAKE")" make -C "$SOURCE/cpp" compare)
    mkdir "$1/tests/cases"
    cp "$BUILD"/tests/cases/S456E{01,24}.* "$1/tests/cases"
    echo 'set(CTEST_CUSTOM_TESTS_IGNORE compare.generate_cases compare.independent_solution_and_check
        compare.past_the_contest_bounds compare.loose_layouts)' >"$1/CTestCustom.cmake"

    exits 2 "${compare[@]}" EVALUATOR="my evaluator.cpp"
    contains err "Found no evaluator's source"

    sed "s/<< ' ' <</<< (n == 4 ? \" \" : \"  \") <</" "$ROOT/cpp/grader.cpp" >"my evaluator.cpp"
    exits 2 "${compare[@]}" EVALUATOR="my evaluator.cpp"
    contains err "Comparing evaluador with $(pwd -P)/my evaluator.cpp"
    contains out "S456E24.in: the evaluator differs from evaluador on line 2: expected"

    exits 0 "${compare[@]}"
    contains err "cpp/grader.cpp, which is not the original"
    contains out "out of 1"
    [[ ! -e $1/cargo-test ]]
}

subproject() {
    extract_examples embedding.md
    reuse_libraries consumer/_deps/camas-build
    if [[ $1 == fetch_content ]]; then
        commit_source
        build_with_every_target "$(cat fetch_content.cmake)" "-DCAMAS_URL=file://${SOURCE// /%20}" \
            "-DCAMAS_COMMIT=$(git -C "$SOURCE" rev-parse HEAD)"
        equal "$(git -C consumer/_deps/camas-src status --porcelain)" ""
    else
        snapshot "$SOURCE" >before
        write_cargo_that_notes_its_folder
        # CMake's Makefiles link without a shell, which could not read these flags.
        build_with_every_target "add_subdirectory(\"$SOURCE/cpp\" _deps/camas-build)" \
            -G "Unix Makefiles" "-DCMAKE_EXE_LINKER_FLAGS=-Wl,-( -lm -Wl,-)" "-DCAMAS_CARGO=$WORK/noting-cargo"
        contains consumer/_deps/camas-build/target.txt static_flag=-static
        # In any other folder, rustup would not see a Rust that was chosen for the checkout.
        equal "$(sort -u cargos-folders)" "$(realpath "$SOURCE")"
        sources_are_left_alone
        [[ ! -e $SOURCE/cpp/build ]]
    fi
    [[ ! -e consumer/_deps/camas-build/camas && ! -e consumer/_deps/camas-build/cargo-cli ]]
    ships_with_the_shared_library
}

subproject_with_ctest() {
    reuse_builds tested/_deps/camas-build
    if [[ $1 == fetch_content ]]; then
        extract_examples embedding.md
        commit_source
        tests_its_grader "$(cat fetch_content.cmake)" -G Ninja "-DCAMAS_URL=file://${SOURCE// /%20}" \
            "-DCAMAS_COMMIT=$(git -C "$SOURCE" rev-parse HEAD)"
    else
        tests_its_grader "add_subdirectory(\"$SOURCE/cpp\" _deps/camas-build)" -G "Unix Makefiles"
    fi
}

write_cargo_that_notes_its_folder() {
    cat >noting-cargo <<SH
#!/bin/sh
pwd -P >>"$WORK/cargos-folders"
exec "$CARGO" "\$@"
SH
    chmod +x noting-cargo
}

install_folders() {
    extract_examples embedding.md
    reuse_builds "$SOURCE/cpp/build"
    cmake -S "$SOURCE/cpp" -B "$SOURCE/cpp/build" -DBUILD_TESTING=OFF
    cmake --build "$SOURCE/cpp/build"
    for libdir in lib64 "$WORK/elsewhere/lib/arch"; do
        local folders=(PREFIX=/usr BINDIR=tools INCLUDEDIR=include/oia "LIBDIR=$libdir" "DESTDIR=$WORK/by-make")
        make -C "$SOURCE/cpp" install "${folders[@]}"
        cmake -S "$SOURCE/cpp" -B "$SOURCE/cpp/build" -DCMAKE_INSTALL_{BINDIR=tools,INCLUDEDIR=include/oia,LIBDIR="$libdir"}
        DESTDIR=$WORK/by-cmake cmake --install "$SOURCE/cpp/build" --prefix /usr
        diff -r by-make by-cmake
        diff <(grep . "$SOURCE/cpp/build/install_manifest.txt" | sort) <(find by-cmake ! -type d -printf '/%P\n' | sort)

        [[ $libdir == /* ]] || libdir=/usr/$libdir
        read -ra flags < <(PKG_CONFIG_PATH=by-make$libdir/pkgconfig pkg-config --static --cflags --libs camas)
        "$CC" -static client.c "${flags[@]}"
        solves_example ./a.out
        cp find_package.cmake CMakeLists.txt
        cmake -S . -B consumer "-Dcamas_DIR=$WORK/by-make$libdir/cmake/camas"
        cmake --build consumer
        solves_example consumer/client
        equal "$(command_of "by-make$libdir")" "$(pwd -P)/by-make/usr/tools/camas"

        touch "by-make$libdir/libcamasother.a"
        make -C "$SOURCE/cpp" uninstall "${folders[@]}"
        equal "$(find by-make ! -type d)" "by-make$libdir/libcamasother.a"
        rm -r by-make by-cmake consumer
    done
    folders_as_people_type_them
}

# shellcheck disable=SC2088 # The tildes must reach make unexpanded.
folders_as_people_type_them() {
    local make=(env "HOME=$WORK/home" make -s -C "$SOURCE/cpp" CARGO=false)
    "${make[@]}" install PREFIX='~/.local' LIBDIR='~/libraries'
    ls home/.local/bin/camas home/libraries/libcamas.a
    "${make[@]}" install DESTDIR='~/gnu' prefix=/opt/x bindir=/b libdir=/l includedir=i
    ls home/gnu/{b/camas,l/libcamas.a,opt/x/i/camas.h}
    cp "$EXAMPLE" home/case.in
    solves_example "${make[@]}" run INPUT='~/case.in'

    DESTDIR=staged cmake --install "$BUILD" --prefix relative --strip
    local tree=staged$WORK/relative
    readelf -S "$tree"/bin/* "$tree/lib/libcamas.so" >sections
    lacks sections symtab
    solves_example "$tree/bin/evaluador"
    "$CC" client.c "-I$tree/include" "$tree/lib/libcamas.a"
}

# refuses_rust VARIABLE ANSWER GOAL, where the program in VARIABLE gives that answer to anything.
refuses_rust() {
    printf '#!/bin/sh\necho "%s" >&2\n' "$2" >"$1"
    chmod +x "$1"
    exits 2 env "$1=$WORK/$1" make -C "$SOURCE/cpp" "$3"
    contains err "needs Rust $(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$ROOT/Cargo.toml") or later, from rustup"
    contains err "$WORK/$1 says: $2"
}

old_rust() {
    refuses_rust CARGO "cargo 1.65.0" run
    refuses_rust CARGO "cargo 1.9.0" compare
    refuses_rust CARGO "error: rustup could not choose a version of cargo to run" run
    refuses_rust RUSTC "rustc 1.63.0" run
    # A folder that another Rust has built is no exception.
    cp "$BUILD/target.txt" "$SOURCE/cpp/build"
    refuses_rust CARGO "cargo 1.65.0" run
}

# The stand-in for cargo answers with the flags that CMake would get, and the refusal quotes it.
# shellcheck disable=SC2016 # Make and that script expand them.
tests_get_expanded_flags() {
    printf '#!/bin/sh\necho "$CXXFLAGS $LDFLAGS"\n' >cargo
    chmod +x cargo
    CXXFLAGS='-I$(BUILD)' LDFLAGS='-Wl,-rpath,$$ORIGIN' exits 2 make -C "$SOURCE/cpp" compare "CARGO=$WORK/cargo"
    contains err 'says: -Ibuild -Wl,-rpath,$ORIGIN'
}

# A calling Makefile may have MAKEFLAGS += -rR, and then make itself names no compiler.
without_the_variables_of_make() {
    exits 0 env -u CXX MAKEFLAGS=rR make -C "$SOURCE/cpp" -n build/grader
    contains out "g++ -std=c++11"
}

# The stand-in for cargo stops the first build, and says which flags build.rs would get.
flags_on_two_lines() {
    cat >cargo <<SH
#!/bin/sh
if [ "\$1" = rustc ]; then
    echo "it gets \$CXXFLAGS" >&2
    exit 1
fi
exec "$CARGO" "\$@"
SH
    chmod +x cargo
    CXXFLAGS=$'-O1\n-D_GLIBCXX_DEBUG' exits 2 make -C "$SOURCE/cpp" lib "CARGO=$WORK/cargo"
    contains err "it gets '-O1' '-D_GLIBCXX_DEBUG'"
    lacks err "not found"
}

# shellcheck disable=SC2016 # They are for make to expand.
variables_of_make_in_cmake() {
    reuse_libraries configured
    SDK=$WORK exits 0 cmake -S "$SOURCE/cpp" -B configured -G "Unix Makefiles" -DBUILD_TESTING=OFF \
        '-DCMAKE_CXX_FLAGS=-isystem $(SDK)' '-DCMAKE_EXE_LINKER_FLAGS=-L $(SDK)'
    equal "$(cat err)" ""
    contains configured/target.txt static_flag=-static
}

# It sees a processor of its own.
left_out_vector_code() {
    echo "flags : sse2 avx2 avx512f" >cpuinfo
    # shellcheck disable=SC2016 # The inner shell expands it.
    unshare --map-root-user --mount sh -c 'mount --bind cpuinfo /proc/cpuinfo && cmake -S "$0" -B configured' "$SOURCE/cpp"
    contains configured/tests/left_out.txt "Not run: the code that needs avx512_vbmi2"
    lacks configured/tests/left_out.txt avx2
}

# These tools are found by their names, and do not work.
broken_tools() {
    for tool in pkg-config javac clang++; do
        printf '#!/bin/sh\necho it is broken >&2\nexit 1\n' >tools/$tool
        chmod +x tools/$tool
    done
    exits 2 make -C "$SOURCE/cpp" test CARGO=no-cargo
    contains err "cargo: Rust, from rustup"
    contains err "pkg-config: apt install pkg-config"
    contains err "9 or later: apt install default-jdk-headless"
    [[ ! -e $SOURCE/cpp/build/cmake ]]

    local ctest=(env -C configured "$(dirname "$CMAKE")/ctest" -R linking.clients.clang)
    cmake -S "$SOURCE/cpp" -B configured
    contains configured/tests/left_out.txt "it is broken"
    "${ctest[@]}" -N >listed
    contains listed "(Disabled)"
    cmake configured -DCAMAS_TEST_ALL_TOOLS=ON
    "${ctest[@]}" -N >listed
    contains listed linking.clients.clang
    lacks listed Disabled
}

# With these the programs cannot be static, or the build cannot start.
cmake_settings() {
    exits 1 env -C "$SOURCE/cpp" cmake . -G "Unix Makefiles"
    contains err "cmake -S . -B ../build"
    cmp "$ROOT/cpp/Makefile" "$SOURCE/cpp/Makefile"

    # This is how the compiler of a system with no static libstdc++ behaves.
    printf '#!/bin/sh\ncase " $* " in *" -static "*) exit 1 ;; esac\nexec "%s" "$@"\n' "$CXX" >dynamic-only
    chmod +x dynamic-only
    # A compiler may be given as a list, with its arguments.
    for setting in "CXX_COMPILER=$WORK/dynamic-only;-pipe" CXX_FLAGS=-fsanitize=address; do
        exits 0 cmake -S "$SOURCE/cpp" -B configured -G "Unix Makefiles" -DBUILD_TESTING=OFF "-DCMAKE_$setting"
        contains err "corrector will not suit a judge"
        lacks configured/CMakeFiles/corrector.dir/link.txt ' -static'
        rm -r configured
    done
}

# A Windows-style clone, the host's own triple, panics that abort, a static C runtime, a linker that
# cannot seal, and a sanitizer that cannot link statically.
users_settings() {
    commit_source
    git -c core.autocrlf=true clone -q "$SOURCE" clone
    reuse_libraries clone/cpp/build
    # This one would hide a build that makes no shared library.
    rm clone/cpp/build/cargo-capi/*/release/libcamas.so
    mkdir .cargo
    printf '%s\n' 'profile.release.panic = "abort"' \
        'build.rustflags = ["-C", "panic=abort", "-C", "target-feature=+crt-static"]' \
        'build.target = "sparc64-unknown-linux-gnu"' >.cargo/config.toml
    exits 2 make -C clone/cpp run
    contains err "cargo builds for sparc64-unknown-linux-gnu, but"

    CARGO_BUILD_TARGET=$(cargo -vV | sed -n 's/^host: //p')
    export CARGO_BUILD_TARGET
    # The flags of the configuration are overruled. Below, so are the same flags in RUSTFLAGS.
    exits 0 make -C clone/cpp build/target.txt V=1
    contains err "-Cpanic=unwind -Ctarget-feature=-crt-static"

    RUSTFLAGS="-Cpanic=abort -Ctarget-feature=+crt-static" CARGO_PROFILE_RELEASE_PANIC=abort \
        LD=false CXXFLAGS=-fsanitize=address exits 0 make -s -C clone/cpp run
    equal "$(grep -c "corrector will not suit a judge" err)" 1
    contains err "cannot seal libcamas.a"
    camas check "$EXAMPLE" out
    cmp clone/cpp/build/{,cargo-capi/*/release/}libcamas.a
    "$CXX" -fsanitize=address -I"$ROOT/include" "$TESTS/cpp_client.cpp" clone/cpp/build/libcamas{_overload,}.a
    quietly ./a.out
}

# These solve only tiny cases, so they are not optimised.
as_a_crate() {
    SHARED_BUILD=(--profile test --target-dir "$CI_CARGO" --config profile.test.package.camas.opt-level=0)
    cargo_package
    git_dependency
}

cargo_package() {
    cargo package --locked --no-verify --manifest-path "$SOURCE/Cargo.toml" --target-dir packed
    tar -xf "packed/package/camas-$VERSION.crate"
    snapshot "camas-$VERSION" >before
    cargo install --locked --path "camas-$VERSION" --root installed "${SHARED_BUILD[@]}"
    solves_example installed/bin/camas solve

    reuse_libraries from-crate
    cmake -S "camas-$VERSION/cpp" -B from-crate -DBUILD_TESTING=OFF
    cmake --build from-crate --target evaluador
    solves_example from-crate/evaluador

    # This cargo finds its earlier work again after the cleaning, which spares the test a whole build.
    local made=$WORK/camas-$VERSION/cpp/build
    printf '#!/bin/sh\n[ -e "%s" ] || cp -a "%s" "%s"\nexec "%s" "$@"\n' \
        "$made/cargo-capi" "$WORK/from-crate/cargo-capi" "$made" "$CARGO" >warm-cargo
    chmod +x warm-cargo
    mkdir -p "$made/stale"
    solves_example make -s -j 2 -C "camas-$VERSION/cpp" clean run "CARGO=$WORK/warm-cargo"
    [[ ! -e $made/stale ]]
    snapshot "camas-$VERSION" | diff before -
}

git_dependency() {
    extract_examples embedding.md
    commit_source
    cargo new --vcs none consumer
    sed "s|CAMAS_URL|file://${SOURCE// /%20}|" dependency.toml >>consumer/Cargo.toml
    # With our own settings for other crates, it can use those that are built already.
    printf '%s\n' '[profile.test.package."*"]' 'opt-level = 0' 'debug = false' >>consumer/Cargo.toml
    cp main.rs consumer/src
    cp "$SOURCE/Cargo.lock" consumer
    # A home of its own keeps the clone out of the user's, and shares the downloads and settings.
    mkdir home
    find "${CARGO_HOME:-$HOME/.cargo}/" -maxdepth 1 \( -name registry -o -name 'config*' \) -exec ln -s {} home \;
    local expected=$'cost 21\n3 from 1 to 2' run=(cargo run -q --manifest-path consumer/Cargo.toml)
    equal "$(CARGO_HOME=$WORK/home "${run[@]}")" "$expected"

    # With the C ABI, the build script runs, and must leave cargo's checkout alone.
    local checkout=(home/git/checkouts/*/*)
    sed -i "s|git = \"[^\"]*\"|path = \"../${checkout[0]}\"|" consumer/Cargo.toml
    equal "$("${run[@]}" "${SHARED_BUILD[@]}" --features camas/capi)" "$expected"
    equal "$(git -C "${checkout[0]}" status --porcelain)" "?? .cargo-ok"
}
