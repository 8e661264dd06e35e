#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need "${FUZZ_PACKAGES[@]}"
build build/suffixlab fuzzers
program=$PWD/build/suffixlab
default=(--out "$PWD/build/campaign")
for word; do
    [[ $word != --out && $word != --out=* ]] || default=()
done
cd "$CALLER"
exec "$program" fuzz "${default[@]}" "$@"
