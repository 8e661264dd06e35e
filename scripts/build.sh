#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

case " $* " in
*suffixlab-mpi*) need openmpi-bin libopenmpi-dev ;;&
*sdsl*) need g++ libsdsl-dev ;;&
*clang*) need clang libomp-dev ;;&
*) need ninja-build ;;
esac
build "$@"
