#!/bin/sh
# Writes each fenced block of a page that follows `<!-- file: NAME -->` to NAME, in this folder.
exec awk '
    /^<!-- file: .* -->$/ { name = $3; next }
    name && /^```/ { if (inside) { close(name); name = "" } inside = !inside; next }
    inside { print > name }
' "$1"
