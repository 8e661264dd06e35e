#!/usr/bin/env bash
# Builds with clang 14, with clang 19 and for aarch64, and tests each.
# shellcheck source=scripts/common.sh
. scripts/common.sh

bash scripts/ports.sh
say "testing"
exec python3 tests/all.py --portable
