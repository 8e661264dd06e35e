#!/usr/bin/env bash
# Checks that each folder of a harness (default: ours) includes only from the layers below its own.
# The layers are the table in docs/development.md, from the top down.
set -euo pipefail
harness=${1:-harness}

declare -A depth
number=0
while read -r row; do
    number=$((number + 1))
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    for folder in $(grep -o '`[a-z]*`' <<<"$row" | tr -d '`'); do
        depth[$folder]=$number
    done
done < <(sed -n '/^| layer |/,/^$/p' "$(dirname "$0")/../docs/development.md" | cut -d '|' -f 3)

status=0
for path in "$harness"/*/; do
    folder=$(basename "$path")
    if [ -z "${depth[$folder]:-}" ]; then
        echo "$path is in no layer of docs/development.md"
        status=1
        continue
    fi
    while IFS=: read -r file line text; do
        [[ $text =~ [\"\<](\.\./|harness/)*([a-z]+)/ ]] || continue
        other=${BASH_REMATCH[2]}
        if [ "$other" = fuzz ] ||
            { [ "$other" != "$folder" ] && [ "${depth[$other]:-99}" -le "${depth[$folder]}" ]; }; then
            echo "$file:$line: $folder includes from $other, which is not below it"
            status=1
        fi
    done < <(grep -rHn '^ *# *include' "$path")
done
exit $status
