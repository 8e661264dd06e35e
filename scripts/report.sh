#!/usr/bin/env bash
# The quick report: prefixes of the corpora, and few rounds.
# shellcheck source=scripts/common.sh
. scripts/common.sh

need gnuplot-nox xz-utils
build build/suffixlab
program=$PWD/build/suffixlab
out=build/report
data=${SUFFIXLAB_CORPORA:-corpora/data}
rm -rf "$out"
mkdir -p "$out/data"

say "getting the corpora"
corpora/fetch || true
texts=()
for name in english dna protein source; do
    [ -f "$data/$name" ] && texts+=("$data/$name")
done
inputs=("${texts[@]}")
if [ ${#texts[@]} -eq 0 ]; then
    say "no corpora could be had (no network?): using generated text"
    inputs=(random:sigma=4 random:sigma=26 mutated fibonacci)
fi
inputs=("${inputs[@]/#/--input=}")

status=0
step=0

# Runs a command with its table going to a log. A finding is reported, and the run goes on.
attempt() {
    local result=0
    "$program" "$@" >>"$out/log.txt" || result=$?
    [ $result -le 1 ] || exit $result
    [ $result -eq 0 ] || status=1
}

verify() {
    attempt verify "$@" --json "$out/data/$((++step + 100)).json"
}

bench() {
    attempt bench "$@" --repetitions 3 -o "$out/data/$((++step + 100)).json"
}

say "checking all back-ends on generated text (1 of 6)"
verify --max-size 2000 --seconds 0.1
say "checking all back-ends on real text (2 of 6)"
for text in "${texts[@]}"; do
    verify "$text" --max-size 30000
done
say "measuring the tuned sorters against libdivsufsort (3 of 6)"
bench --kind sa --backend sais,keyed "${inputs[@]}" --sizes 16M --threads 1,2
say "measuring all constructions (4 of 6)"
bench --kind sa "${inputs[@]}" --sizes 256K --threads 1,2
bench --kind lcp "${inputs[0]}" --sizes 512K --threads 1,2
say "measuring queries (5 of 6)"
bench --kind rmq --input walk:queries=64K --sizes 1M --threads 1,2
bench --kind lca "${inputs[0]}:queries=64K" --sizes 512K --threads 1,2
say "measuring growth with size (6 of 6)"
bench --kind sa --backend naive,dc3,farach,mccreight,sais --input random --sizes 1K,4K,16K,64K,256K
bench --kind rmq --backend scan,sparse,cartesian,blocked --input random:n=1M:queries=4K:width=N --sizes 16,256,4K,64K

echo
"$program" report "$out"/data/*.json -o "$PWD/$out"
exit $status
