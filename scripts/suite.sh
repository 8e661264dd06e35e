# shellcheck shell=bash
# The jobs of results/baseline. count_suite takes the program, and the start of its files' paths.

quietly() {
    "$@" >/dev/null || [ $? -eq 1 ] # a wrong answer is in the file, and compare names it
}

count_suite() {
    local bench=(quietly "$1" bench --metric instructions --no-peer)
    "${bench[@]}" --kind sa --backend keyed,sais,dc3,farach,mccreight --input mutated --sizes 2^11..2^15 -o "$2-sa.json"
    "${bench[@]}" --kind sa-lcp --backend auto --input random --input mutated --sizes 256K -o "$2-lcp.json"
    "${bench[@]}" --kind rmq --backend sparse,cartesian,blocked --input random:queries=16K --sizes 64K -o "$2-rmq.json"
    "${bench[@]}" --kind lca --backend euler-pm1,preorder --input random:queries=16K --sizes 64K -o "$2-lca.json"
    "${bench[@]}" --kind count --backend llcp,batched --input mutated:queries=4K --sizes 64K -o "$2-count.json"
}
