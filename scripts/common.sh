# shellcheck shell=bash
# What the jobs of ./run share. They start in the project's folder.
set -euo pipefail

say() {
    printf '== %s\n' "$*" >&2
}

# Debian's package for each thing that a job may need, and a program or header that shows it.
declare -A PROOF=(
    [gcc]=gcc [libc6-dev]=stdio.h [binutils]=objcopy [ninja-build]=ninja
    [libcsv-dev]=csv.h [libzstd-dev]=zstd.h [cmake]=cmake [libinih-dev]=ini.h [libjansson-dev]=jansson.h [libarchive-dev]=archive.h [zlib1g-dev]=zlib.h
    [libxxhash-dev]=xxhash.h [libdivsufsort-dev]=divsufsort64.h [gnuplot-nox]=gnuplot
    [libcmocka-dev]=cmocka.h [python3]=python3 [xz-utils]=xz [bzip2]=bzip2 [graphviz]=dot [afl++]=afl-fuzz [clang]=clang [gcovr]=gcovr
    [mypy]=mypy [flake8]=flake8 [zstd]=zstd [valgrind]=valgrind/callgrind.h [hyperfine]=hyperfine [git]=git [nodejs]=node
    [clang-format]=clang-format [clang-tidy]=clang-tidy [shellcheck]=shellcheck
    [golang-go]=go [default-jdk-headless]=javac [rustfmt]=rustfmt [rust-clippy]=clippy-driver [checkstyle]=checkstyle
)
BUILD_PACKAGES=(gcc libc6-dev binutils ninja-build libjansson-dev libarchive-dev zlib1g-dev
    libinih-dev libcsv-dev libzstd-dev libxxhash-dev libdivsufsort-dev valgrind)
# shellcheck disable=SC2034 # for the jobs
FUZZ_PACKAGES=(afl++ clang libomp-dev libclang-rt-dev)

is_installed() {
    if command -v dpkg-query >/dev/null &&
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]; then
        return 0
    fi
    case ${PROOF[$1]:-} in
    '') ! command -v dpkg-query >/dev/null ;; # nothing to look for: the job will show if it is missing
    *.h) gcc -E -include "${PROOF[$1]}" - </dev/null >/dev/null 2>&1 ;;
    *) command -v "${PROOF[$1]}" >/dev/null ;;
    esac
}

# Installs those of the build's packages and the given ones that are missing.
need() {
    local missing=() as_root=() package
    for package in "${BUILD_PACKAGES[@]}" "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -eq 0 ] && return
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-true}" >/dev/null; then
        say "please install these, by their Debian names, and run again: ${missing[*]}"
        exit 2
    fi
    say "installing${as_root[*]:+ with sudo}: ${missing[*]}"
    mkdir -p build
    if ! { "${as_root[@]}" apt-get update || true; "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}"; } >build/install.log 2>&1; then
        tail -n 5 build/install.log >&2
        say "could not install (no network?); please install these and run again: ${missing[*]}"
        exit 3
    fi
}

build() {
    say "building"
    if [ -t 1 ]; then
        ninja "$@"
    else
        ninja "$@" | { grep -v '^\[[0-9]*/[0-9]*\] ' || true; }
    fi
}
