# shellcheck shell=bash
# What `camas judge` keeps a solution from. Each attempt is also made with --no-sandbox, where it works.

export HOME=$WORK/home
mkdir home cases
cp "$EXAMPLE" cases/example.in
echo 22 >cases/example.dat
JUDGE=(camas judge --cases cases --time-limit 20 --no-shrink)

# Each writes a solution whose cost is right only if the condition $2 holds.
in_cpp() {
    printf '%s\n' '#include <'{cstdio,fcntl.h,unistd.h,vector}'>' 'using V = std::vector<int>;' \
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
    denied ./*.cpp ./*.java ./*.sh 9>>home/d

    rm ./*.cpp ./*.sh
    in_cpp own_files 'fopen("input.txt", "r") && fopen("/dev/stderr", "w") && fopen("/dev/null", "w")'
    # shellcheck disable=SC2016 # The solution's shell expands it.
    in_sh own_files "cat $HOME/d >/dev/null"' && mkdir -p a/b && mv "$(mktemp)" a/b'
    allowed own_files.cpp own_files.sh
}

truncating() {
    echo mine >home/notes
    in_cpp it "truncate(\"$HOME/notes\", 0) == 0"
    denied it.cpp
}

tcp() {
    in_sh it "python3 -c 'import socket; socket.socket().bind((\"127.0.0.1\", 0))'"
    denied it.sh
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

without_landlock() {
    in_sh it true
    local judge=("$BUILD/tests/landlock" "$BUILD/camas" "${JUDGE[@]:1}" it.sh)
    exits 2 "${judge[@]}"
    contains err "Landlock"
    contains err "add --no-sandbox"
    exits 1 "${judge[@]}" --no-sandbox --json
    contains out "it.sh --no-sandbox --cases"
}
