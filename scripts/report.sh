#!/usr/bin/env bash
# The quick report: the papers' plots from instruction counts, checks, and times on prefixes of the corpora.
# shellcheck source=scripts/common.sh
. scripts/common.sh

need gnuplot-nox graphviz xz-utils
build build/suffixlab
program=$PWD/build/suffixlab
out=build/report
data=${SUFFIXLAB_CORPORA:-corpora/data}
rm -rf "$out"
mkdir -p "$out/data"

say "getting the corpora"
corpora/fetch english dna protein source >>"$out/log.txt" 2>&1 || true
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

# Runs a command with all that it prints going to a log. A finding is kept for the exit status, and the run goes on.
attempt() {
    local result=0
    "$program" "$@" >>"$out/log.txt" 2>&1 || result=$?
    [ $result -eq 0 ] || touch "$out/data/finding"
    [ $result -le 1 ] || { tail -n 3 "$out/log.txt" >&2 && exit $result; }
}

bench() {
    attempt bench "${@:2}" --repetitions 3 -o "$out/data/$1.json"
}

shown=naive,dc3,farach,mccreight,mccreight-balanced,sais,keyed,sparse,pm1,cartesian,blocked,euler-sparse,euler-pm1,preorder

# Counts do not depend on what else runs, so these two go side by side.
say "counting instructions for the papers' plots, and checking the back-ends that are shown (1 of 2)"
attempt claims --kind sa --backend naive,dc3,farach,mccreight,mccreight-balanced --input unary --input random \
    --input random:n=16K:sigma=N -o "$out/data/1-sorters.json" &
counting=$!
attempt claims --kind rmq-build,rmq --backend sparse,pm1 -o "$out/data/2-minima.json"
attempt verify --kind sa,rmq,lca --backend "$shown" --max-size 1000 --seconds 600 --json "$out/data/3-checks.json"
for text in "${texts[@]}"; do
    attempt verify "$text" --kind sa,rmq,lca --backend "$shown" --max-size 30000 --seconds 600 --json "$out/data/3-checks-${text##*/}.json"
done
wait $counting

say "timing them beside libdivsufsort (2 of 2)"
bench 4-tuned --kind sa --backend sais,keyed "${inputs[@]}" --sizes 16M --threads 1,2
bench 5-sorters --kind sa --backend naive,dc3,farach,mccreight,sais,keyed "${inputs[@]}" --sizes 256K
bench 6-minima --kind rmq --backend sparse,pm1,cartesian,blocked --input walk:queries=64K --sizes 1M
bench 7-ancestors --kind lca --backend euler-sparse,euler-pm1,preorder "${inputs[0]}:queries=64K" --sizes 512K

echo
"$program" report "$out"/data/*.json --brief --figures -o "$PWD/$out"
[ ! -e "$out/data/finding" ]
