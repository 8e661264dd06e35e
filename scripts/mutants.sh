#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need python3 "${FUZZ_PACKAGES[@]}"
build build/suffixlab fuzzers
exec python3 scripts/mutants.py "$@"
