#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need clang-format clang-tidy shellcheck libomp-dev libcmocka-dev libopenmpi-dev libsdsl-dev g++ mypy flake8
build build/commit.h

sources() {
    find . -path ./build -prune -o -type f \( "$@" \) -print0 | sort -z
}

say "layers"
bash scripts/layers.sh
say "clang-format"
sources -name '*.[ch]' -o -name '*.[ch]pp' | xargs -0 clang-format --dry-run --Werror
say "shellcheck"
shellcheck -x run .ci/run corpora/fetch scripts/*.sh harness/gate/*.sh
say "mypy and flake8"
mypy --strict --cache-dir build/mypy examples/*.py scripts/*.py harness/foreign/adapters/*.py
flake8 examples harness scripts tests
say "clang-tidy"
sources -name '*.c' -o -name '*.cpp' | xargs -0 -P "$(nproc)" -I {} clang-tidy --quiet {} 2>&1 |
    { grep -v 'warnings\? generated\.$' || true; }
