# shellcheck shell=bash
# What the tests of a revision share: a task in v1, and ways to edit it and to revise it.

# It leaves a task of three cases in v1, whose names are not in natural order, and one more in new.in.
first_version() {
    echo '%PDF-1.4' >statement.pdf
    mkdir mine
    cp "$EXAMPLE" mine/a.in
    echo 1 101 101 >mine/b.in
    echo 1 1 1 >mine/c.in
    echo 1 2 2 >new.in
    camas package v1 statement.pdf --cases mine "$@"
}

# revise ARGUMENT... writes v2 anew.
revise() {
    rm -rf v2
    exits 0 camas package v2 statement.pdf "$@"
}

# refused WORDS ARGUMENT... fails to write v2, and leaves nothing.
refused() {
    rm -rf v2
    exits 2 camas package v2 statement.pdf "${@:2}"
    contains err "$1"
    [[ ! -e v2 ]]
}

# setting KEY VALUE gives v1's task.yaml that value.
setting() { sed -i "/^$1:/d" v1/task.yaml && echo "$1: $2" >>v1/task.yaml; }

# in_config VERSION KEY prints a value as OIA's importer has it.
in_config() {
    python3 -c 'import json, sys; print(json.dumps(json.load(sys.stdin)[sys.argv[1]]))' "$2" <"$1/config.json"
}

# configure KEY JSON gives v1's config.json that value.
configure() {
    python3 -c 'import json, sys; print(json.dumps({**json.load(sys.stdin), sys.argv[1]: json.loads(sys.argv[2])}))' \
        "$@" <v1/config.json >configured
    mv configured v1/config.json
}
