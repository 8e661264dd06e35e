#!/usr/bin/env bash
# Compiles a Java file and what it uses, and writes the script that starts its adapter.
# foreign/builders.c says how it is called.
set -euo pipefail
classes=$SXL_OUT.classes
mkdir -p "$classes"
javac=()
eval "javac=($SXL_COMPILER)"

package=$(sed -n 's/^\(\xef\xbb\xbf\)\?\s*package\s\+\([A-Za-z0-9_.]*\).*/\2/p' "$SXL_SOURCE" | head -n 1)
root=${SXL_SOURCE%/*}
root=${root%/"${package//./\/}"}
libraries=${CLASSPATH:-}
options=()
while [ $# -gt 0 ]; do
    case $1 in
    -cp | -classpath | --class-path) libraries=$2${libraries:+:$libraries} && shift ;;
    *) options+=("$1") ;;
    esac
    shift
done
"${javac[@]}" -J-XX:TieredStopAtLevel=1 -g -nowarn -encoding UTF-8 -d "$classes" -sourcepath "$root" -cp "$classes${libraries:+:$libraries}" \
    "${options[@]}" "$SXL_SOURCE" "$(dirname "$0")"/Sxl*.java || exit 2

java=$(dirname "$(realpath "$(command -v "${javac[0]}")")")/java
settings=(-XX:+UseSerialGC -XX:-UsePerfData "-XX:ErrorFile=$SXL_OUT.crash" -XX:-OmitStackTraceInFastThrow -cp "$classes${libraries:+:$libraries}"
    "-Dsxl.class=${package:+$package.}$(basename "$SXL_SOURCE" .java)")
[ "$SXL_PURPOSE" = timing ] || settings+=(-ea)
! grep -qE 'Thread|[pP]arallel|Executor|ForkJoin' "$SXL_SOURCE" || settings+=(-Dsxl.threads=true)
# Java can open no socket by its number, but for standard input.
# shellcheck disable=SC2016 # the script expands these
printf '#!/usr/bin/env bash\nexec %s -XX:ActiveProcessorCount="${SUFFIXLAB_THREADS:-1}" SxlAdapter "$@" <&3\n' \
    "$(printf '%q ' "$java" "${settings[@]}")" >"$SXL_OUT"
chmod +x "$SXL_OUT"
