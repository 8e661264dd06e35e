#!/usr/bin/env bash
# Debian packages, in build/: suffixlab, and where MPI is present suffixlab-mpi.
# shellcheck source=scripts/common.sh
. scripts/common.sh

need dpkg-dev
stage=$PWD/build/package
rm -rf "$stage"
DESTDIR=$stage/suffixlab bash scripts/install.sh --prefix /usr
version=$(build/suffixlab --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)
umask 022
cd "$stage"
mkdir debian
touch debian/control # dpkg-shlibdeps wants one

# NAME, what it runs besides the libraries that it links, and its description.
pack() {
    local binaries libraries
    mapfile -t binaries < <(find "$1" -type f \( -perm -u+x -o -name '*.so.*' \))
    mkdir -p "$1/DEBIAN"
    libraries=$(dpkg-shlibdeps -O "${binaries[@]}" 2>"$1.log") || { cat "$1.log" >&2 && exit 3; }
    cat >"$1/DEBIAN/control" <<END
Package: $1
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-suffixlab developers} <${DEBEMAIL:-root@localhost}>
Installed-Size: $(du -sk "$1/usr" | cut -f 1)
Section: science
Priority: optional
Depends: ${libraries#shlibs:Depends=}, $2
Suggests: cargo, default-jdk-headless, golang-go, llvm, nodejs, python3
Description: $3
END
    dpkg-deb --root-owner-group -Zgzip -z3 --build "$1" "../$1_${version}_$architecture.deb" >/dev/null
    echo "build/$1_${version}_$architecture.deb"
}

if [ -e suffixlab/usr/bin/suffixlab-mpi ]; then
    mkdir -p suffixlab-mpi/usr/bin
    mv suffixlab/usr/bin/suffixlab-mpi suffixlab-mpi/usr/bin
    pack suffixlab-mpi openmpi-bin "suffix sorting across machines
 Runs DC3 on the ranks of an MPI job."
fi
gzip -9n suffixlab/usr/share/man/man1/suffixlab.1
mkdir -p suffixlab/DEBIAN
echo "activate-noawait ldconfig" >suffixlab/DEBIAN/triggers
echo "libsuffixlab ${version%%.*} suffixlab (>= $version)" >suffixlab/DEBIAN/shlibs
pack suffixlab "afl++, g++, git, gnuplot-nox, graphviz, hyperfine, valgrind" "suffix arrays, suffix trees, RMQ and LCA: library and harness
 A C library, and a program that verifies, fuzzes and measures its back-ends and anyone else's."
