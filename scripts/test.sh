#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need libcmocka-dev python3 nodejs gnuplot-nox graphviz zstd hyperfine libbenchmark-tools python3-scipy g++ pkg-config \
    cmake git man-db dpkg-dev parallel openmpi-bin libopenmpi-dev "${FUZZ_PACKAGES[@]}"
WERROR=1 build tests
case $* in
*--further* | *lengthy*) need rustc cargo golang-go default-jdk-headless llvm ;;
esac
[ "$*" != --further ] || bash scripts/ports.sh
say "testing"
exec python3 tests/all.py "$@"
