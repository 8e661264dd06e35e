#!/usr/bin/env bash
# Builds a revision and the working tree, measures both on this machine, and compares them.
# shellcheck source=scripts/common.sh
. scripts/common.sh
# shellcheck source=scripts/suite.sh
. scripts/suite.sh

need git
build build/suffixlab
revision=${1:-HEAD}
out=build/regress
rm -rf "$out"
mkdir -p "$out"/{old,new}-{counts,times} "$out/tree"

say "counting the instructions of the working tree"
count_suite build/suffixlab "$out/new-counts/count"
if [ "$revision" = baseline ]; then
    exec build/suffixlab compare results/baseline "$out/new-counts" --markdown "$out/counts.md"
fi

commit=$(git rev-parse --verify --quiet "$revision^{commit}") || {
    say "$revision is not a revision of this repository"
    exit 2
}
git archive "$commit" | tar -x -C "$out/tree"
build -C "$out/tree" build/suffixlab
declare -A programs=([old]=$out/tree/build/suffixlab [new]=build/suffixlab)
say "counting the instructions of $revision"
count_suite "${programs[old]}" "$out/old-counts/count"

say "timing both in turn"
turn=0
for side in old new new old old new new old; do
    time_suite "${programs[$side]}" "$out/$side-times/$((++turn))"
done

status=0
for metric in counts times; do
    build/suffixlab compare "$out/old-$metric" "$out/new-$metric" --markdown "$out/$metric.md" || status=$?
done
exit $status
