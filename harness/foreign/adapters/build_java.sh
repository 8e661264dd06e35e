#!/usr/bin/env bash
# Compiles a Java file and what it uses, and writes the script that starts its adapter.
# foreign/builders.c says how it is called.
set -euo pipefail
classes=$SXL_OUT.classes adapter=$SXL_OUT.adapter report=$SXL_OUT.report
mkdir -p "$classes" "$adapter"
javac=()
eval "javac=($SXL_COMPILER)"
java=$(dirname "$(realpath "$(command -v "${javac[0]}")")")/java
javac+=(-J-XX:TieredStopAtLevel=1 -J-Duser.language=en -g -nowarn -encoding UTF-8)

package=$(sed -n 's/^\(\xef\xbb\xbf\)\?\s*package\s\+\([A-Za-z0-9_.]*\).*/\2/p' "$SXL_SOURCE" | head -n 1)
root=${SXL_SOURCE%/*}
root=${root%/"${package//./\/}"}
resources=("$root")
[[ $root != */java || ! -d ${root%/*}/resources ]] || resources=("${root%/*}/resources" "$root")

# Prints a search path with a colon before each entry, and so that it holds in any folder.
absolute() {
    local entries entry
    IFS=: read -ra entries <<<"$1"
    for entry in "${entries[@]}"; do
        [[ $entry == /* ]] || entry=$PWD/$entry
        printf :%s "$entry"
    done
}

# Search paths are joined with ours, and the options that the run needs too are noted in `settings`.
libraries=$(absolute "${CLASSPATH:-}") modules='' sources='' options=() settings=()
while [ $# -gt 0 ]; do
    case $1 in
    --class-path=* | --source-path=* | --module-path=* | --add-modules=* | --add-exports=* | --add-opens=* | --add-reads=*)
        set -- "${1%%=*}" "${1#*=}" "${@:2}"
        continue
        ;;
    -cp | -classpath | --class-path) libraries=$(absolute "$2")$libraries && shift ;;
    -sourcepath | --source-path) sources=$(absolute "$2") && shift ;;
    -p | --module-path) modules=$(absolute "$2") && options+=("$1" "$2") && shift ;;
    --add-modules | --add-exports | --add-opens | --add-reads) options+=("$1" "$2") && settings+=("$1" "$2") && shift ;;
    --enable-preview) options+=("$1") && settings+=("$1") ;;
    *) options+=("$1") ;;
    esac
    shift
done

# In CLASS.METHOD, the class may have a file of its own that the named one does not use.
named=("$SXL_SOURCE")
neighbour=${SXL_SOURCE%/*}/${SXL_FUNCTION%%[.(]*}.java
[ ! -f "$neighbour" ] || named+=("$neighbour")

# Our options come last, so that all output stays here and no compiled class stands in for a source.
"${javac[@]}" -proc:none -cp "$adapter" -d "$adapter" "${0%/*}"/Sxl*.java &
status=0
"${javac[@]}" "${options[@]}" -verbose -Xprefer:source -implicit:class -d "$classes" -s "$classes" -h "$classes" \
    -sourcepath "$root$sources" -cp "$classes$libraries" "${named[@]}" 2>"$report" || status=2
grep -av '^\[.*\]$' "$report" || true
wait $! && [ $status = 0 ] || exit 2

# javac names what it has read, and its class path has the jars that only the run may open.
if [ -n "${SUFFIXLAB_FILES:-}" ]; then
    {
        sed -n -e 's/^\[parsing started DirectoryFileObject\[\(.*\):\(.*\)\]\]$/\1\/\2/p' -e 's/^\[parsing started [A-Za-z]*\[\(.*\)\]\]$/\1/p' \
            -e 's/^\[loading \(.*\)(\/.*)\]$/\1/p' -e 's/^\[loading \(.*\)\]$/\1/p' "$report"
        sed -n 's/^\[search path for class files: \(.*\)\]$/\1/p' "$report" | tr , '\n' | sed -n '/\.jar$/p'
    } | sort -u | while IFS= read -r used; do
        [ ! -f "$used" ] || realpath -s -- "$used"
    done >>"$SUFFIXLAB_FILES"
fi

# A module runs as one, with its packages open to the adapter. It finds only the resources that are inside it.
if [ -e "$classes/module-info.class" ]; then
    module=$("$java" -XX:-UsePerfData --module-path "$classes" --list-modules | sed -n 's/[@ ].*file:.*//p')
    settings+=(--module-path "$classes$modules" --add-modules "$module" -cp "$adapter$libraries")
    while read -r folder; do
        settings+=(--add-opens "$module/${folder//\//.}=ALL-UNNAMED")
    done < <(cd "$classes" && find . -mindepth 2 -name '*.class' -printf '%h\n' | cut -c 3- | sort -u)
    for folder in "${resources[@]}"; do
        (cd "$folder" && find . \( -name '.?*' -o -samefile "${SXL_OUT%/*}" \) -prune -o -xtype f ! -name '*.java' ! -name '*.class' -print0 |
            tar -ch --null -T - --mode u+w) | tar -x --skip-old-files -C "$classes"
    done
else
    settings+=(${modules:+--module-path "${modules#:}"} -cp "$adapter:$classes$(printf :%s "${resources[@]}")$libraries")
fi
settings+=(-XX:+UseSerialGC -XX:-UsePerfData "-XX:ErrorFile=$SXL_OUT.crash" -XX:-OmitStackTraceInFastThrow
    "-Dsxl.class=${package:+$package.}$(basename "$SXL_SOURCE" .java)")
[ "$SXL_PURPOSE" = timing ] || settings+=(-ea)
# Java can open no socket by its number, but for standard input.
# shellcheck disable=SC2016 # the script expands these
printf '#!/usr/bin/env bash\nexec %s -XX:ActiveProcessorCount="${SUFFIXLAB_THREADS:-1}" SxlAdapter "$@" <&3\n' \
    "$(printf '%q ' "$java" "${settings[@]}")" >"$SXL_OUT"
chmod +x "$SXL_OUT"
