#!/usr/bin/env bash
# Builds with clang 14, with clang 19 and for aarch64. It needs Debian's apt.
# shellcheck source=scripts/common.sh
. scripts/common.sh
export WERROR=1

need clang libomp-dev clang-19 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user libcmocka-dev python3

# Unpacks packages of an architecture, with all that they need, into FOLDER/sysroot. Installing them
# would replace the machine's OpenMP, or add an architecture to it.
unpack() {
    local folder=$PWD/$1 architecture=$2 package link
    [ -e "$folder/sysroot/unpacked" ] && return
    say "unpacking ${*:3}"
    mkdir -p "$folder/apt/lists/partial" "$folder/apt/archives/partial" "$folder/sysroot"
    : >"$folder/apt/status"
    local apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
        -o "Dir::State=$folder/apt" -o "Dir::State::status=$folder/apt/status" -o "Dir::Cache=$folder/apt"
        -o APT::Sandbox::User=root -o Debug::NoLocking=1)
    "${apt[@]}" update
    "${apt[@]}" install -y --download-only --no-install-recommends "${@:3}"
    for package in "$folder"/apt/archives/*.deb; do
        dpkg-deb -x "$package" "$folder/sysroot"
    done
    find "$folder/sysroot" -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
        ln -sfnr "$folder/sysroot$(readlink "$link")" "$link"
    done
    rm -r "$folder/apt"
    touch "$folder/sysroot/unpacked"
}

unpack build/clang19 "$(dpkg --print-architecture)" libomp-19-dev
unpack build/aarch64 arm64 libgomp1 libinih-dev libcsv-dev libzstd-dev libjansson-dev libarchive-dev zlib1g-dev libxxhash-dev libdivsufsort-dev libcmocka-dev
build build/clang/suffixlab build/{clang19,aarch64}/{suffixlab,unit-tests}

cat >build/aarch64/emulated <<'END'
#!/bin/sh
# list starts the program again, which this kernel cannot. The tests only take names from it.
[ "$1" != list ] || exec "${0%/*}/../clang19/suffixlab" "$@"
exec qemu-aarch64 -L "${0%/*}/sysroot" "${0%/*}/suffixlab" "$@"
END
chmod +x build/aarch64/emulated
