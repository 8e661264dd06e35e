#!/usr/bin/env bash
# Builds a Rust file or crate into a host. foreign/builders.c says how it is called.
set -euo pipefail
shopt -s dotglob nullglob
adapters=$(realpath "$(dirname "$0")")
work=$SXL_OUT.work
rm -rf "$work"
mkdir -p "$work"
folder=${SXL_SOURCE%/*}
folder=${folder:-/}

# The arguments of serve!, from the form's letters.
inputs=${SXL_FORM%>*} outputs=${SXL_FORM#*>}
kinds=${inputs//[!r]/L}
kinds=${kinds//r/Number }
lists=${outputs//[rtqf]/}
case $outputs in
q) way=query method=', query' ;;
f) way=find method=', find' ;;
t) way=rows method= ;;
*) way=list method= ;;
esac
form="\"$SXL_FORM\", [${kinds//L/List }], ${#lists}, $way"
function=$SXL_FUNCTION
if [[ $function == *.* ]]; then
    method=", ${function##*.}" function=${function%.*}
fi

# A build that checks adds these to the flags of the release build.
checks=()
case $SXL_PURPOSE in
timing) ;;
checking) checks=(-C debuginfo=1 -C opt-level=2 -C debug-assertions=on -C overflow-checks=on) ;;
*) checks=(-C debuginfo=1 -C opt-level=0 -C debug-assertions=on -C overflow-checks=on) ;;
esac
[ -z "$SXL_EDGES" ] || checks+=(-C passes=sancov-module -C llvm-args=-sanitizer-coverage-level=3 -C llvm-args=-sanitizer-coverage-trace-pc)

# Both ways to build leave these in $work: libsubject.a; `arguments`, which rustc got for it; `said`, which
# rustc printed; and `files`, which went in but which no dep-info names. They end in the folder where rustc ran.

# The file is compiled with one line after it, among links to its neighbours. So its private functions,
# its modules and its line numbers are as they were.
build_file() {
    local compiler flags edition=(--edition 2021) release=(-C debuginfo=1 -C opt-level=3) copy
    eval "compiler=($SXL_COMPILER)"
    read -rd '' -a flags <<<"${RUSTFLAGS-}" || true
    flags+=("${checks[@]}" --cap-lints allow "$@")
    [[ " ${flags[*]} " != *" --edition"* ]] || edition=()
    copy=$work/source/${SXL_SOURCE##*/}
    mkdir "$work/source"
    find "$folder" -mindepth 1 -maxdepth 1 -exec ln -s -t "$work/source" {} +
    cp "$adapters/adapter.rs" "$work/sxl_adapter.rs"
    "${compiler[@]}" --edition 2021 "${release[@]}" "${checks[@]}" --cap-lints allow --crate-type rlib "$work/sxl_adapter.rs" --out-dir "$work"
    compiler+=("${edition[@]}" "${release[@]}" --crate-name subject --crate-type staticlib --extern "sxl_adapter=$work/libsxl_adapter.rlib"
        "--remap-path-prefix=$work/source=$folder" "${flags[@]}" "$copy")
    { cat "$SXL_SOURCE"; printf '\nextern crate sxl_adapter;\nsxl_adapter::serve!(%s, %s%s);\n' "$form" "$function" "$method"; } >"$work/next.rs"
    mv -fT "$work/next.rs" "$copy" # a rename replaces the link, where a write would follow it
    printf '%s\0' "${flags[@]}" >"$work/arguments"
    printf '%s\n' "$SXL_SOURCE" >"$work/files"
    "${compiler[@]}" --emit dep-info,link --print native-static-libs --out-dir "$work" 2>"$work/said" && return
    cat "$work/said"
    cat "$SXL_SOURCE" >"$work/next.rs"
    mv -fT "$work/next.rs" "$copy"
    "${compiler[@]}" --emit metadata -o "$work/alone.rmeta" 2>/dev/null || exit 2
    exit 3
}

# Shows the workspace at $work/mirror$1, as links, but with a lock file of its own. The folders above it
# are shown too, for dependencies such as ../other.
mirror_workspace() {
    local above=$1 own=Cargo.lock entry
    mkdir -p "$work/mirror$1"
    [ ! -e "$1/Cargo.lock" ] || cat "$1/Cargo.lock" >"$work/mirror$1/Cargo.lock"
    while :; do
        for entry in "$above"/*; do
            [ "${entry##*/}" = "$own" ] || printf '%s\0' "$entry"
        done | xargs -0r ln -s -t "$work/mirror$above"
        [ -n "$above" ] || break
        own=${above##*/} above=${above%/*}
    done
}

# Cargo builds the crate from the user's manifest, in the user's folder, and calls rustc through wrap_rustc.sh.
build_crate() {
    local cargo flags=("${checks[@]}" --cap-lints allow) features=() profile=release manifest=$SXL_SOURCE root package
    eval "cargo=($SXL_COMPILER)"
    while (($#)); do
        case $1 in
        --config=* | --profile=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" && continue ;;
        --config) cargo+=("$1" "$([ -f "${2-}" ] && realpath -s -- "$2" || printf %s "${2-}")") && shift ;;
        --profile) profile=${2-} && shift ;;
        --features | -F) features+=("$1" "${2-}") && shift ;;
        --features=* | -F?* | --no-default-features | --all-features) features+=("$1") ;;
        *) flags+=("$1") ;;
        esac
        shift || { echo "error: the last option of --cflags lacks its value" && exit 2; }
    done
    cd "$folder"
    export CARGO_TARGET_DIR=$work/target CARGO_BUILD_BUILD_DIR=$work/target
    root=$("${cargo[@]}" locate-project --workspace --message-format plain --manifest-path "$manifest") || exit 2
    root=${root%/*}

    # Cargo would write a lock file that is missing or out of date, and so it gets a mirror to write it in.
    if ! "${cargo[@]}" update --workspace --locked --manifest-path "$manifest" 2>/dev/null; then
        mirror_workspace "$root"
        manifest=$work/mirror$manifest
        if [[ $("${cargo[@]}" locate-project --workspace --message-format plain --manifest-path "$manifest") != "$work/mirror$root/Cargo.toml" ]]; then
            echo "error: this workspace cannot be built without writing its Cargo.lock; run cargo build once"
            exit 2
        fi
        "${cargo[@]}" update --workspace --quiet --manifest-path "$manifest" || exit 2
    else
        cargo+=(--locked)
    fi
    if ! package=$("${cargo[@]}" pkgid --manifest-path "$manifest"); then
        echo "error: name the Cargo.toml of a package, such as one of the workspace's members"
        exit 2
    fi
    # Cargo would take a * in the path for a pattern. The id ends in FOLDER#NAME@VERSION, or else in NAME#VERSION.
    package=${package##*/}
    [[ $package == *#*[@:]* ]] && package=${package#*#} || package=${package/\#/@}

    printf '%s\n' "$root/Cargo.toml" "$root/Cargo.lock" >"$work/files"
    printf '%s\0' "${flags[@]}" >"$work/flags"
    # shellcheck disable=SC2016 # An installed script is not executable, so this one starts it.
    printf '%s\n' '#!/bin/sh' 'exec bash "$SXL_ADAPTERS/wrap_rustc.sh" "$@"' >"$work/rustc"
    chmod +x "$work/rustc"
    export SXL_ADAPTERS=$adapters SXL_SERVE=$form SXL_PATH=$function$method SXL_WRAPPER=${RUSTC_WRAPPER-}
    RUSTC_WRAPPER=$work/rustc "${cargo[@]}" rustc --quiet --color never --manifest-path "$manifest" --package "$package" --lib --crate-type staticlib \
        --profile "$profile" --target "$("${cargo[@]}" -vV | sed -n 's/^host: //p')" "${features[@]}" -- --sxl-subject || exit 2
    [ -e "$work/libsubject.a" ] || { cat "$work/said" && exit 3; }
    cd "$root/"
}

# Links with the system libraries that rustc asks for, and with the linker's options among rustc's arguments.
link_host() {
    local linker=cc words arguments symbol argument option='' wanted=() options=()
    mapfile -d '' arguments <"$work/arguments"
    for argument in "${arguments[@]}"; do
        argument=$option$argument option=
        case $argument in
        -L | -C) option=$argument ;;
        -Ldependency=* | -Lcrate=*) ;;
        -L*)
            argument=${argument#-L} && argument=${argument#native=} && argument=$(realpath -m -- "${argument#all=}")
            options+=("-L$argument" -Xlinker -rpath -Xlinker "$argument")
            ;;
        -Clinker=*) linker=${argument#*=} ;;
        -Clink-arg=*) options+=("${argument#*=}") ;;
        -Clink-args=*) read -ra words <<<"${argument#*=}" && options+=("${words[@]}") ;;
        esac
    done
    for symbol in describe call query find free miscounted failed row; do
        wanted+=("-Wl,-u,sxl_user_$symbol")
    done
    read -ra words <<<"$(sed -n 's/^note: native-static-libs: //p' "$work/said")"
    "$linker" "$SXL_HOST_OBJECT" "${wanted[@]}" "$work/libsubject.a" "${words[@]}" "${options[@]}" \
        -rdynamic -Wl,--wrap=main -lm -ldl -lpthread -o "$SXL_OUT" || exit 2
}

# Prints the real path of each of the user's files that went in. Dep-info is a rule for make, whose
# paths are parted by spaces, with a backslash before a space within one.
list_files() {
    local file own
    own=$(realpath "$work")
    {
        cat "$work/files"
        find "$work" -mindepth 1 -name out -prune -o -type f -name '*.d' -exec sed -nE '/^#/d; s/^([^ ]|\\ )*: //p' {} + |
            sed -E 's/([^\\]) /\1\n/g; s/\\ / /g'
    } | sort -u | { xargs -rd '\n' realpath -eq -- || true; } | sort -u | while IFS= read -r file; do
        [[ $file == "$own"/* || ! -f $file ]] || printf '%s\n' "$file"
    done
}

if [[ $SXL_SOURCE == *.toml ]]; then
    build_crate "$@"
else
    build_file "$@"
fi
link_host
[ -z "${SUFFIXLAB_FILES-}" ] || list_files >>"$SUFFIXLAB_FILES"
# A shared library that a build script made is needed when the host runs.
[ -n "$(find "$work" -type f -path "*/build/*/out/*" -name '*.so*')" ] || rm -rf "$work"
