#!/usr/bin/env bash
# Builds a Go file or a module's package into an adapter. foreign/builders.c says how it is called.
# Our files are laid over the module for this one build, so nothing is written there.
set -euo pipefail
work=$SXL_OUT.work
mkdir -p "$work"
go=()
eval "go=($SXL_COMPILER)"
function=$SXL_FUNCTION
[ "$SXL_PURPOSE" != races ] || set -- -race "$@"
cd "${SXL_SOURCE%/*}/"

in_json() {
    local text=${1//\\/\\\\}
    text=${text//\"/\\\"}
    printf %s "${text//$'\n'/\\n}"
}

# With -mod=mod, Go brings go.mod and go.sum up to date. It gets copies of them.
module=$("${go[@]}" env GOMOD)
copies=()
if [[ $module == */go.mod && $("${go[@]}" env GOWORK) != /* ]]; then
    cat "$module" >"$work/copy.mod"
    [ ! -e "${module%.mod}.sum" ] || cat "${module%.mod}.sum" >"$work/copy.sum"
    copies=(-modfile "$work/copy.mod")
fi

if [[ $SXL_SOURCE == *.go && $module != */go.mod ]]; then
    mkdir -p "$work/module"
    cp "$SXL_SOURCE" "$work/module"
    cd "$work/module"
    [ -e go.mod ] || "${go[@]}" mod init subject 2>/dev/null
elif [[ $SXL_SOURCE == *.mod && $function == *.* ]]; then
    while read -r path name folder; do
        for prefix in "$path" "${folder#"$PWD"/}" "$name"; do
            if [[ $function == "$prefix".* ]]; then
                function=${function#"$prefix".}
                cd "$folder"
                break 2
            fi
        done
    done < <("${go[@]}" list "${copies[@]}" -e -f '{{.ImportPath}} {{.Name}} {{.Dir}}' ./...)
fi
options=("${copies[@]}" -buildvcs=false "$@")
list() {
    "${go[@]}" list "${options[@]}" -e "$@" .
}

# Go would quietly build the package without the named file, and another may have the same function.
taken=$(list -f '{{range .GoFiles}}{{println .}}{{end}}{{range .CgoFiles}}{{println .}}{{end}}') || exit 2
mapfile -t files <<<"$taken"
file=${SXL_SOURCE##*/}
if [[ $file == *.go ]] && ! grep -qxF -e "$file" <<<"$taken"; then
    ignored=$(list -f '{{join .IgnoredGoFiles "\n"}}') || exit 2
    if grep -qxF -e "$file" <<<"$ignored"; then
        echo "a build constraint leaves $file out of its package; --cflags '-tags TAG' sets a tag"
    else
        "${go[@]}" build "${options[@]}" -o /dev/null . && echo "go build does not take $file as a part of its package"
    fi
    exit 2
fi
read -r path name < <(list -f '{{.ImportPath}} {{.Name}}')
"${go[@]}" build "${options[@]}" -o /dev/null . || [ "$name" = main ] || exit 2

if [ -n "${SUFFIXLAB_FILES:-}" ]; then
    template=
    for sort in Go Cgo C CXX M H F S Swig SwigCXX Syso Embed; do
        template+="{{range .${sort}Files}}{{\$.Dir}}/{{println .}}{{end}}"
    done
    list -deps -f "{{if not .Standard}}$template{{end}}" | while IFS= read -r used; do
        [[ ! $used -ef $work/module/$file ]] || used=$SXL_SOURCE
        printf '%s\n' "$used"
    done >>"$SUFFIXLAB_FILES"
fi

# The adapter reads a variable of the runtime, which the linker allows from Go 1.23 on only if it is told to.
# Only the last -ldflags counts, so ours repeats the user's.
if [[ $("${go[@]}" tool link -help 2>&1) == *-checklinkname* ]]; then
    read -ra defaults < <("${go[@]}" env GOFLAGS)
    linking='' previous=''
    for word in "${defaults[@]}" "$@"; do
        [[ ! $word =~ ^--?ldflags= ]] || linking=${word#*=}
        [[ ! $previous =~ ^--?ldflags$ ]] || linking=$word
        previous=$word
    done
    options+=("-ldflags=${linking:+$linking }-checklinkname=0")
fi

method=
if [[ $function == *.* ]]; then
    method=${function##*.} function=${function%.*}
fi
printf 'package %s\nimport sxlAdapter "%s/zzsxl"\nfunc init() { sxlAdapter.Serve(%s, "%s") }\n' "$name" "$path" "$function" "$method" >"$work/serve.go"
printf 'package main\nimport _ "%s"\nfunc main() {}\n' "$path" >"$work/main.go"
here=$(in_json "$PWD")
printf '{"Replace": {"%s/zzsxl.go": "%s", "%s/zzsxl/adapter.go": "%s", "%s/zzsxlmain/main.go": "%s"}}' \
    "$here" "$(in_json "$work/serve.go")" "$here" "$(in_json "${0%/*}/adapter.go")" "$here" "$(in_json "$work/main.go")" >"$work/overlay.json"
package=./zzsxlmain
if [ "$name" = main ]; then
    package=.
    grep -qs '^func main()' "${files[@]/#/./}" || echo 'func main() {}' >>"$work/serve.go"
fi
"${go[@]}" build "${options[@]}" -overlay "$work/overlay.json" -o "$SXL_OUT" "$package" 2>"$work/log" && exit 0
cat "$work/log"
if grep -q 'zzsxl\.go\|/serve\.go' "$work/log"; then
    exit 3
fi
exit 2
