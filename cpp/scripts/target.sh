#!/bin/sh
# target.sh BUILD decides each fact about the target, for make and CMake both, from cargo's
# settings and CXX. It records them in BUILD/target.txt, which it touches only when they change.
# shellcheck source=cpp/scripts/common.sh
. "$(dirname "$0")/common.sh"
use_build_folder "$1"

# `sudo make install` seldom finds the right Rust, and has nothing left to build.
if [ -e "$build/target.txt" ]; then (check_rust) 2>/dev/null || exit 0; else check_rust; fi
host=$(run_cargo -vV | sed -n 's/^host: //p')

pointer_size=$(with_flags "$CXXFLAGS" cxx -dM -E -x c++ /dev/null | sed -n 's/^#define __SIZEOF_POINTER__ //p')
[ -n "$pointer_size" ] || fail "cannot run the C++ compiler as \"$CXX${CXXFLAGS:+ $CXXFLAGS}\": check CXX and CXXFLAGS"
# The compiler's target, as Rust spells it.
compiled_for=$(cxx -dumpmachine | sed -E "s/^arm64/aarch64/; s/^amd64/x86_64/; s/^ppc/powerpc/
    s/^riscv64-/riscv64gc-/; $([ "$pointer_size" = 8 ] || echo 's/^x86_64/i686/')
    s/-.*(mingw|windows).*/-pc-windows-gnu/; s/-.*darwin.*/-apple-darwin/
    s/-(.*-)?linux/-unknown-linux/; s/linux\$/linux-gnu/")

# A triple's processor and system, without the variants that link together.
family() { echo "$1" | sed -E 's/^i.86/x86/; s/^arm[^-]*/arm/; s/-.*(linux|windows|darwin).*/ \1/; s/-.*//'; }

triple=${CARGO_BUILD_TARGET:-$(ask_cargo config get build.target --format json-value | tr -d '[]"')}
case $triple in
*,*) fail "cargo's build.target names several targets, $triple: pick one with CARGO_BUILD_TARGET" ;;
host-tuple) triple=$host ;;
'') if [ "$(family "$compiled_for")" = "$(family "$host")" ]; then triple=$host; else triple=$compiled_for; fi ;;
esac
[ "$(family "$triple")" = "$(family "$compiled_for")" ] ||
    fail "cargo builds for $triple, but $CXX compiles for $compiled_for: name the right one with CXX"

package=$(run_cargo pkgid --quiet)
version=${package##*[#@]}
major=${version%%.*}
# The shared library has a name to link with, and one to load by, which is that of its file.
case $triple in
*-windows-gnu*)
    format=pe exe=.exe soname_flag=
    link_name=libcamas.dll.a load_name=camas.dll
    ;;
*-windows-*) fail "$triple is not supported: use the toolchain for x86_64-pc-windows-gnu" ;;
*-apple-*)
    format=mach-o exe='' soname_flag=-Wl,-install_name,@rpath/libcamas.$major.dylib
    link_name=libcamas.dylib load_name=libcamas.$major.dylib
    ;;
*)
    format=elf exe='' soname_flag=-Wl,-soname,libcamas.so.$major
    link_name=libcamas.so load_name=libcamas.so.$major
    ;;
esac

# A static link needs the static runtimes, and most sanitizers refuse it or make a program that crashes.
probe=$build/probe
mkdir -p "$probe/src"
echo 'int main() { delete new int; }' >"$probe/static.cpp"
static_flag=-static
{ with_flags "$CXXFLAGS" with_flags "${LDFLAGS-}" cxx -static "$probe/static.cpp" -o "$probe/static$exe" &&
    { [ "$triple" != "$host" ] || "$probe/static$exe"; }; } 2>"$probe/log" || static_flag=

decided=$(cksum <"$0" && echo "$version $triple $CXX $static_flag")
[ -e "$build/target.txt" ] && [ "$(cat "$build/target.key")" = "$decided" ] && exit 0
rm -f "$build/target.txt" "$build/cross-linker"
[ -n "$static_flag" ] || echo "camas: -static does not work here, so this corrector will not suit a judge" >&2

# A cross build links with CXX. Where that is several words, cargo needs this in its place.
if [ "$triple" != "$host" ]; then
    # shellcheck disable=SC2016 # The script that is written expands them.
    printf '#!/bin/sh\nexec $CXX "$@"\n' >"$build/cross-linker"
    chmod +x "$build/cross-linker"
fi

# Rust names the libraries that it needs only while it builds one, so build an empty one. With our
# profile, a standard library that cargo builds for it serves the real one too. The empty
# one itself does without LTO, which would take 3.5 s of this script's 4.1.
: >"$probe/src/lib.rs"
printf '%s\n' 'package = { name = "probe", edition = "2024" }' 'workspace = {}' \
    'profile.release = { codegen-units = 1, lto = true }' >"$probe/Cargo.toml"
overrule_rustflags
cargo_rustc cargo-capi --manifest-path "$probe/Cargo.toml" --crate-type staticlib -- \
    -Clto=off --print "native-static-libs=$probe/libs" 2>"$probe/log" ||
    fail "cargo cannot build for $triple:$(echo && cat "$probe/log")"
# The compiler adds its own runtime, and knows which one suits a static link.
native_libs=$(tr ' ' '\n' <"$probe/libs" | grep -vxE -e '-l(c|gcc.*|System|msvcrt|mingw.*|:.*)' | xargs)

echo "$decided" >"$build/target.key"
cat >"$build/target.txt" <<FACTS
version=$version
triple=$triple
pointer_size=$pointer_size
format=$format
exe=$exe
link_name=$link_name
load_name=$load_name
soname_flag=$soname_flag
static_flag=$static_flag
native_libs=$native_libs
FACTS
