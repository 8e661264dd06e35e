#!/usr/bin/env bash
# The share of the library's lines that the unit tests and the fuzzers' inputs run.
# shellcheck source=scripts/common.sh
. scripts/common.sh

need libcmocka-dev gcovr
build build/coverage/unit-tests build/coverage/targets
find build/coverage -name '*.gcda' -delete
export OMP_THREAD_LIMIT=1 # the counters are not atomic

say "running"
build/coverage/unit-tests >build/coverage/log.txt 2>&1 || { cat build/coverage/log.txt && exit 1; }
for inputs in fuzz/inputs/*; do
    "build/coverage/fuzz-${inputs##*/}" "$inputs"/* >/dev/null
done
gcovr --root . --filter impl/ --fail-under-line 95 --txt build/coverage/lines.txt --print-summary build/coverage/impl
say "the lines that never ran are listed in build/coverage/lines.txt"
