#!/usr/bin/env bash
# usage: copy_tree.sh TREE COPY [COMMIT]
#
# Makes COPY a repository that holds COMMIT, or else the files of TREE that git does not ignore; with
# the submodules too. It borrows TREE's objects and tags, and writes nothing there.
set -euo pipefail

# borrow GIT_FOLDER COPY COMMIT
borrow() {
    local common
    common=$(git --git-dir="$1" --work-tree=. rev-parse --path-format=absolute --git-common-dir)
    git init -q --template= --object-format="$(git --git-dir="$1" --work-tree=. rev-parse --show-object-format)" "$2"
    echo "$common/objects" >"$2/.git/objects/info/alternates"
    [ ! -e "$common/shallow" ] || cp "$common/shallow" "$2/.git"
    git --git-dir="$1" --work-tree=. for-each-ref --format='%(objectname) %(refname)' refs/tags >"$2/.git/packed-refs"
    echo "$3" >"$2/.git/HEAD"
}

# Git still lists the files of a folder that a link has replaced. Copying them would write through it.
# usage: is_behind_link TREE PATH
is_behind_link() {
    local path=${2%/}
    while [[ $path == */* ]]; do
        path=${path%/*}
        [ ! -L "$1/$path" ] || return 0
    done
    return 1
}

copy_files() {
    local tree=$1 copy=$2 path head
    mkdir -p "$copy"
    if head=$(git -C "$tree" rev-parse -q --verify HEAD); then
        borrow "$(git -C "$tree" rev-parse --absolute-git-dir)" "$copy" "$head"
        git -C "$copy" read-tree HEAD
    fi
    git -C "$tree" ls-files -z --cached --others --exclude-standard | sort -zu | while IFS= read -r -d '' path; do
        if is_behind_link "$tree" "$path"; then
            continue
        elif [ -e "$tree/$path/.git" ] && [ ! -L "$tree/$path" ]; then
            copy_files "$tree/$path" "$copy/$path" >&2 </dev/null
        elif [ -e "$tree/$path" ] || [ -L "$tree/$path" ]; then
            printf './%s\0' "$path"
        fi
    done | tar -C "$tree" -c --null --no-recursion -T - | tar -C "$copy" -x --no-same-owner
}

# Prints the git folder of a submodule, which may be gone from the tree by now.
# usage: find_module GIT_FOLDER TREE COPY PATH
find_module() {
    local entry name
    if [ -e "$2/$4/.git" ]; then
        git -C "$2/$4" rev-parse --absolute-git-dir
        return
    fi
    while IFS= read -r -d '' entry; do
        name=${entry%%.path$'\n'*}
        name=${name#submodule.}
        [ "${entry#*$'\n'}" != "$4" ] || [ ! -d "$1/modules/$name" ] || echo "$1/modules/$name"
    done < <(git config -z -f "$3/.gitmodules" --get-regexp '\.path$')
}

# copy_commit GIT_FOLDER TREE COPY COMMIT
copy_commit() {
    local folder=$1 tree=$2 copy=$3 mode commit path module
    borrow "$folder" "$copy" "$4"
    GIT_INDEX_FILE=$copy/.git/index git -C "$copy" --git-dir="$folder" --work-tree="$copy" -c core.sparseCheckout=false \
        -c core.splitIndex=false -c core.fsmonitor=false -c core.hooksPath=/dev/null read-tree -u --reset --no-recurse-submodules "$4"
    git -C "$copy" ls-files -z --stage | while IFS= read -r -d '' entry; do
        read -r mode commit _ <<<"$entry"
        path=${entry#*$'\t'}
        [ "$mode" = 160000 ] || continue
        module=$(find_module "$folder" "$tree" "$copy" "$path")
        if [ -z "$module" ]; then
            echo "The submodule $path is not checked out: run git submodule update --init --recursive"
        elif git --git-dir="$module" --work-tree=. cat-file -e "$commit" 2>/dev/null; then
            copy_commit "$module" "$tree/$path" "$copy/$path" "$commit" </dev/null
        else
            echo "The submodule $path lacks its commit: run git -C $path fetch origin $commit"
            exit 1
        fi
    done
}

if [ $# -eq 2 ]; then
    copy_files "$1" "$2"
else
    copy_commit "$(git -C "$1" rev-parse --absolute-git-dir)" "$1" "$2" "$3"
fi
