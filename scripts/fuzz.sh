#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need "${FUZZ_PACKAGES[@]}"
build build/suffixlab fuzzers
program=$PWD/build/suffixlab
default=$PWD/build/campaign
cd "$CALLER"
exec "$program" fuzz --out "$default" "$@"
