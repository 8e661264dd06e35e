#!/usr/bin/env bash
# The gate, on the library itself.
# shellcheck source=scripts/common.sh
. scripts/common.sh
# shellcheck source=scripts/suite.sh
. scripts/suite.sh

need git
build build/suffixlab
rm -rf build/regress
mkdir -p build/regress/counts
if [ "${1:-}" = baseline ]; then
    count_suite build/suffixlab build/regress/counts/count
    exec build/suffixlab compare results/baseline build/regress/counts --markdown build/regress/counts.md
fi
exec build/suffixlab gate "${1:-HEAD}" --project tests/regress/suffixlab.ini --markdown build/regress/counts.md "${@:2}"
