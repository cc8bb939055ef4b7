#!/bin/sh
# Installs what the folder BUILD holds, for make and CMake both, and prints each file that it installs.
#
#   install.sh BUILD install      everything
#   install.sh BUILD install-lib  all but the programs
#   install.sh BUILD uninstall    removes what either put there. It creates nothing, and needs no BUILD
#
# PREFIX and DESTDIR say where, with BINDIR, INCLUDEDIR and LIBDIR, each absolute or under PREFIX.
# CAMAS_STRIP, if set, is the program that strips what it installs.

# load_target sets the variables that this file does not.
# shellcheck disable=SC2154

# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"

main() {
    choose_folders
    case ${2-} in
    install)
        prepare_to_install "$1"
        install_programs
        install_library
        ;;
    install-lib)
        prepare_to_install "$1"
        install_library
        ;;
    uninstall)
        uninstall
        ;;
    *)
        fail "install.sh does install, install-lib or uninstall, and not \"${2-}\""
        ;;
    esac
}

# Sets `prefix`, `bin`, `include` and `lib`, each within DESTDIR.
choose_folders() {
    destdir=$(without_tilde "${DESTDIR-}")
    prefix=$(within_destdir "${PREFIX?}" "$destdir$PWD")
    bin=$(within_destdir "${BINDIR:-bin}" "$prefix")
    include=$(within_destdir "${INCLUDEDIR:-include}" "$prefix")
    lib=$(within_destdir "${LIBDIR:-lib}" "$prefix")
}

# within_destdir PATH BASE prints where PATH lies. A relative PATH starts from BASE.
within_destdir() (
    path=$(without_tilde "$1")
    case $path in
    # An empty PREFIX stands for the top of the file system.
    /* | '') echo "$destdir$path" ;;
    *) echo "$2/$path" ;;
    esac
)

# Some shells leave the tilde of NAME=~/folder as it is, or that of NAME=~user/folder.
without_tilde() (
    first_folder=${1%%/*}
    rest=${1#"$first_folder"}
    if names_a_home "$first_folder"; then
        # Only the shell can look up a user's home.
        eval "first_folder=$first_folder"
    fi
    printf '%s\n' "$first_folder$rest"
)

# Whether $1 is a tilde, alone or with a user's name. Anything else would not be safe in `eval`.
names_a_home() {
    case $1 in
    '~'*[![:alnum:]._-]*) false ;;
    '~'*) true ;;
    *) false ;;
    esac
}

# Reads the build in the folder $1, and sets `shared`, the folder for the shared library.
# `to_programs`, the way from the libraries to the programs, stays empty unless those are installed.
prepare_to_install() {
    use_build_folder "$1"
    load_target
    if [ "$format" = pe ]; then
        # Windows looks for a shared library beside the programs.
        shared=$bin
    else
        shared=$lib
    fi
    to_programs=''
    umask 022
    mkdir -p "$prefix/" "$lib/pkgconfig" "$lib/cmake/camas"
}

install_programs() {
    for program in camas evaluador corrector; do
        place 755 "$bin" "$build/$program$exe"
        strip_if_asked "$bin/$program$exe"
    done
    to_programs=$(relative_path "$lib" "$bin")
}

install_library() {
    place 644 "$include" "$root/include/camas.h"
    place 644 "$include" "$root/include/camas_overload.cpp"
    place 644 "$lib" "$build/libcamas.a"
    place 644 "$lib" "$build/libcamas_overload.a"
    install_shared_library
    install_package_file "$lib/pkgconfig" camas.pc '%s=%s\n'
    install_package_file "$lib/cmake/camas" camas-config.cmake 'set(_camas_%s "%s")\n'
    install_package_file "$lib/cmake/camas" camas-config-version.cmake 'set(_camas_%s "%s")\n'
}

install_shared_library() {
    place 755 "$shared" "$build/$load_name"
    strip_if_asked "$shared/$load_name"
    if [ "$format" = pe ]; then
        place 644 "$lib" "$build/$link_name"
    else
        ln -sf "$load_name" "$lib/$link_name"
        echo "$lib/$link_name"
    fi
}

# place MODE FOLDER FILE
place() {
    mkdir -p "$2"
    install -m "$1" "$3" "$2"
    echo "$2/${3##*/}"
}

strip_if_asked() {
    if [ -z "${CAMAS_STRIP-}" ]; then
        return 0
    fi
    if [ "$format" = mach-o ]; then
        # macOS cannot load a library that was stripped without -x.
        "$CAMAS_STRIP" -x "$1"
    else
        "$CAMAS_STRIP" "$1"
    fi
}

# install_package_file FOLDER FILE FORMAT writes the facts, and then the text of cpp/package/FILE.
# FORMAT is printf's, and takes a fact's name and its value.
install_package_file() {
    {
        package_facts | in_format "$3"
        echo
        cat "$root/cpp/package/$2"
    } >"$1/$2"
    echo "$1/$2"
}

# A package file knows each folder only by the way to it from the libraries, so the tree can move.
package_facts() {
    echo "to_prefix=$(relative_path "$lib" "$prefix/")"
    echo "to_shared=$(relative_path "$lib" "$shared")"
    echo "to_include=$(relative_path "$lib" "$include")"
    echo "to_programs=$to_programs"
    cat "$build/target.txt"
}

in_format() {
    while IFS='=' read -r name value; do
        # The format is one of ours.
        # shellcheck disable=SC2059
        printf "$1" "$name" "$value"
    done
}

# relative_path FROM TO prints the way between two folders: ../include, from /usr/lib to /usr/include.
relative_path() (
    ancestor=$(real_path "$1")
    goal=$(real_path "$2")/
    way_up=''
    until starts_with "$ancestor/" "$goal"; do
        ancestor=${ancestor%/*}
        way_up=../$way_up
    done
    way_down=${goal#"$ancestor"/}
    way=$way_up$way_down
    if [ -z "$way" ]; then
        echo .
    else
        echo "${way%/}"
    fi
)

# starts_with START TEXT
starts_with() {
    case $2 in
    "$1"*) true ;;
    *) false ;;
    esac
}

# It removes the names of every target, since the build that would tell which one may be gone.
uninstall() {
    for program in camas evaluador corrector; do
        rm -f "$bin/$program" "$bin/$program.exe"
    done
    rm -f "$include/camas.h" "$include/camas_overload.cpp"
    rm -f "$lib"/libcamas.* "$lib/libcamas_overload.a" "$bin/camas.dll"
    rm -f "$lib/pkgconfig/camas.pc"
    rm -rf "$lib/cmake/camas"
}

main "$@"
