#!/usr/bin/env bash
# Builds a Rust file or crate into a host. foreign/builders.c says how it is called.
set -euo pipefail
adapters=$(dirname "$0")
work=$SXL_OUT.work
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
flags=(-C debuginfo=1 --cap-lints allow)
case $SXL_PURPOSE in
timing) flags+=(-C opt-level=3) ;;
checking) flags+=(-C opt-level=2 -C debug-assertions=on -C overflow-checks=on) ;;
*) flags+=(-C opt-level=0 -C debug-assertions=on -C overflow-checks=on) ;;
esac
[ -z "$SXL_EDGES" ] || flags+=(-C passes=sancov-module -C llvm-args=-sanitizer-coverage-level=3 -C llvm-args=-sanitizer-coverage-trace-pc)

# The file is compiled with one line after it, among links to its neighbours. So its private functions,
# its modules and its line numbers are as they were.
build_file() {
    local compiler edition=(--edition 2021) copy
    eval "compiler=($SXL_COMPILER)"
    [[ " $* " != *" --edition"* ]] || edition=()
    copy=$work/source/${SXL_SOURCE##*/}
    rm -rf "$work/source"
    mkdir "$work/source"
    find "$folder" -mindepth 1 -maxdepth 1 -exec ln -s -t "$work/source" {} +
    cp "$adapters/adapter.rs" "$work/sxl_adapter.rs"
    "${compiler[@]}" --edition 2021 "${flags[@]}" --crate-type rlib "$work/sxl_adapter.rs" --out-dir "$work"
    compiler+=("${edition[@]}" "${flags[@]}" --crate-name subject --crate-type staticlib --extern "sxl_adapter=$work/libsxl_adapter.rlib"
        "--remap-path-prefix=$work/source=$folder" "$@" "$copy")
    { cat "$SXL_SOURCE"; printf '\nextern crate sxl_adapter;\nsxl_adapter::serve!(%s, %s%s);\n' "$form" "$function" "$method"; } >"$work/next.rs"
    mv -fT "$work/next.rs" "$copy" # a rename replaces the link, where a write would follow it
    "${compiler[@]}" -o "$work/libsubject.a" && return
    cat "$SXL_SOURCE" >"$work/next.rs"
    mv -fT "$work/next.rs" "$copy"
    "${compiler[@]}" --emit metadata -o "$work/alone.rmeta" 2>/dev/null || exit 2
    exit 3
}

# The adapter is a crate that depends on the user's. Cargo runs in the user's folder, for its settings.
build_crate() {
    local cargo quoted name target
    eval "cargo=($SXL_COMPILER)"
    quoted=${folder//\\/\\\\}
    quoted=${quoted//\"/\\\"}
    quoted=${quoted//$'\n'/\\n}
    name=$(awk '/^\[/ { inside = /^\[package\]/ } inside && /^name *=/ { split($0, parts, /["\047]/); print parts[2] }' <"$SXL_SOURCE")
    if [ -z "$name" ]; then
        echo "error: it has no [package]; name the Cargo.toml of one of the workspace's members"
        exit 2
    fi
    function=${function#crate::}
    function=${function#"${name//-/_}"::}
    printf '%s\n' '[package]' 'name = "sxl_adapter"' 'version = "0.0.0"' 'edition = "2021"' '[lib]' 'path = "sxl_adapter.rs"' \
        'crate-type = ["staticlib"]' '[dependencies]' "subject = { package = \"$name\", path = \"$quoted\" }" '[workspace]' >"$work/Cargo.toml"
    { cat "$adapters/adapter.rs"; printf 'serve!(%s, subject::%s%s);\n' "$form" "$function" "$method"; } >"$work/sxl_adapter.rs"
    cd "$folder"
    cp "$(dirname "$("${cargo[@]}" locate-project --workspace --message-format plain)")/Cargo.lock" "$work" 2>/dev/null || true
    target=$("${RUSTC:-rustc}" -vV | sed -n 's/^host: //p')
    CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && flags+=("$@") && echo "${flags[*]}")
    export CARGO_ENCODED_RUSTFLAGS CARGO_BUILD_BUILD_DIR=$work/target
    cargo+=(build --quiet --release --manifest-path "$work/Cargo.toml" --target-dir "$work/target" --target "$target")
    if ! "${cargo[@]}"; then
        "${cargo[@]}" -p "$name" 2>/dev/null || exit 2
        exit 3
    fi
    cp "$work/target/$target/release/libsxl_adapter.a" "$work/libsubject.a"
}

if [[ $SXL_SOURCE == *.toml ]]; then
    build_crate "$@"
else
    build_file "$@"
fi
wanted=()
for symbol in describe call query find free miscounted failed row; do
    wanted+=("-Wl,-u,sxl_user_$symbol")
done
cc "$SXL_HOST_OBJECT" "${wanted[@]}" "$work/libsubject.a" -rdynamic -Wl,--wrap=main -lm -ldl -lpthread -o "$SXL_OUT" || exit 2
rm -rf "$work"
