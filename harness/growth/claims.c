#include "growth/claims.h"

#define AT_MOST(growth) O_1, growth
#define EXACTLY(growth) growth, growth

#define LINEAR(job, backend, input)                                                                \
    {                                                                                              \
        job, backend, input, COST, AT_MOST(O_N), "linear", .first = 0                              \
    }
#define LINEAR_SPACE(job, backend, input)                                                          \
    {                                                                                              \
        job, backend, input, SPACE, AT_MOST(O_N), "linear space", .first = 0                       \
    }
#define UNEVEN_SPACE(job, backend, input)                                                          \
    {                                                                                              \
        job, backend, input, SPACE, AT_MOST(O_N), "linear space", .coarse = true                   \
    }
#define SETTLES_LATE(backend, input)                                                               \
    {                                                                                              \
        "sa", backend, input, COST, AT_MOST(O_N), "linear", .longer = true                         \
    }
#define BOTH_LINEAR(job, backend, input)                                                           \
    LINEAR(job, backend, input), LINEAR_SPACE(job, backend, input)
#define ON_FIBONACCI(backend)                                                                      \
    {"sa", backend, "fibonacci", COST, AT_MOST(O_N), "linear", .first = 89, .fibonacci = true},    \
    {                                                                                              \
        "sa", backend, "fibonacci", SPACE, AT_MOST(O_N), "linear space", .first = 89,              \
                                                                         .fibonacci = true         \
    }
#define CONSTANT(job, backend, input)                                                              \
    {                                                                                              \
        job, backend, input ":queries=2K", COST, AT_MOST(O_1), "constant queries", .first = 0      \
    }
#define LOGARITHMIC(job, backend, input)                                                           \
    {                                                                                              \
        job, backend, input ":queries=256", COST, AT_MOST(O_LOG), "logarithmic queries",           \
            .first = 0                                                                             \
    }
#define IN_PATTERN(backend)                                                                        \
    {                                                                                              \
        "search", backend, "unary:n=64K:queries=16:pattern=N", COST, AT_MOST(O_N),                 \
            "linear in the pattern", .first = 16, 1 << 15                                          \
    }
#define ON_DISK(backend, family, measure, bound)                                                   \
    {"sa",                                                                                         \
     backend,                                                                                      \
     family ":memory=32K:block=512",                                                               \
     measure,                                                                                      \
     AT_MOST(O_1),                                                                                 \
     "transfers within " bound ", as n grows",                                                     \
     .coarse = (measure) == OVER_SORT},                                                            \
        {"sa",                                                                                     \
         backend,                                                                                  \
         family ":n=128K:block=256:memory=N",                                                      \
         measure,                                                                                  \
         AT_MOST(O_1),                                                                             \
         "transfers within " bound ", as M grows",                                                 \
         .first = 1 << 14,                                                                         \
         1 << 18,                                                                                  \
         true},                                                                                    \
    {                                                                                              \
        "sa", backend, family ":n=128K:memory=256K:block=N", measure, AT_MOST(O_1),                \
            "transfers within " bound ", as B grows", .first = 128, 4096, true                     \
    }

/* The memory holds at least 256 stripes. With far fewer, striping adds passes: see docs/disk.md. */
#define ON_DISKS(backend)                                                                          \
    {                                                                                              \
        "sa", backend, "fibonacci:n=256K:memory=2M:block=512:disks=N", OVER_DISKS, AT_MOST(O_1),   \
            "parallel steps fall as 1/D", .first = 1, 16                                           \
    }

/* The families that are written as expressions come from `worst`. */
static const claim_t claims[] = {
    {"sa", "naive", "unary", COST, O_SQUARE, O_SQUARE_LOG, "blows up on one repeated symbol",
     .first = 0},
    {"sa", "naive", "random", COST, EXACTLY(O_N_LOG), "n log n on random text", .first = 0},
    LINEAR_SPACE("sa", "naive", "unary"),
    {"sa", "insertion", "unary", COST, EXACTLY(O_SQUARE), "blows up on one repeated symbol",
     .first = 0},
    LINEAR_SPACE("sa", "insertion", "unary"),
    BOTH_LINEAR("sa", "dc3", "fibonacci"),
    LINEAR("sa", "dc3", "unary"),
    LINEAR("sa", "dc3", "random"),
    LINEAR("sa", "dc3", "periodic(256)"),
    ON_FIBONACCI("farach"),
    LINEAR("sa", "farach", "unary"),
    LINEAR("sa", "farach", "random"),
    LINEAR("sa", "farach", "cat(unary,99%,random)"),
    {"sa", "farach", "random:n=16K:sigma=N", COST, AT_MOST(O_1), "flat as the alphabet grows",
     .first = 2, 1 << 14},
    ON_FIBONACCI("farach-fingerprint"),
    LINEAR("sa", "farach-fingerprint", "unary"),
    LINEAR("sa", "farach-fingerprint", "cat(unary,99%,random)"),
    BOTH_LINEAR("sa", "mccreight", "fibonacci"),
    LINEAR("sa", "mccreight", "unary"),
    LINEAR("sa", "mccreight", "random"),
    SETTLES_LATE("mccreight", "docs(random,1)"),
    {"sa", "mccreight", "random:n=16K:sigma=N", COST, AT_MOST(O_1), "flat as the alphabet grows",
     .first = 2, 1 << 14, true},
    BOTH_LINEAR("sa", "mccreight-balanced", "fibonacci"),
    LINEAR("sa", "mccreight-balanced", "random(256)"),
    {"sa", "mccreight-balanced", "random:n=16K:sigma=N", COST, AT_MOST(O_LOG),
     "logarithmic in the alphabet", .first = 2, 1 << 14, true},
    {"sa", "mccreight-balanced", "docs(unary,1)", COST, EXACTLY(O_N_LOG),
     "n log n on n separators in rising order", .first = 0},
    {"sa", "sais", "fibonacci", COST, AT_MOST(O_N), "linear", .first = 89, .longer = true,
     .fibonacci = true},
    {"sa", "sais", "fibonacci", SPACE, AT_MOST(O_N), "linear space", .first = 89, .coarse = true,
     .longer = true, .fibonacci = true},
    SETTLES_LATE("sais", "random"),
    LINEAR("sa", "sais", "docs(random,2)"),
    LINEAR("sa", "keyed", "fibonacci"),
    UNEVEN_SPACE("sa", "keyed", "fibonacci"),
    SETTLES_LATE("keyed", "mutated"),
    LINEAR("sa", "keyed", "cat(random(256),50%,power(random(256),150))"),
    LINEAR("sa", "keyed", "cat(random(256),75%,power(random(256),150))"),
    LINEAR("sa", "keyed", "mix(stretch(thue-morse(256),2%),word(bcbc))"),
    LINEAR("sa", "keyed", "docs(random,1)"),
    {"sa", "divsufsort", "fibonacci", COST, AT_MOST(O_N_LOG), "n log n time", .first = 0},
    BOTH_LINEAR("tree", "mccreight", "thue-morse"),
    BOTH_LINEAR("tree", "farach", "thue-morse"),
    BOTH_LINEAR("convert", "auto", "thue-morse"),

    {"lcp", "naive", "unary", COST, EXACTLY(O_SQUARE), "blows up on one repeated symbol",
     .first = 0},
    BOTH_LINEAR("lcp", "kasai", "unary"),
    LINEAR("lcp", "kasai", "docs(random,8)"),
    BOTH_LINEAR("lcp", "phi", "unary"),
    LINEAR("lcp", "phi", "docs(random(256),2)"),

    {"rmq-build", "scan", "walk", COST, AT_MOST(O_1), "nothing to build", .coarse = true},
    {"rmq-build", "scan", "walk", SPACE, AT_MOST(O_1), "constant space", .first = 0},
    {"rmq-build", "table", "walk", COST, EXACTLY(O_SQUARE), "quadratic time", .first = 0},
    {"rmq-build", "table", "walk", SPACE, EXACTLY(O_SQUARE), "quadratic space", .first = 0},
    {"rmq-build", "sparse", "walk", COST, EXACTLY(O_N_LOG), "n log n time", .longer = true},
    {"rmq-build", "sparse", "walk", SPACE, EXACTLY(O_N_LOG), "n log n space", .first = 0},
    BOTH_LINEAR("rmq-build", "pm1", "walk"),
    BOTH_LINEAR("rmq-build", "cartesian", "walk"),
    BOTH_LINEAR("rmq-build", "blocked", "walk"),
    LINEAR("rmq-build", "blocked", "extremes"),
    {"rmq", "scan", "walk:queries=2K", COST, EXACTLY(O_N), "linear queries", .first = 0},
    CONSTANT("rmq", "table", "walk"),
    CONSTANT("rmq", "sparse", "walk"),
    CONSTANT("rmq", "pm1", "walk"),
    CONSTANT("rmq", "cartesian", "walk"),
    {"rmq", "blocked", "walk:queries=2K", COST, AT_MOST(O_1), "constant queries", .coarse = true},
    CONSTANT("rmq", "blocked", "rising"),

    BOTH_LINEAR("lca-build", "walk", "deep"),
    {"lca-build", "table", "deep", COST, EXACTLY(O_SQUARE), "quadratic time", .first = 0},
    {"lca-build", "table", "deep", SPACE, EXACTLY(O_SQUARE), "quadratic space", .first = 0},
    {"lca-build", "euler-sparse", "deep", COST, EXACTLY(O_N_LOG), "n log n time", .first = 0},
    {"lca-build", "euler-sparse", "deep", SPACE, EXACTLY(O_N_LOG), "n log n space", .first = 0},
    BOTH_LINEAR("lca-build", "euler-pm1", "deep"),
    BOTH_LINEAR("lca-build", "preorder", "random"),
    {"lca", "walk", "path:queries=2K", COST, EXACTLY(O_N), "queries cost the depth", .first = 0},
    CONSTANT("lca", "table", "deep"),
    CONSTANT("lca", "euler-sparse", "deep"),
    CONSTANT("lca", "euler-pm1", "deep"),
    CONSTANT("lca", "preorder", "deep"),
    CONSTANT("lca", "preorder", "path"),

    {"search", "scan", "unary:queries=4", COST, EXACTLY(O_N), "each pattern costs a pass",
     .first = 0},
    IN_PATTERN("binary"),
    {"search", "binary", "unary:queries=16:pattern=4K", COST, EXACTLY(O_LOG),
     "a long pattern is read log n times", .first = 1 << 13},
    IN_PATTERN("llcp"),
    {"search", "llcp", "unary:queries=16:pattern=32K", COST, AT_MOST(O_1),
     "a long pattern is read once, whatever n", .first = 1 << 16},
    LOGARITHMIC("search", "llcp", "random"),
    IN_PATTERN("intervals"),
    {"search", "intervals", "find(docs(unary,1),word(ab),2):queries=16", COST, AT_MOST(O_LOG),
     "logarithmic in the documents", .first = 0},
    {"search", "intervals", "random:n=64K:queries=256:pattern=1:sigma=N", COST, AT_MOST(O_N),
     "linear in the alphabet", .first = 2, 1 << 12, true},
    IN_PATTERN("tree"),
    {"search", "tree", "random:n=64K:queries=256:pattern=1:sigma=N", COST, AT_MOST(O_LOG),
     "logarithmic in the alphabet", .first = 2, 1 << 12},
    CONSTANT("search", "tree", "unary"),
    IN_PATTERN("hashed"),
    {"search", "hashed", "random:n=64K:queries=256:pattern=1:sigma=N", COST, AT_MOST(O_1),
     "flat as the alphabet grows", .first = 2, 1 << 12},
    CONSTANT("search", "hashed", "unary"),
    IN_PATTERN("batched"),
    LOGARITHMIC("search", "batched", "random"),
    {"search", "batched", "docs(periodic,2%):queries=256", COST, AT_MOST(O_LOG),
     "logarithmic queries", .coarse = true},
    LOGARITHMIC("search", "divsufsort", "random"),
    {"search-build", "scan", "thue-morse:queries=1", COST, AT_MOST(O_1), "nothing to build",
     .coarse = true},
    {"search-build", "binary", "thue-morse:queries=1", COST, AT_MOST(O_1), "nothing to build",
     .coarse = true},
    BOTH_LINEAR("search-build", "llcp", "thue-morse:queries=1"),
    BOTH_LINEAR("search-build", "intervals", "thue-morse:queries=1"),
    BOTH_LINEAR("search-build", "tree", "thue-morse:queries=1"),
    BOTH_LINEAR("search-build", "hashed", "thue-morse:queries=1"),
    LINEAR("search-build", "hashed", "random:sigma=2^32:queries=1"),
    LINEAR("search-build", "batched", "thue-morse:queries=1"),
    UNEVEN_SPACE("search-build", "batched", "thue-morse:queries=1"),

    {"locate", "auto", "unary:queries=1", COST, AT_MOST(O_N), "constant for each hit", .first = 0},
    {"near", "auto", "unary:queries=2", COST, AT_MOST(O_N), "linear in the occurrences",
     .first = 0},
    {"docs", "blocked", "random:queries=64:pattern=1", COST, AT_MOST(O_LOG),
     "listing costs the search, not the occurrences", .first = 0},
    {"docs-count", "auto", "docs(unary,8):queries=64:pattern=1", COST, AT_MOST(O_LOG),
     "counting costs the search, not the documents", .first = 0},
    {"mismatches", "jumps", "unary:queries=4:pattern=128:k=2", COST, AT_MOST(O_N), "linear in n",
     .first = 256},
    {"mismatches", "jumps", "unary:n=8K:queries=1:pattern=6K:k=N", COST, EXACTLY(O_N),
     "linear in k", .first = 1, 256},
    {"mismatches", "jumps", "unary:n=32K:queries=1:k=2:pattern=N", COST, AT_MOST(O_1),
     "independent of the pattern's length", .first = 16, 1 << 14},
    {"mismatches", "filter", "unary:queries=4:k=2", COST, AT_MOST(O_N), "linear in the candidates",
     .first = 0},
    {"mismatches", "filter", "random(256):queries=256:k=2", COST, AT_MOST(O_LOG),
     "logarithmic where candidates are few", .first = 0},
    {"wildcard", "auto", "unary:queries=4:pattern=128:k=2", COST, AT_MOST(O_N), "linear in n",
     .first = 256},
    {"wildcard", "jumps", "unary:n=8K:queries=1:pattern=6K:k=N", COST, AT_MOST(O_N),
     "linear in the wildcards", .first = 1, 256},
    {"sites", "auto", "unary:queries=1:k=0", COST, AT_MOST(O_N),
     "constant for each hit on either strand", .first = 0},
    CONSTANT("lce", "auto", "fibonacci"),
    CONSTANT("lce", "auto", "unary"),
    LINEAR("intervals", "auto", "thue-morse"),
    LINEAR("check", "auto", "thue-morse"),
    LINEAR("repeats", "auto", "thue-morse"),
    LINEAR("maximal", "auto", "thue-morse"),
    LINEAR("substrings", "auto", "thue-morse"),
    LINEAR("common", "auto", "thue-morse"),
    LINEAR("prefixes", "auto", "thue-morse"),
    LINEAR("palindromes", "auto", "unary"),
    LINEAR("palindromes", "auto", "stretch(random,25%)"),
    LINEAR("lz77", "auto", "thue-morse"),

    ON_DISK("scan", "random", OVER_SCANS, "n²/(MB)"),
    ON_DISK("scan-gt", "fibonacci", OVER_SCANS, "n²/(MB)"),
    ON_DISK("dc3-disk", "fibonacci", OVER_SORT, "Sort(n)"),
    ON_DISK("farach-disk", "fibonacci", OVER_SORT, "Sort(n)"),
    ON_DISKS("dc3-disk"),
    ON_DISKS("farach-disk"),
};

const claim_t *claim_at(size_t position)
{
    return position < COUNT_OF(claims) ? &claims[position] : NULL;
}
