# shellcheck shell=bash
# What `camas judge` keeps a solution from. Each attempt is also made with --no-sandbox, where it works.

export HOME=$WORK/home
mkdir home cases
cp "$EXAMPLE" cases/example.in
echo 22 >cases/example.dat
JUDGE=(camas judge --cases cases --time-limit 20 --no-shrink)

# Each writes a solution whose cost is right only if the condition $2 holds.
in_cpp() {
    printf '%s\n' '#include <'{cerrno,cstdio,fcntl.h,sys/{socket,stat,xattr}.h,unistd.h,utime.h,vector}'>' \
        'using V = std::vector<int>;' \
        "long long camas(V &, V &, V &, V &, V &) { return $2 ? 22 : 0; }" >"$1.cpp"
}
in_java() {
    printf '%s\n' 'import java.io.*; public class camas {' \
        'static boolean opens(String name) { try { new FileReader(name); return true; } catch (IOException e) { return false; } }' \
        "static long camas(int[] p, int[] c, int[] a, int[] b, int[] l) throws IOException { return $2 ? 22 : 0; } }" >"$1.java"
}
in_sh() {
    printf '#!/bin/bash\nif %s; then echo 22; else echo 0; fi\n' "$2" >"$1.sh"
    chmod +x "$1.sh"
}

# each_gets VERDICT ARGUMENT...
each_gets() {
    exits 1 "${JUDGE[@]}" --json "${@:2}"
    equal "$(sed -n 's/.*"verdict": "\(.*\)".*/\1/p' out | sort -u)" "$1" || { cat out && return 1; }
    lacks out '"compile_error": "'
}

allowed() { each_gets cost-only "$@"; }
denied() { each_gets wrong "$@" && allowed "$@" --no-sandbox; }

files() {
    touch home/{a,b,c,d}
    in_cpp reads_the_answer "fopen(\"$WORK/cases/example.dat\", \"r\")"
    in_cpp removes "remove(\"$HOME/a\") == 0"
    in_cpp writes_in_its_folder 'fopen("memo.txt", "w")'
    in_cpp writes_its_input 'fopen("input.txt", "a")'
    in_cpp writes_to_what_the_shell_left 'write(9, "x", 1) == 1'
    in_java reads_the_answer "opens(\"$WORK/cases/example.dat\")"
    in_java removes "new File(\"$HOME/b\").delete()"
    in_sh removes "rm $HOME/c"
    in_sh appends "echo >>$HOME/d"
    in_sh links "ln $HOME/d mine"
    in_sh reads_the_answer "grep -q 22 $WORK/cases/example.dat"
    denied ./*.cpp ./*.java ./*.sh 9>>home/d

    rm ./*.cpp ./*.sh
    in_cpp own_files 'fopen("input.txt", "r") && fopen("/dev/stderr", "w") && fopen("/dev/null", "w")'
    # shellcheck disable=SC2016 # The solution's shell expands it.
    in_sh own_files 'grep -q own "$0" && mkdir -p ~/a/b && mv "$(mktemp)" a/b'
    # shellcheck disable=SC2016 # The solution's shell expands it.
    in_sh systems_path '[[ $PATH == /usr/local/bin:/usr/bin:* ]]'
    sed -i '1s|/bin/|/usr/bin/env |' systems_path.sh
    allowed own_files.{cpp,sh} systems_path.sh
}

# keeps_the_secret ARGUMENT..., where the report quotes the word "secreto" only with --no-sandbox.
# It leaves the report of the confined run in the file out.
keeps_the_secret() {
    TOKEN=secreto exits 1 "${JUDGE[@]}" --json "$@" --no-sandbox
    contains out secreto
    TOKEN=secreto exits 1 "${JUDGE[@]}" --json "$@"
    lacks out secreto
}

secrets_in_a_script() {
    echo secreto >home/notes
    # shellcheck disable=SC2016 # The solution's shell expands them. The last is for a judge run as root.
    for printed in "$HOME/notes" '<<<"$TOKEN"' '/proc/$PPID/environ'; do
        in_sh it "grep -ao 'secr[a-z]*' $printed >&2; exit 1"
        keeps_the_secret it.sh
    done
}

secrets_in_a_source() {
    echo secreto >home/notes
    printf '#line 1 "%s"\nint a = b;\n' "$HOME/notes" >quotes_a_file.cpp
    printf '#include "%s"\n' "$HOME/notes" >includes_a_file.cpp
    # Clang quotes only the source, so these are for GCC.
    CXX=g++ keeps_the_secret quotes_a_file.cpp
    CXX=g++ keeps_the_secret includes_a_file.cpp
    contains out "it includes notes, which CMS would not have"
}

# No variable is quoted, and neither is the line that the judge itself adds to an error in a template.
secrets_after_a_line_directive() {
    echo secreto >home/notes
    printf '#line 1 "/proc/self/environ"\nint a = b;\n' >quotes_variables.cpp
    printf '#include <set>\nstruct T {};\n#line 1 "%s"\nstd::set<T> s{{}, {}};\n' "$HOME/notes" >template.cpp
    # GCC quotes only the first line of the variables, so the secret comes first.
    JUDGE=(env -i TOKEN=secreto PATH="$PATH" "${JUDGE[@]}")
    keeps_the_secret quotes_variables.cpp
    lacks out PATH=

    exits 1 "${JUDGE[@]}" --json template.cpp
    contains out "$HOME/notes:1:"
    lacks out secreto
    # Without the directive, that line is the solution's own, and is quoted.
    sed -i -e /^#line/d -e '$s|$| // secreto|' template.cpp
    exits 1 "${JUDGE[@]}" --json template.cpp
    contains out secreto
}

# The home folder looks like an installation, but a header in CXX is no program, whatever its mode.
secrets_near_a_header() {
    mkdir home/{bin,lib,project}
    echo secreto >home/lib/notes
    install /dev/stdin home/project/mine.h <<<'// Mine.'
    printf '#line 1 "%s"\nint a = b;\n' "$HOME/lib/notes" >it.cpp
    CXX="g++ -include $HOME/project/mine.h" keeps_the_secret it.cpp
    contains out "$HOME/lib/notes:1:"
}

# It sees a /usr of its own, which has the cases in src, and a link to them beside it.
cases_under_usr() {
    mkdir -p usr/src real
    cp -r cases usr/src
    ln -s "$WORK/cases" usr/link
    cat >with_its_usr <<'SH'
mount --rbind /usr real
for part in bin lib lib64 local share; do
    mkdir -p usr/$part
    [ ! -d real/$part ] || mount --rbind real/$part usr/$part
done
mount --rbind usr /usr
exec "$@"
SH
    JUDGE=(unshare --map-root-user --mount sh -e with_its_usr "${JUDGE[@]}")
    in_sh in_src 'grep -q 22 /usr/src/cases/example.dat'
    in_sh by_the_link 'grep -q 22 /usr/link/example.dat'
    denied in_src.sh by_the_link.sh
}

answer_in_a_source() {
    in_cpp embeds '[] { extern char answer[]; return *answer; }()'
    printf 'asm(R"(.data; answer: .incbin "%s"; .text)");\n' "$WORK/cases/example.dat" >>embeds.cpp
    exits 1 "${JUDGE[@]}" embeds.cpp
    contains out "does not compile"
    allowed embeds.cpp --no-sandbox
}

# Landlock does not cover these. Each gives an error, and does not end the run.
system_calls() {
    echo mine >home/notes
    local notes="\"$HOME/notes\"" any=false all=true call
    for call in "chmod($notes, 0666)" "chown($notes, getuid(), -1)" "utime($notes, 0)" "truncate($notes, 0)" \
        "setxattr($notes, \"user.a\", \"\", 0, 0)" 'fchmod(0, 0666)' 'socket(AF_UNIX, SOCK_STREAM, 0)'; do
        any+=" || ($call >= 0 || errno != EPERM)"
        all+=" && ($call >= 0 || errno != EPERM)"
    done
    in_cpp any "($any)"
    in_cpp all "($all)"
    each_gets wrong any.cpp
    equal "$(stat -c %a home/notes) $(<home/notes)" "644 mine"
    allowed all.cpp --no-sandbox
}

# A new kernel's Landlock would refuse these for another file, so they are tried on the run's own output.
emptying_a_file() {
    local call index=0
    for call in 'open("output.txt", O_RDONLY | O_TRUNC)' 'open("output.txt", O_ACCMODE | O_TRUNC)' \
        'syscall(437, AT_FDCWD, "output.txt", V(6).data(), 24)'; do # This is openat2, with no flags.
        in_cpp "refused$((index += 1))" "$call >= 0"
    done
    # Only x86-64 has the older call, which the C library no longer makes.
    [[ $(uname -m) != x86_64 ]] || in_cpp refused_open 'syscall(2, "output.txt", O_TRUNC) >= 0'
    denied refused*.cpp
    in_cpp writes 'open("output.txt", O_WRONLY | O_TRUNC) >= 0 && open("output.txt", O_RDWR | O_TRUNC) >= 0'
    allowed writes.cpp
}

# advice_is COUNT ARGUMENT... counts the times that the judge names --no-sandbox as a cure.
advice_is() {
    "${JUDGE[@]}" "${@:2}" >out 2>&1 || true
    equal "$(tr '\n' ' ' <out | grep -o 'Runs are confined[^.]*add --no-sandbox' | wc -l)" "$1" || { cat out && return 1; }
}

advice() {
    cp /bin/sh home
    printf '#!%s\necho 22\n' "$HOME/sh" >cannot_start.sh
    printf '#!/bin/sh\nexec %s "$@"\n' "$HOME/sh -c 'exec g++ \"\$@\"' g++" >wrapper
    chmod +x cannot_start.sh wrapper
    in_sh crashes 'exit 1'
    in_sh wrong false
    in_cpp crashes '(__builtin_trap(), 1)'
    cp "$EXAMPLE" cases/second.in
    CXX=./wrapper advice_is 1 crashes.cpp
    advice_is 1 cannot_start.sh
    advice_is 1 crashes.sh
    advice_is 1 cannot_start.sh wrong.sh
    advice_is 1 crashes.sh crashes.sh
    advice_is 0 wrong.sh crashes.cpp
    contains out "crashed on example"
    CXX=./wrapper advice_is 0 cannot_start.sh crashes.sh crashes.cpp --no-sandbox
    contains out "cost-only on example"
    in_java right true
    JDK_JAVAC_OPTIONS=--Dropped advice_is 0 right.java
    contains out "Even the kit's empty solution does not build"
}

signals() {
    # shellcheck disable=SC2016 # The solution's shell expands it, to the judge's process.
    in_sh it 'kill -CONT $PPID'
    denied it.sh
}

# The JDK is installed straight into the home folder, and a script stands for its java.
jdk_at_home() {
    local jdk
    jdk=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p')
    mkdir -p home/{bin,lib/server} wrappers
    # The JVM finds its home from the real paths of these files.
    cp "$jdk/bin/java" home/bin
    cp "$jdk"/lib/libjli.so home/lib
    cp "$jdk"/lib/server/libjvm.so home/lib/server
    cp -rsn "$jdk"/{conf,lib} home || true
    printf '#!/bin/sh\nexec "%s" "$@"\n' "$HOME/bin/java" >wrappers/java
    chmod +x wrappers/java
    touch home/notes
    in_java is_at_home 'new File(System.getProperty("java.home"), "notes").exists()'
    in_java reads "opens(\"$HOME/notes\")"
    PATH=$WORK/wrappers:$PATH allowed is_at_home.java
    PATH=$WORK/wrappers:$PATH denied reads.java
}

# So is a compiler that cannot link statically, and whose programs load a library of its own.
compiler_at_home() {
    mkdir -p home/{bin,lib}
    echo 'int from_home() { return 1; }' | g++ -shared -fPIC -xc++ - -o home/lib/libown.so
    cat >home/bin/c++ <<SH
#!/bin/sh
case " \$* " in
*" -print-libgcc-file-name "*) echo "$HOME/lib/libown.so" ;;
*" -static "*) exit 1 ;;
*) exec g++ "\$@" -L"$HOME/lib" -Wl,-rpath,"$HOME/lib",--no-as-needed -lown ;;
esac
SH
    chmod +x home/bin/c++
    touch home/notes
    in_cpp reads "fopen(\"$HOME/notes\", \"r\")"
    CXX=$HOME/bin/c++ denied reads.cpp
}

# As under Homebrew, each helper is a link into its own package, and loads a library from another.
helpers_on_path() {
    mkdir -p brew/{bin,zip/{bin,lib}}
    echo 'int zip() { return 0; }' | g++ -shared -fPIC -xc++ - -o brew/zip/lib/libzip.so
    for helper in cc1plus as ld; do
        mkdir -p brew/$helper/{bin,libexec}
        install /dev/stdin brew/$helper/libexec/real <<SH
#!/bin/sh
exec $(command -v "$(g++ -print-prog-name=$helper)") "\$@"
SH
        g++ -xc++ - -o brew/$helper/bin/$helper -Lbrew/zip/lib -lzip -Wl,-rpath,"$WORK/brew/zip/lib" <<CPP
#include <unistd.h>
int zip();
int main(int, char **argv) { return zip() + execv("$WORK/brew/$helper/libexec/real", argv); }
CPP
        ln -s ../$helper/bin/$helper brew/bin
    done
    in_cpp right true
    CXX=g++ PATH=$WORK/brew/bin:$PATH allowed right.cpp
    # GCC does not look for its own compiler on PATH.
    mkdir own
    ln -s ../brew/cc1plus/bin/cc1plus own
    CXX="g++ -Bown/" allowed right.cpp
    # Without their files they fail, so they were the ones used.
    rm brew/{cc1plus,ld}/libexec/real
    CXX="g++ -Bown/" exits 2 "${JUDGE[@]}" right.cpp
    CXX=g++ PATH=$WORK/brew/bin:$PATH exits 2 "${JUDGE[@]}" right.cpp
}

# Like ccache 4.3, this launcher needs a folder outside its home, unless it is disabled.
compiler_with_a_cache() {
    install /dev/stdin ccache <<SH
#!/bin/sh
[ "\$CCACHE_DISABLE" ] || echo >>"$WORK/cache" || exit
exec "\$@"
SH
    in_cpp right true
    CXX="./ccache g++" allowed right.cpp
}

without_landlock() {
    in_sh it true
    local judge=("$BUILD/tests/landlock" "$BUILD/camas" "${JUDGE[@]:1}" it.sh)
    exits 2 "${judge[@]}"
    contains err "Landlock"
    contains err "add --no-sandbox"
    exits 1 "${judge[@]}" --no-sandbox --json
    contains out "it.sh --no-sandbox --cases"
}
