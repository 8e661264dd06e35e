#!/usr/bin/env bash
# Installs below $DESTDIR/PREFIX. suffixlab-mpi comes too where MPI is present, unless --without-mpi.
# shellcheck source=scripts/common.sh
. scripts/common.sh

prefix=/usr/local
mpi=$(command -v mpicc || true)
while [ $# -gt 0 ]; do
    case $1 in
    --prefix=?*) prefix=${1#*=} ;;
    --prefix) prefix=${2:?"--prefix needs a folder"} && shift ;;
    --without-mpi) mpi= ;;
    *) say "usage: ./run install [--prefix DIR] [--without-mpi]" && exit 2 ;;
    esac
    shift
done
prefix=$(cd "$CALLER" && realpath -ms -- "$prefix")
root=$(cd "$CALLER" && realpath -ms -- "${DESTDIR:-}$prefix")

need git gnuplot-nox graphviz hyperfine "${FUZZ_PACKAGES[@]}"
build build/suffixlab build/libsuffixlab.a build/libsuffixlab.so fuzzers ${mpi:+build/suffixlab-mpi}
version=$(build/suffixlab --version | cut -d ' ' -f 2)
umask 022

put() {
    install -D -m "$1" -t "$root/$2" "${@:3}"
}

put_text() {
    install -D -m 644 /dev/stdin "$root/$1"
}

say "installing in $root"
put 755 bin build/suffixlab ${mpi:+build/suffixlab-mpi}
put 644 include impl/include/*.h
put 644 lib build/libsuffixlab.a
install -m 644 build/libsuffixlab.so "$root/lib/libsuffixlab.so.$version"
ln -sfT "libsuffixlab.so.$version" "$root/lib/libsuffixlab.so.${version%%.*}"
ln -sfT "libsuffixlab.so.${version%%.*}" "$root/lib/libsuffixlab.so"
put 755 libexec/suffixlab build/afl/fuzz-* build/host/suffixlab-host
put 644 libexec/suffixlab build/host/host.o
put 644 share/suffixlab/adapters harness/foreign/adapters/*.*
put 644 share/suffixlab harness/gate/copy_tree.sh
for inputs in fuzz/inputs/*; do
    put 644 "libexec/suffixlab/${inputs#fuzz/}" "$inputs"/*
done
for folder in . docs examples reports reports/figures; do
    files=("$folder"/*.*)
    [ $folder != . ] || files=(README.md)
    put 644 "share/doc/suffixlab/$folder" "${files[@]}"
done
build/suffixlab describe --as man | put_text share/man/man1/suffixlab.1
build/suffixlab describe --as bash | put_text share/bash-completion/completions/suffixlab

# Outside the loader's own folders, a program has to be told where the library is.
# shellcheck disable=SC2016 # pkg-config expands it
case $prefix in
/usr | /usr/local) run_path= ;;
*) run_path=' -Wl,-rpath,${libdir}' ;;
esac
put_text lib/pkgconfig/suffixlab.pc <<END
prefix=${prefix// /\\ }
libdir=\${prefix}/lib
includedir=\${prefix}/include

Name: suffixlab
Description: Suffix arrays, LCP arrays, suffix trees, RMQ and LCA
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir}$run_path -lsuffixlab
Libs.private: -lgomp -lpthread -ldl
END
put 644 lib/cmake/suffixlab cmake/suffixlab-config.cmake
sed "s/@VERSION@/$version/" cmake/suffixlab-config-version.cmake | put_text lib/cmake/suffixlab/suffixlab-config-version.cmake
if [ -z "${DESTDIR:-}$run_path" ] && [ "$(id -u)" -eq 0 ]; then
    ldconfig
fi
