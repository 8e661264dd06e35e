#include "claims/claims.h"

#define AT_MOST(growth) O_1, growth
#define EXACTLY(growth) growth, growth
#define AT_LEAST(growth) growth, O_BEYOND

static const claim_t claims[] = {
    {"sa", "dc3", "fibonacci", 10, 16, COST, AT_MOST(O_N), "linear"},
    {"sa", "farach", "fibonacci", 7, 16, COST, AT_MOST(O_N), "linear"},
    {"sa", "farach-fingerprint", "fibonacci", 7, 16, COST, AT_MOST(O_N), "linear"},
    {"sa", "mccreight", "fibonacci", 10, 16, COST, AT_MOST(O_N), "linear"},
    {"sa", "sais", "fibonacci", 12, 18, COST, AT_MOST(O_N), "linear"},
    {"sa", "keyed", "fibonacci", 12, 18, COST, AT_MOST(O_N), "linear"},
    {"sa", "keyed", "mutated", 14, 20, COST, AT_MOST(O_N), "linear"},
    {"sa", "dc3", "unary", 8, 14, COST, AT_MOST(O_N), "linear on one repeated symbol"},
    {"sa", "farach", "unary", 8, 14, COST, AT_MOST(O_N), "linear on one repeated symbol"},
    {"sa", "mccreight", "unary", 8, 14, COST, AT_MOST(O_N), "linear on one repeated symbol"},
    {"sa", "naive", "unary", 8, 13, COST, AT_LEAST(O_SQUARE), "blows up on one repeated symbol"},
    {"sa", "insertion", "unary", 8, 13, COST, AT_LEAST(O_SQUARE),
     "blows up on one repeated symbol"},
    {"sa", "farach", "random:n=16K:sigma=N", 1, 12, COST, AT_MOST(O_1),
     "flat as the alphabet grows"},
    {"tree", "mccreight", "fibonacci", 10, 16, COST, AT_MOST(O_N), "linear, with suffix links"},
    {"tree", "farach", "fibonacci", 7, 16, COST, AT_MOST(O_N), "linear, with suffix links"},
    {"lcp", "kasai", "unary", 9, 16, COST, AT_MOST(O_N), "linear"},
    {"lcp", "phi", "unary", 9, 16, COST, AT_MOST(O_N), "linear"},
    {"lcp", "naive", "unary", 9, 14, COST, AT_LEAST(O_SQUARE), "blows up on one repeated symbol"},

    {"rmq-build", "sparse", "walk", 9, 17, COST, EXACTLY(O_N_LOG), "n log n time"},
    {"rmq-build", "sparse", "walk", 9, 17, SPACE, EXACTLY(O_N_LOG), "n log n space"},
    {"rmq-build", "pm1", "walk", 9, 17, COST, AT_MOST(O_N), "linear time"},
    {"rmq-build", "pm1", "walk", 9, 17, SPACE, AT_MOST(O_N), "linear space"},
    {"rmq-build", "cartesian", "walk", 9, 17, COST, AT_MOST(O_N), "linear time"},
    {"rmq-build", "blocked", "walk", 9, 17, COST, AT_MOST(O_N), "linear time"},
    {"rmq-build", "table", "walk", 5, 10, SPACE, EXACTLY(O_SQUARE), "quadratic space"},
    {"rmq", "sparse", "walk:queries=2K", 10, 16, COST, AT_MOST(O_1), "constant queries"},
    {"rmq", "pm1", "walk:queries=2K", 10, 16, COST, AT_MOST(O_1), "constant queries"},
    {"rmq", "cartesian", "walk:queries=2K", 10, 16, COST, AT_MOST(O_1), "constant queries"},
    {"rmq", "blocked", "walk:queries=2K", 10, 16, COST, AT_MOST(O_1), "constant queries"},
    {"rmq", "scan", "walk:queries=2K", 7, 12, COST, EXACTLY(O_N), "linear queries"},
    {"lca-build", "euler-pm1", "deep", 9, 16, COST, AT_MOST(O_N), "linear time"},
    {"lca-build", "euler-sparse", "deep", 9, 16, SPACE, EXACTLY(O_N_LOG), "n log n space"},
    {"lca", "euler-pm1", "deep:queries=2K", 10, 16, COST, AT_MOST(O_1), "constant queries"},
    {"lca", "walk", "path:queries=2K", 5, 12, COST, EXACTLY(O_N), "queries cost the depth"},

    {"search", "llcp", "unary:n=64K:queries=16:pattern=N", 7, 13, COST, AT_MOST(O_N),
     "linear in the pattern"},
    {"search", "binary", "unary:n=64K:queries=16:pattern=N", 7, 13, COST, AT_MOST(O_N),
     "linear in the pattern"},
    {"search", "llcp", "unary:queries=16:pattern=4K", 13, 19, COST, AT_MOST(O_1),
     "a long pattern is read once, whatever n"},
    {"search", "binary", "unary:queries=16:pattern=4K", 13, 19, COST, EXACTLY(O_LOG),
     "a long pattern is read log n times"},
    {"search", "intervals", "find(docs(unary,1),word(ab),2):queries=16", 10, 16, COST,
     AT_MOST(O_LOG), "logarithmic in the documents"},
    {"docs", "blocked", "random:queries=64:pattern=1", 12, 18, COST, AT_MOST(O_LOG),
     "listing costs the search, not the occurrences"},
    {"mismatches", "jumps", "unary:queries=4:pattern=128:k=2", 11, 16, COST, AT_MOST(O_N),
     "linear in n"},
    {"mismatches", "jumps", "unary:n=8K:queries=1:pattern=6K:k=N", 1, 6, COST, EXACTLY(O_N),
     "linear in k"},
    {"mismatches", "jumps", "unary:n=32K:queries=1:k=2:pattern=N", 7, 11, COST, AT_MOST(O_1),
     "independent of the pattern's length"},
    {"lce", "auto", "fibonacci:queries=2K", 10, 16, COST, AT_MOST(O_1), "constant queries"},
    {"repeats", "auto", "fibonacci", 11, 16, COST, AT_MOST(O_N), "linear"},
    {"maximal", "auto", "fibonacci", 11, 16, COST, AT_MOST(O_N), "linear"},
    {"common", "auto", "fibonacci", 11, 16, COST, AT_MOST(O_N), "linear"},
    {"prefixes", "auto", "fibonacci", 11, 16, COST, AT_MOST(O_N), "linear"},
    {"palindromes", "auto", "unary", 11, 16, COST, AT_MOST(O_N), "linear"},
    {"lz77", "auto", "fibonacci", 11, 16, COST, AT_MOST(O_N), "linear"},

    {"sa", "dc3-disk", "fibonacci:memory=32K:block=512", 15, 19, OVER_SORT, AT_MOST(O_1),
     "I/Os over Sort(n) stay flat"},
    {"sa", "farach-disk", "fibonacci:memory=32K:block=512", 13, 17, OVER_SORT, AT_MOST(O_1),
     "I/Os over Sort(n) stay flat"},
    {"sa", "scan-gt", "fibonacci:memory=32K:block=512", 13, 17, COST, EXACTLY(O_SQUARE),
     "I/Os grow as n²/(MB)"},
};

const claim_t *claim_at(size_t position)
{
    return position < COUNT_OF(claims) ? &claims[position] : NULL;
}
