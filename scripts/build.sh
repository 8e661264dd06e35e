#!/usr/bin/env bash
# shellcheck source=scripts/common.sh
. scripts/common.sh

need ninja-build
build "$@"
