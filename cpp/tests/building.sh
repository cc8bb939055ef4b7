# shellcheck shell=bash
# Each way to build, from a copy of the sources in a path with a space.

SOURCE="$WORK/source copy"
mkdir "$SOURCE"
tar -C "$ROOT" --exclude=build --exclude-caches-all --exclude-tag-all=CMakeCache.txt -cf - \
    Cargo.toml Cargo.lock build.rs cbindgen.toml README.md cpp include src | tar -C "$SOURCE" -xmf -

# Spares compiling the dependencies again. The copy is newer, so camas itself is rebuilt.
reuse_dependencies() {
    mkdir -p "$1"
    cp -a "$BUILD"/cargo-{capi,cli} "$1"
}

snapshot() { (cd "$1" && find . -name build -prune -o -type f -exec sha256sum {} + | sort); }

layout() { (cd "$1" && find . -mindepth 1 -printf '%p %m %l\n' | sort); }

commit_source() {
    git -C "$SOURCE" init -q -b main
    git -C "$SOURCE" add .
    git -C "$SOURCE" -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm test
}

# notices_a_change EVALUADOR BUILD_COMMAND...
notices_a_change() {
    sed -i 's/the end of the text/the changed source/' "$SOURCE/src/text/scanner.rs"
    "${@:2}"
    exits 1 "$1" /dev/null
    contains err "the changed source"
}

make_agrees_with_cmake() {
    snapshot "$SOURCE" >before
    reuse_dependencies "$SOURCE/cpp/build"
    solves_example make -s -j 2 -C "$SOURCE/cpp" run
    echo 1 1 1 >"my case.in"
    equal "$(make -s -C "$SOURCE/cpp" run INPUT="my case.in" | xargs)" "0 1 1"
    # Neither may change a folder that is already there.
    install -d -m 700 "by "{make,cmake}/opt/camas/lib
    make -j 2 -C "$SOURCE/cpp" install DESTDIR="$WORK/by make" PREFIX=/opt/camas
    make -q -C "$SOURCE/cpp"
    snapshot "$SOURCE" | diff before -

    DESTDIR="$WORK/by cmake" cmake --install "$BUILD" --prefix /opt/camas
    diff <(layout "by make/opt/camas") <(layout "by cmake/opt/camas")
    diff -r -x bin -x 'libcamas*' "by make" "by cmake"
    for tree in "by make" "by cmake"; do
        (cd "$tree/opt/camas/lib" && nm -g --defined-only ./*.a && nm -D ./*.so) | cut -c 18- >"$tree.symbols"
        (($(wc -c <"$tree/opt/camas/lib/libcamas.a") < 1000000))
        "$tree/opt/camas/bin/camas" generate "$tree.case" --name it --towns 1000
        "$tree/opt/camas/bin/evaluador" "$tree.case/it.in" | cmp - "by make.case/it.dat"
        equal "$("$tree/opt/camas/bin/corrector" "$tree.case"/it.{in,dat,dat})" 1.0
    done
    diff "by make.symbols" "by cmake.symbols"
    notices_a_change "$SOURCE/cpp/build/evaluador" make -C "$SOURCE/cpp" run
}

cmake_with() {
    local -A generators=([make]="Unix Makefiles" [ninja]=Ninja)
    reuse_dependencies "my build"
    cmake -S "$SOURCE/cpp" -B "my build" -G "${generators[$1]}"
    cmake --build "my build" --parallel 4
    (cd "my build" && "$(dirname "$CMAKE")/ctest" --no-tests=error -R evaluador_arguments)
    notices_a_change "my build/evaluador" cmake --build "my build" --target evaluador
}

subproject() {
    extract_examples embedding.md
    commit_source
    reuse_dependencies consumer/_deps/camas-build
    if [[ $1 == fetch_content ]]; then
        build_with_every_target "$(cat fetch_content.cmake)" "-DCAMAS_URL=file://${SOURCE// /%20}"
        equal "$(git -C consumer/_deps/camas-src status --porcelain)" ""
    else
        build_with_every_target "add_subdirectory(\"$SOURCE/cpp\" _deps/camas-build)"
        equal "$(git -C "$SOURCE" status --porcelain)" ""
    fi
}

unsealed_archive() {
    reuse_dependencies "$SOURCE/cpp/build"
    LD=false exits 0 make -s -C "$SOURCE/cpp" run
    contains err "cannot seal libcamas.a"
    camas check "$EXAMPLE" out
    cmp "$SOURCE"/cpp/build/{,cargo-capi/release/}libcamas.a
}

cargo_package() {
    cargo package --locked --no-verify --manifest-path "$SOURCE/Cargo.toml" --target-dir packed
    tar -xf "packed/package/camas-$VERSION.crate"
    snapshot "camas-$VERSION" >before
    cargo install --locked --debug --path "camas-$VERSION" --root installed --target-dir target
    snapshot "camas-$VERSION" | diff before -
    exits 0 installed/bin/camas validate "$EXAMPLE"
    contains out "subtasks 4 5 6"
}

git_dependency() {
    extract_examples embedding.md
    commit_source
    # A home of its own keeps the clone out of the user's, and shares the downloads and settings.
    mkdir home
    find "${CARGO_HOME:-$HOME/.cargo}/" -maxdepth 1 \( -name registry -o -name 'config*' \) -exec ln -s {} home \;
    export CARGO_HOME=$WORK/home
    cargo new --vcs none consumer
    sed "s|CAMAS_URL|file://${SOURCE// /%20}|" dependency.toml >>consumer/Cargo.toml
    cp main.rs consumer/src
    cp "$SOURCE/Cargo.lock" consumer
    for features in "" camas/capi; do
        equal "$(cargo run -q --manifest-path consumer/Cargo.toml --features "$features")" \
            $'cost 21\n3 from 1 to 2'
    done
    equal "$(git -C home/git/checkouts/*/* status --porcelain)" "?? .cargo-ok"
}
