#!/usr/bin/env bash
# A campaign of its own for each planted fault, which ends when the fault is found.
# shellcheck source=scripts/common.sh
. scripts/common.sh

need "${FUZZ_PACKAGES[@]}"
build build/suffixlab build/planted.so fuzzers
seconds=${1:-60}
out=build/planted-campaigns
rm -rf "$out"
mkdir -p "$out"

for name in $(build/suffixlab list --plugin build/planted.so | cut -f 2 | grep '^planted-'); do
    status=0
    build/suffixlab fuzz --plugin build/planted.so --backend "$name" --first --seconds "$seconds" \
        --timeout 4 --memory 1G --out "$out/$name" >"$out/$name.log" 2>&1 || status=$?
    case $status in
    0) echo "missed  $name" ;;
    1) echo "found   $name" ;;
    *) cat "$out/$name.log" >&2 && exit $status ;;
    esac
done
say "the summaries are $out/*/summary.json"
