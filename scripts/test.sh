#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need libcmocka-dev python3 nodejs gnuplot-nox graphviz zstd hyperfine libbenchmark-tools python3-scipy g++ pkg-config \
    git man-db dpkg-dev parallel openmpi-bin libopenmpi-dev "${FUZZ_PACKAGES[@]}"
WERROR=1 build tests
[ "$*" != --further ] || bash scripts/ports.sh
say "testing"
exec python3 tests/all.py "$@"
