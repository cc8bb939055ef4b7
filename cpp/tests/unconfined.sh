#!/bin/bash
# On a kernel without Landlock, the tests run this as `camas`. It passes on to $REAL_CAMAS.
if [[ $1 == judge && " $* " != *" --no-sandbox "* ]]; then
    set -- judge --no-sandbox "${@:2}"
fi
exec -a camas "$REAL_CAMAS" "$@"
