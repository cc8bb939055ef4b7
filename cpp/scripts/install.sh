#!/bin/sh
# install.sh BUILD install|install-lib|uninstall, for make and CMake both. It prints each file that it installs.
# PREFIX and DESTDIR say where, with BINDIR, INCLUDEDIR and LIBDIR, each absolute or under PREFIX.
# CAMAS_STRIP, if set, is the program that strips what it installs.
# shellcheck source=cpp/scripts/common.sh disable=SC2154 # load_target sets them.
. "$(dirname "$0")/common.sh"
umask 022

# Some shells leave the tilde of NAME=~/folder as it is, or that of NAME=~user/folder.
without_tilde() {
    first=${1%%/*}
    case $first in '~'*[![:alnum:]._-]*) ;; '~'*) eval "first=$first" ;; esac
    printf '%s\n' "$first${1#"${1%%/*}"}"
}

# folder PATH BASE is where PATH lies within DESTDIR. A relative PATH starts from BASE.
folder() {
    path=$(without_tilde "$1")
    case $path in /* | '') echo "$(without_tilde "${DESTDIR-}")$path" ;; *) echo "$2/$path" ;; esac
}
prefix=$(folder "${PREFIX?}" "$(folder "$PWD" '')")
bin=$(folder "${BINDIR:-bin}" "$prefix")
include=$(folder "${INCLUDEDIR:-include}" "$prefix")
lib=$(folder "${LIBDIR:-lib}" "$prefix")

if [ "$2" = uninstall ]; then
    for program in camas evaluador corrector; do rm -f "$bin/$program" "$bin/$program.exe"; done
    rm -f "$bin/camas.dll" "$include/camas.h" "$include/camas_overload.cpp" "$lib"/libcamas.* \
        "$lib/libcamas_overload.a" "$lib/pkgconfig/camas.pc"
    rm -rf "$lib/cmake/camas"
    exit
fi

# place MODE FOLDER FILE...
place() {
    mode=$1 to=$2
    shift 2
    mkdir -p "$to"
    install -m "$mode" "$@" "$to"
    for file; do
        echo "$to/${file##*/}"
        # What runs is stripped, but not the archives. macOS cannot load a library without -x.
        [ "$mode" != 755 ] || [ -z "${CAMAS_STRIP-}" ] || "$CAMAS_STRIP" ${keep_exports:+-x} "$to/${file##*/}"
    done
}

# The way from the libraries to the folder $1. The package files know no other, so the tree can move.
from_lib() {
    up='' from=$(CDPATH='' cd -P "$lib" && pwd) to=$(CDPATH='' cd -P "$1" && pwd)/
    while [ "${to#"$from"/}" = "$to" ]; do up=../$up from=${from%/*}; done
    way=$up${to#"$from"/}
    way=${way%/}
    echo "${way:-.}"
}

# package FOLDER FILE FORMAT writes each fact in FORMAT, and then the file's own text.
package() {
    {
        printf '%s=%s\n' to_prefix "$(from_lib "$prefix/")" to_shared "$(from_lib "$shared")" \
            to_include "$(from_lib "$include")" | cat - "$build/target.txt" | sed "s/\([^=]*\)=\(.*\)/$3/"
        echo
        cat "$root/cpp/package/$2"
    } >"$1/$2"
    echo "$1/$2"
}

use_build_folder "$1"
load_target
keep_exports=$([ "$format" != mach-o ] || echo yes)
# Windows looks for a shared library beside the programs.
if [ "$format" = pe ]; then shared=$bin; else shared=$lib; fi
mkdir -p "$prefix/" "$lib/pkgconfig" "$lib/cmake/camas"
[ "$2" = install-lib ] || place 755 "$bin" "$build/camas$exe" "$build/evaluador$exe" "$build/corrector$exe"
place 644 "$include" "$root/include/camas.h" "$root/include/camas_overload.cpp"
place 644 "$lib" "$build/libcamas.a" "$build/libcamas_overload.a"
# Earlier releases left a link under the name to load by, and a file named after their whole version.
# Some install programs would write through the link, and ldconfig would warn of the file.
rm -f "$shared/$load_name" "$shared/${load_name%.dylib}".[0-9]*
place 755 "$shared" "$build/$load_name"
if [ "$format" = pe ]; then
    place 644 "$lib" "$build/$link_name"
else
    ln -sf "$load_name" "$lib/$link_name"
    echo "$lib/$link_name"
fi
package "$lib/pkgconfig" camas.pc '\1=\2'
package "$lib/cmake/camas" camas-config.cmake 'set(_camas_\1 "\2")'
package "$lib/cmake/camas" camas-config-version.cmake 'set(_camas_\1 "\2")'
