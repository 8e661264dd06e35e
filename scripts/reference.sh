#!/usr/bin/env bash
# The committed run: results/, and reports/ drawn from it. Each part rewrites its own files.
# LIBSAIS may name a shared library of libsais, which then joins the peers. NO_REPORT=1 draws nothing.
# shellcheck source=scripts/common.sh
. scripts/common.sh
# shellcheck source=scripts/suite.sh
. scripts/suite.sh

PARTS=(claims sweeps sorters cores papers queries applications disk mpi verify fuzz planted mutants baseline)

need gnuplot-nox xz-utils bzip2
build build/suffixlab
program=build/suffixlab
data=${SUFFIXLAB_CORPORA:-corpora/data}
corpora=("--input=$data/"{english,dna,protein,source})
libsais=(${LIBSAIS:+--plugin "$LIBSAIS"})

bench() {
    "$program" bench "${@:2}" -o "results/$1.json"
}

# Counts do not depend on what else runs, so the sorters and the other kinds go side by side.
part_claims() {
    local others
    others=$("$program" claims --list | cut -f1 | grep -vx sa | sort -u | paste -sd,)
    "$program" claims --kind sa -o results/claims.json &
    "$program" claims --kind "$others" -o results/claims-others.json
    wait $!
}

part_sweeps() {
    bench growth-counts --kind sa --backend naive,insertion,dc3,farach,mccreight,sais --no-peer \
        --input periodic --sizes 2^8..2^14 --metric instructions
    bench growth-times --kind sa --backend dc3,farach,mccreight,sais,keyed --input "$data/english" \
        --sizes 4K,16K,64K,256K,1M --repetitions 6
    bench alphabets --kind sa --backend farach,mccreight,mccreight-balanced --no-peer --input random:n=1M:sigma=N \
        --sizes 4,32,256,2K,16K,128K,1M --repetitions 3
    bench widths --kind rmq --backend sparse,cartesian,blocked --input random:n=4M:width=N \
        --sizes 4,32,256,2K,16K,128K,1M --repetitions 6
}

part_sorters() {
    local tuned=(--backend keyed "${libsais[@]}" --no-peer --threads "1,2")
    bench sorters "${tuned[@]}" "${corpora[@]}" --repetitions 6
    bench sorters-more "${tuned[@]}" "--input=$data/"{xml,json,table,headers,html,japanese,executable,compiler,genes} --sizes 24M --repetitions 6
    bench sorters-aside "${tuned[@]}" "--input=$data/"{gotools,morphemes,ukrainian} --repetitions 6
    for length in 30 200 1000 4000 16000 60000; do
        bench "sorters-short-$length" --kind sa-pieces --backend keyed "${libsais[@]}" --no-peer \
            "--input=$data/"{english,dna,source,compiler}":length=$length" --sizes $((length < 1000 ? 1000 * length : 960000)) --repetitions 6
    done
    for name in reads.fastq genomes.fasta tokens.u16; do
        bench "sorters-${name%.*}" "${tuned[@]}" --input "$data/$name" --repetitions 3
    done
    bench sorters-lcp --kind sa-lcp "${tuned[@]}" "${corpora[@]}" --sizes 16M --repetitions 3
    bench sorters-generated "${tuned[@]}" --sizes 16M --repetitions 3 \
        --input random:sigma=256 --input fibonacci --input mutated --input unary
    bench sorters-plain --backend sais,keyed "${libsais[@]}" "${corpora[@]}" --sizes 16M --repetitions 3
}

part_cores() {
    local started=()
    for name in english compiler; do
        bench "cores-$name" --backend keyed --no-peer --input "$data/$name" --sizes 4M --threads 1,16 --metric instructions --timeout 900 &
        started+=($!)
    done
    for job in "${started[@]}"; do
        wait "$job"
    done
}

part_papers() {
    bench papers --backend dc3,farach,mccreight,mccreight-balanced --input "$data/english" --sizes 8M --repetitions 2
    bench papers-search --kind search --backend binary,llcp,intervals,tree,hashed --no-peer \
        --input "$data/english" --input random:sigma=65536 --sizes 4M --repetitions 3
    bench papers-threads --backend dc3 --no-peer "${corpora[@]:0:2}" --sizes 8M --threads 1,2 --repetitions 3
}

part_queries() {
    local families=(random rising ties walk) minima=(--kind rmq --backend "sdsl-sparse,blocked" --plugin build/sdsl.so)
    need g++ libsdsl-dev
    build build/sdsl.so
    bench count --kind count --backend batched "${corpora[@]:0:2}" --threads 1,2 --repetitions 6
    bench count-single --kind count --backend batched "--input=$data/"{english,dna}:batch=1 --repetitions 3
    bench count-build --kind search-build --backend batched "--input=$data/"{english,dna} --repetitions 3
    bench lca --kind lca --backend euler-sparse,preorder "${corpora[@]:0:2}" --sizes 8M --repetitions 6
    bench lca-build --kind lca-build --backend euler-sparse,preorder --input "$data/english" --sizes 8M --repetitions 2
    bench lce --kind lce --backend auto "${corpora[@]:0:2}" --repetitions 3
    families=("${families[@]/#/--input=}")
    for width in 100 10000 16M; do
        bench "rmq-$width" "${minima[@]}" "${families[@]/%/:width=$width}" --sizes 2^24 --repetitions 6
    done
    bench rmq-single "${minima[@]}" "--input="{random,rising}:width={100,16M}:batch=1 --sizes 2^24 --repetitions 6
    bench rmq-cached "${minima[@]}" "--input="{random,rising}:batch=1 --sizes 2^14 --repetitions 6
    bench rmq-build --kind rmq-build "${minima[@]:2}" --input random --sizes 2^24 --repetitions 2
}

part_applications() {
    for kind in repeats lz77 prefixes palindromes; do
        bench "applications-$kind" --kind $kind --backend auto --input "$data/dna" --sizes 2M,20M --threads 2 --repetitions 1
    done
}

part_disk() {
    need hyperfine
    mkdir -p build/texts
    cat "$data"/{english,dna,protein,source,ecoli} >build/texts/corpora
    bench disk-dc3 --process --backend dc3-disk --memory 32M --input build/texts/corpora --sizes 200000000 \
        --threads 2 --repetitions 1 --timeout 1800
    bench disk-farach --process --backend farach-disk --memory 1M --input "$data/english" --sizes 4M --repetitions 1
    bench disk-tight --process --backend scan-gt,dc3-disk --no-peer --memory 20M --input "$data/english" --sizes 4M --repetitions 1
    bench disk-stripes --backend dc3-disk --metric io --input fibonacci:n=256K:memory=384K:block=512:disks=N --sizes 1,2,4,8,16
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
        ./run fuzz --target "$target" --seconds 100 --out "$PWD/build/reference-fuzz/$target"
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

part_mutants() {
    ./run mutants --count 30 --jobs 2 || [ $? -eq 1 ] # a miss is in the summary
    mkdir -p results/mutants
    cp build/mutants/summary.json results/mutants/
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

# Parts that run side by side leave the drawing to a last call.
[ -z "${NO_REPORT:-}" ] || exit 0
shopt -s nullglob
rm -rf build/reports
"$program" report results/*.json results/planted/*.json --figures --svg-only -o build/reports
rm -rf reports
mv build/reports reports
