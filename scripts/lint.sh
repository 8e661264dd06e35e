#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need clang-format clang-tidy shellcheck libomp-dev libcmocka-dev libopenmpi-dev libsdsl-dev g++ mypy flake8 \
    rustfmt rust-clippy golang-go default-jdk-headless checkstyle yamllint
build build/commit.h

sources() {
    find . -path ./build -prune -o -type f \( "$@" \) -print0 | sort -z
}

quick_linters() {
    say "layers"
    bash scripts/layers.sh
    say "clang-format"
    sources -name '*.[ch]' -o -name '*.[ch]pp' | xargs -0 clang-format --dry-run --Werror
    say "shellcheck"
    shellcheck -x run .ci/run corpora/fetch scripts/*.sh harness/gate/*.sh harness/foreign/adapters/*.sh
    say "mypy and flake8"
    mypy --strict --cache-dir build/mypy examples/*.py scripts/*.py harness/foreign/adapters/*.py
    flake8 examples harness scripts tests
    say "Rust, Go, Java and YAML"
    for folder in harness/foreign/adapters tests/subjects/languages; do
        rustfmt --check "$folder"/*.rs
        clippy-driver --edition 2021 --crate-type lib --emit metadata --out-dir build/lint -D warnings "$folder"/*.rs
        diff /dev/null <(gofmt -d "$folder"/*.go)
        go vet "$folder"/*.go
        javac -Xlint:all -Werror -d build/lint "$folder"/*.java
        checkstyle -c scripts/checkstyle.xml "$folder"/*.java
    done
    yamllint --strict -d '{extends: default, rules: {line-length: {max: 160}, document-start: disable, truthy: {check-keys: false}}}' examples/*.yml
}

# They take one core each, so clang-tidy runs beside them.
quick_linters &
say "clang-tidy"
sources -name '*.c' -o -name '*.cpp' | xargs -0 -P "$(nproc)" -I {} clang-tidy --quiet {} 2>&1 |
    { grep -v 'warnings\? generated\.$' || true; }
wait $!
