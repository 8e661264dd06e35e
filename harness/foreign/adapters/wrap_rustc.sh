#!/usr/bin/env bash
# Cargo's RUSTC_WRAPPER while build_rust.sh builds a crate. Its arguments are a call of rustc.
#
# Code that will run in the host gets our further flags. The crate under test, which Cargo marks with
# --sxl-subject, becomes an rlib. The adapter then calls it as any dependent crate would, and is compiled
# with the same options, so that the profile and the rustflags hold for the whole program.
set -euo pipefail
work=$SXL_OUT.work
[ -z "$SXL_WRAPPER" ] || set -- "$SXL_WRAPPER" "$@"
[ -z "${CARGO_MANIFEST_DIR-}" ] || printf '%s\n' "$CARGO_MANIFEST_DIR/Cargo.toml" >>"$work/files"

# Build scripts and procedural macros are compiled without --target.
flags=() is_subject=
for argument; do
    case $argument in
    --target) mapfile -d '' flags <"$work/flags" ;;
    --sxl-subject) is_subject=1 ;;
    esac
done
[ -n "$is_subject" ] || exec "$@" "${flags[@]}"

# Cargo's call starts: COMPILER --crate-name NAME [--edition=YEAR] SOURCE.
compiler=()
while [ "$1" != --crate-name ]; do
    compiler+=("$1") && shift
done
name=$2
own=("$1" "$2") && shift 2
[[ $1 != --edition=* ]] || { own+=("$1") && shift; }
own+=("$1") && shift

shared=()
set -- "$@" "${flags[@]}"
while (($#)); do
    case $1 in
    --sxl-subject) ;;
    --crate-type) shift ;;
    --out-dir) own+=("$1" "$2") && built=$2 && shift ;;
    --extern | -l) own+=("$1" "$2") && shift ;;
    --emit=* | --error-format=* | --json=* | -l?*) own+=("$1") ;;
    -C)
        if [[ $2 == extra-filename=* ]]; then
            own+=("$1" "$2") && name+=${2#*=}
        else
            shared+=("$1" "$2")
        fi
        shift
        ;;
    *) shared+=("$1") ;;
    esac
    shift
done
"${compiler[@]}" "${own[@]}" "${shared[@]}" --crate-type rlib

# If the function does not fit, build_rust.sh finds no library, and shows what rustc said.
path=${SXL_PATH#crate::}
path=${path#"${CARGO_PKG_NAME//-/_}"::}
{ cat "$SXL_ADAPTERS/adapter.rs"; printf 'serve!(%s, subject::%s);\n' "$SXL_SERVE" "$path"; } >"$work/sxl_adapter.rs"
printf '%s\0' "${shared[@]}" >"$work/arguments"
"${compiler[@]}" --edition 2021 "$work/sxl_adapter.rs" "${shared[@]}" --crate-type staticlib --extern "subject=$built/lib$name.rlib" \
    --print native-static-libs -o "$work/libsubject.a" 2>"$work/said" || rm -f "$work/libsubject.a"
