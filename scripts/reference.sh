#!/usr/bin/env bash
# The committed run: results/, and reports/ drawn from it. Each part rewrites its own files.
# LIBSAIS may name a shared library of libsais, which then joins the peers.
# shellcheck source=scripts/common.sh
. scripts/common.sh
# shellcheck source=scripts/suite.sh
. scripts/suite.sh

PARTS=(claims sweeps sorters queries disk mpi verify fuzz planted baseline)

need gnuplot-nox xz-utils bzip2
build build/suffixlab
program=build/suffixlab
data=${SUFFIXLAB_CORPORA:-corpora/data}
corpora=("--input=$data/"{english,dna,protein,source})
libsais=(${LIBSAIS:+--plugin "$LIBSAIS"})

bench() {
    "$program" bench "${@:2}" -o "results/$1.json"
}

part_claims() {
    "$program" claims -o results/claims.json
}

part_sweeps() {
    bench growth-counts --kind sa --backend naive,insertion,dc3,farach,mccreight,sais --no-peer \
        --input periodic --sizes 2^8..2^14 --metric instructions
    bench growth-times --kind sa --backend dc3,farach,mccreight,sais,keyed --input "$data/english" \
        --sizes 4K,16K,64K,256K,1M --repetitions 6
    bench widths --kind rmq --backend sparse,cartesian,blocked --input random:n=4M:width=N \
        --sizes 4,32,256,2K,16K,128K,1M --repetitions 6
}

part_sorters() {
    local tuned=(--backend keyed "${libsais[@]}" --repetitions 6)
    bench sorters --kind sa "${tuned[@]}" --backend sais "${corpora[@]}" --threads 1,2
    bench sorters-lcp --kind sa-lcp "${tuned[@]}" "${corpora[@]}" --threads 2
    bench sorters-generated --kind sa "${tuned[@]}" --no-peer --sizes 16M --threads 1,2 \
        --input random:sigma=256 --input fibonacci --input mutated --input unary
}

part_queries() {
    local rounds=(--threads "1,2" --repetitions 6)
    need g++ libsdsl-dev
    build build/sdsl.so
    bench count --kind count --backend batched "${corpora[@]}" "${rounds[@]}"
    bench lca --kind lca --backend euler-sparse,preorder "${corpora[@]}" --sizes 8M "${rounds[@]}"
    for width in 100 10000 16M; do
        bench "rmq-$width" --kind rmq --backend sdsl-sparse,blocked --plugin build/sdsl.so \
            --input "random:width=$width:queries=1M" --sizes 2^25 "${rounds[@]}"
    done
}

part_disk() {
    need hyperfine
    mkdir -p build/texts
    cat "$data"/{english,dna,protein,source,ecoli} >build/texts/corpora
    bench disk-dc3 --process --backend dc3-disk --memory 32M --input build/texts/corpora --sizes 200000000 \
        --threads 2 --repetitions 1 --timeout 1800
    bench disk-farach --process --backend farach-disk --memory 1M --input "$data/english" --sizes 4M --repetitions 1
    bench disk-scratch --backend scan-gt,dc3-disk,farach-disk --metric io --memory 1M --input "$data/english" --sizes 1M
}

part_mpi() {
    local local_only="--oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"
    need hyperfine openmpi-bin libopenmpi-dev
    build build/suffixlab-mpi
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 bench mpi --process --backend command --no-peer \
        --command "mpirun $local_only -n \$OMP_NUM_THREADS build/suffixlab-mpi sa {text} --binary -o {out}" \
        --input "$data/english" --threads 1,2 --repetitions 6
}

part_verify() {
    "$program" verify --max-size 20000 --seconds 30 --json results/verify.json
}

part_fuzz() {
    rm -rf build/reference-fuzz
    for target in construction rmq lca search parsers; do
        ./run fuzz --target "$target" --seconds 300 --out "$PWD/build/reference-fuzz/$target"
        cp "build/reference-fuzz/$target/summary.json" "results/fuzz-$target.json"
    done
}

part_planted() {
    ./run planted 30
    rm -rf results/planted
    mkdir results/planted
    for folder in build/planted-campaigns/*/; do
        cp "$folder/summary.json" "results/planted/$(basename "$folder").json"
    done
}

part_baseline() {
    rm -rf results/baseline
    mkdir results/baseline
    count_suite "$program" results/baseline/count
}

part_report() {
    :
}

[ $# -gt 0 ] || set -- "${PARTS[@]}"
for part; do
    if ! declare -F "part_$part" >/dev/null; then
        say "no part is named $part; there are ${PARTS[*]}, and report, which only draws"
        exit 2
    fi
done
[ "$*" = report ] || corpora/fetch
for part; do
    say "$part"
    "part_$part"
done

shopt -s nullglob
rm -rf build/reports
"$program" report results/*.json results/planted/*.json --figures -o build/reports
rm -rf reports
mv build/reports reports
