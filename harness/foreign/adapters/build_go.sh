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
"${go[@]}" build "${copies[@]}" "$@" -o /dev/null . || [ "$("${go[@]}" list "${copies[@]}" -e -f '{{.Name}}' .)" = main ] || exit 2
read -r path name < <("${go[@]}" list "${copies[@]}" -f '{{.ImportPath}} {{.Name}}' .)

method=
if [[ $function == *.* ]]; then
    method=${function##*.} function=${function%.*}
fi
threads=false
! grep -qsE '(^|[{;])\s*go [a-zA-Z_]' ./*.go || threads=true
printf 'package %s\nimport sxlAdapter "%s/zzsxl"\nfunc init() { sxlAdapter.Serve(%s, "%s", %s) }\n' "$name" "$path" "$function" "$method" "$threads" >"$work/serve.go"
printf 'package main\nimport _ "%s"\nfunc main() {}\n' "$path" >"$work/main.go"
here=$(in_json "$PWD")
printf '{"Replace": {"%s/zzsxl.go": "%s", "%s/zzsxl/adapter.go": "%s", "%s/zzsxlmain/main.go": "%s"}}' \
    "$here" "$(in_json "$work/serve.go")" "$here" "$(in_json "${0%/*}/adapter.go")" "$here" "$(in_json "$work/main.go")" >"$work/overlay.json"
package=./zzsxlmain
if [ "$name" = main ]; then
    package=.
    grep -qs '^func main()' ./*.go || echo 'func main() {}' >>"$work/serve.go"
fi
"${go[@]}" build "${copies[@]}" -buildvcs=false "$@" -overlay "$work/overlay.json" -o "$SXL_OUT" "$package" 2>"$work/log" && exit 0
cat "$work/log"
if grep -q 'zzsxl\.go\|/serve\.go' "$work/log"; then
    exit 3
fi
exit 2
