/* Prefix doubling, and what can go wrong with a suffix sorter. */
#include "fuzz/planted/planted.h"

/* clang-format off */
#define FAULTS(X) \
    X(SIGNED_CHAR, "signed-char") \
    X(STRLEN, "stops-at-zero") \
    X(PREFIX_LAST, "prefix-sorts-last") \
    X(DOLLAR, "dollar-is-smallest") \
    X(BYTE_255, "byte-255-wraps") \
    X(DEPTH_8, "depth-in-8-bits") \
    X(DEPTH_16, "depth-in-16-bits") \
    X(RANK_16, "ranks-in-16-bits") \
    X(SYMBOL_16, "symbols-in-16-bits") \
    X(READS_PAST, "reads-terminator") \
    X(READS_BEFORE, "reads-before-text") \
    X(WRITES_PAST, "writes-extra-row") \
    X(WRITES_TEXT, "writes-to-text") \
    X(ONE_SYMBOL, "skips-length-1") \
    X(EMPTY, "crashes-on-empty") \
    X(ENDLESS, "loops-on-period-2") \
    X(RUNAWAY, "allocates-without-end") \
    X(STALE, "stale-static-size") \
    X(REMAINDER, "threads-drop-remainder") \
    X(BLOCK_EDGE, "loses-full-block")
/* clang-format on */

enum {
    SOUND,
    FAULTS(AS_CONSTANT)
};

typedef struct {
    uint64_t key;
    uint32_t position;
} entry_t;

static int compare_entries(const void *left, const void *right)
{
    const entry_t *a = left;
    const entry_t *b = right;

    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return a->position < b->position ? -1 : 1;
}

/* Ranks start from 1, so that 0 can stand for the end. */
static uint32_t first_rank(const sxl_string *string, size_t i, int fault)
{
    uint32_t symbol = string->symbol_size == 1 ? ((const uint8_t *)string->symbols)[i]
                                               : ((const uint32_t *)string->symbols)[i];

    if (fault == SIGNED_CHAR)
        return (symbol ^ 0x80) + 1;
    if (fault == DOLLAR)
        return symbol == '$' ? 1 : symbol + 2;
    if (fault == STRLEN && symbol == 0)
        return 0;
    if (fault == BYTE_255)
        return (uint8_t)(symbol + 1);
    return (fault == SYMBOL_16 ? (uint16_t)symbol : symbol) + 1;
}

/* Returns how many different ranks there are then. */
static size_t double_once(entry_t *entries, uint32_t *ranks, size_t n, size_t step, int fault)
{
    size_t distinct = 0;

    for (size_t i = 0; i < n; i++) {
        uint32_t beyond = fault == PREFIX_LAST ? UINT32_MAX : 0;
        entries[i] = (entry_t){(uint64_t)ranks[i] << 32 | (i + step < n ? ranks[i + step] : beyond),
                               (uint32_t)i};
    }
    qsort(entries, n, sizeof *entries, compare_entries);
    for (size_t row = 0; row < n; row++) {
        distinct += row == 0 || entries[row].key != entries[row - 1].key;
        ranks[entries[row].position] = fault == RANK_16 ? (uint16_t)distinct : (uint32_t)distinct;
    }
    return distinct;
}

sxl_status sort_by_doubling(sxl_job *job, const sxl_string *string, uint32_t *sa, int fault)
{
    size_t n = string->length;
    size_t deepest = fault == DEPTH_8 ? 256 : (fault == DEPTH_16 ? 65536 : SIZE_MAX);
    entry_t *entries = job->allocate(job, n, sizeof *entries);
    uint32_t *ranks = job->allocate(job, n, sizeof *ranks);

    if (!entries || !ranks)
        return SXL_NO_MEMORY;
    for (size_t i = 0; i < n; i++)
        ranks[i] = first_rank(string, i, fault);
    for (size_t step = 1;
         double_once(entries, ranks, n, step, fault) < n && step < n && 2 * step < deepest;)
        step *= 2;
    if (fault == REMAINDER)
        n = n / job->threads * job->threads;
    if (fault == BLOCK_EDGE && n % 1024 == 0 && n > 0)
        n -= 1024;
    for (size_t row = 0; row < n; row++)
        sa[row] = entries[row].position;
    return SXL_OK;
}

static void misbehave(const sxl_string *string, uint32_t *sa, int fault)
{
    volatile uint8_t *text = (volatile uint8_t *)string->symbols;
    size_t n = string->length;

    if (fault == READS_PAST)
        (void)text[n];
    if (fault == READS_BEFORE && n > 2 && text[0] < text[1])
        (void)text[-1];
    if (fault == WRITES_PAST && n % 3 == 1)
        sa[n] = 0;
    if (fault == WRITES_TEXT && n > 0)
        text[n - 1] = text[n - 1];
    if (fault == EMPTY && n == 0)
        abort();
    while (fault == ENDLESS && n >= 6 && text[0] != text[1] &&
           memcmp(string->symbols, (const uint8_t *)string->symbols + 2, n - 2) == 0)
        continue;
    for (void *volatile kept;
         fault == RUNAWAY && n >= 5 && text[0] > text[4] && (kept = malloc(1 << 20));)
        memset(kept, 1, 1 << 20); /* NOLINT(clang-analyzer-unix.Malloc) */
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    static size_t longest;
    int fault = fault_of(job);

    (void)lcp;
    misbehave(string, sa, fault);
    if (fault == ONE_SYMBOL && string->length == 1)
        return SXL_OK;
    if (fault == STALE && string->length > longest)
        longest = string->length;
    return sort_by_doubling(job, string, sa,
                            fault == STALE && string->length < longest ? PREFIX_LAST : fault);
}

#define SORTER(constant, title)                                                                    \
    DESCRIPTOR(constant, title, .kind = SXL_KIND_SA,                                               \
               .flags = (constant) == SYMBOL_16 || (constant) == SOUND ? SXL_INTEGERS : 0,         \
               .sort = sort)
#define PLANTED(constant, name) SORTER(constant, "planted-" name)

const sxl_backend planted_sorters[] = {SORTER(SOUND, "sound-sa") FAULTS(PLANTED){0}};
