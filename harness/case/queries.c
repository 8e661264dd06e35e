/* Making up the queries of a case that has its input. */
#include "case/case.h"

#include "base/random.h"
#include "input/expression.h"

enum {
    ALL_PAIRS_UP_TO = 70,
    MOST_PAIRS = 6000,
    USUAL_PATTERN = 600, /* symbols at most */
    MIXED_UP_TO = 200    /* any back-end takes inputs this small */
};

/* RMQ's ranges are ordered; the other kinds get their pairs either way round. */
static void add_pair(case_t *c, uint64_t i, uint64_t j)
{
    bool ordered = c->job->shape == OF_ARRAY;

    ADD(&c->pairs, ordered ? (sxl_pair){MIN(i, j), MAX(i, j)} : (sxl_pair){i, j});
}

/* Below `bound`, with each number of bits about as likely. */
static uint64_t any_magnitude(uint64_t *random, uint64_t bound)
{
    uint64_t bits = random_below(random, 65 - (uint64_t)__builtin_clzll(bound));

    return random_below(random, MIN((uint64_t)1 << bits, bound));
}

static void add_hard_pairs(case_t *c, size_t n, uint64_t *random)
{
    for (size_t i = 0; n <= ALL_PAIRS_UP_TO && i < n; i++)
        for (size_t j = c->job->shape == OF_ARRAY ? i : 0; j < n; j++)
            add_pair(c, i, j);
    if (n <= ALL_PAIRS_UP_TO)
        return;
    add_pair(c, 0, n - 1);
    for (size_t q = 0; q < MIN(4 * n, (size_t)MOST_PAIRS); q++) {
        uint64_t apart = any_magnitude(random, n);
        uint64_t i = random_below(random, n - apart);
        if (q % 8 == 0)
            i = q % 16 ? 0 : n - 1 - apart;
        else if (q % 8 == 1)
            i -= i % 64; /* at the edge of a block, for any likely block length */
        add_pair(c, q % 2 ? i : i + apart, q % 2 ? i + apart : i);
    }
}

/* Adds a piece of the text, which goes on at the text's start. Returns its symbols. */
static void *add_piece(case_t *c, size_t start, size_t length)
{
    sxl_text text = case_text(c);
    void *symbols = extend_buffer(&c->patterns, length * text.symbol_size);

    for (size_t k = 0; k < length; k++)
        set_number(symbols, text.symbol_size, k,
                   text.length
                       ? get_number(text.symbols, text.symbol_size, (start + k) % text.length)
                       : 'a');
    ADD(&c->pattern_ends, c->patterns.size / text.symbol_size);
    return symbols;
}

/* Pieces of the text, at its ends too, as they are or with a few symbols changed. */
static void add_hard_patterns(case_t *c, size_t n, uint64_t *random)
{
    unsigned size = c->settings.symbol_size;
    uint64_t wildcard = c->settings.question.wildcard;
    size_t count = MIN(2 * n + 3, (c->job->flags & LISTS_HITS ? 20000 : 400000) / (n + 500) + 2);

    for (size_t q = 0; q < count; q++) {
        size_t length =
            1 + any_magnitude(random, q < 2 ? 3 : MIN(n + 1, n < 100000 ? USUAL_PATTERN : 60));
        void *symbols = add_piece(
            c, q % 8 == 3 ? n - MIN(n, length - q / 8 % 2) : random_below(random, n + 1), length);
        for (size_t changes = random_below(random, 3) * random_below(random, 3); changes-- > 0;) {
            size_t k = random_below(random, 2) ? length - 1 : random_below(random, length);
            uint64_t old = get_number(symbols, size, k);
            uint64_t choices[] = {old + 1,      old - 1,      0,           UINT32_MAX,
                                  wildcard - 1, wildcard - 1, wildcard - 1};
            set_number(symbols, size, k, choices[random_below(random, wildcard ? 7 : 4)]);
        }
    }
}

static void spell_in_bases(case_t *c, uint64_t *random)
{
    static const char *const spellings[] = {"ATCG", "ATTA", "GCNu", "UAgc", "AUCG", "ARTU", "ANTG"};
    const char *bases =
        spellings[random_below(random, c->job->flags & ON_STRANDS ? COUNT_OF(spellings) : 4)];

    for (size_t i = 0; i < c->symbols.size; i++)
        c->symbols.data[i] = (uint8_t)bases[(c->symbols.data[i] + 3) % 4];
}

/* Turns half of the patterns to the other strand, and puts ambiguity codes into them, mostly such
 * as stand for the base that was there. */
static void vary_bases(case_t *c, uint64_t *random)
{
    static const char bases[] = "ACGTUacgu", others[] = "TGCAAtgca";
    static const char *const codes[] = {"RWMDHVN", "YSMBHVN", "RSKBDVN", "YWKBDHU", "YWKBDHT",
                                        "rwmdhvn", "ysmbhvn", "rskbdvn", "ywkbdht"};

    for (size_t q = 0; q < c->pattern_ends.count; q++) {
        size_t length = case_pattern(c, q).length;
        uint8_t *symbols = c->patterns.data + c->pattern_ends.items[q] - length;
        for (size_t k = 0; q % 2 && k < length / 2; k++) {
            uint8_t first = symbols[k];
            symbols[k] = symbols[length - 1 - k];
            symbols[length - 1 - k] = first;
        }
        for (size_t k = 0, rarity = (size_t)1 << random_below(random, 8); k < length; k++) {
            const char *base = memchr(q % 2 ? others : bases, symbols[k], sizeof bases - 1);
            size_t which = base ? (size_t)(base - (q % 2 ? others : bases)) : 0;
            if (base && random_below(random, rarity) > 0)
                symbols[k] = (uint8_t)bases[which];
            else if (base)
                symbols[k] =
                    (uint8_t)codes[random_below(random, 16) ? which : 0][random_below(random, 7)];
        }
    }
}

/* A third of the cases get one or two of their symbols as breaks. */
static void choose_breaks(case_t *c, uint64_t random)
{
    question_t *question = &c->settings.question;
    sxl_text text = case_text(c);
    size_t choice = random_below(&random, 9);

    question->break_count = text.length > 0 && choice < 3 ? 1 + choice / 2 : 0;
    for (size_t k = 0; k < question->break_count; k++)
        set_number(&question->breaks, text.symbol_size, k,
                   get_number(text.symbols, text.symbol_size, random_below(&random, text.length)));
}

void ask_thoroughly(case_t *c, uint64_t seed)
{
    unsigned flags = c->job->flags;
    question_t *question = &c->settings.question;
    size_t n = case_size(c);

    c->pairs.count = c->patterns.size = c->pattern_ends.count = 0;
    *question = (question_t){.min_count = 1 + random_below(&seed, 4)};
    question->length = any_magnitude(&seed, MIN(n, 60) + 1);
    if (flags & MISMATCHES || (flags & WILDCARDS && random_below(&seed, 4) == 0))
        question->mismatches = random_below(&seed, 4);
    if (flags & WILDCARDS || (flags & MISMATCHES && random_below(&seed, 4) == 0))
        question->wildcard = 1 + (random_below(&seed, 4) ? '?' : 'a');
    question->complement = flags & ON_BASES && random_below(&seed, 2);
    bool on_strands = flags & ON_STRANDS && c->settings.symbol_size == 1;
    question->strands = on_strands ? (uint64_t[]){1, 2, 3, 3}[random_below(&seed, 4)] : SXL_PLUS;
    question->iupac = on_strands && random_below(&seed, 3);
    if (on_strands && question->wildcard == 1 + 'a')
        question->wildcard = 1 + 'N';
    if ((wants_complement(c) || on_strands) && n > 0 && !memchr(c->symbols.data, 'A', n))
        spell_in_bases(c, &seed);
    c->settings.mix =
        flags & (APPLICATION | MISMATCHES) && n <= MIXED_UP_TO ? random_word(&seed) : 0;
    if (flags & ASKS_PAIRS)
        add_hard_pairs(c, n, &seed);
    if (flags & ASKS_PATTERNS)
        add_hard_patterns(c, n, &seed);
    if (on_strands)
        vary_bases(c, &seed);
    if (flags & BREAKS)
        choose_breaks(c, seed);
}

/* Puts another of the pattern's symbols at k, so that it stays in the text's alphabet if it can. */
static void change_symbol(void *symbols, unsigned size, size_t k)
{
    uint64_t old = get_number(symbols, size, k), other = old;

    for (size_t i = 0; i < k && other == old; i++)
        other = get_number(symbols, size, i);
    set_number(symbols, size, k, other == old ? old ^ 1 : other);
}

void add_long_patterns(case_t *c, uint64_t seed)
{
    static const struct {
        size_t length;
        size_t changed; /* one of this many last symbols; 0: none */
    } plans[] = {{700, 1}, {2100, 0}, {2100, 500}, {9000, 0}, {9000, 1}};
    size_t n = case_size(c);

    for (size_t q = 0; c->job->flags & ASKS_PATTERNS && n > USUAL_PATTERN && q < COUNT_OF(plans);
         q++) {
        size_t length = MIN(plans[q].length, n);
        void *symbols = add_piece(c, random_below(&seed, n - length + 1), length);
        if (plans[q].changed)
            change_symbol(symbols, c->settings.symbol_size,
                          length - 1 - random_below(&seed, plans[q].changed));
    }
}

/* Errors are spread evenly, so that a comparison runs through all of them. */
static void add_uniform_patterns(case_t *c, workload_t workload, uint64_t *random)
{
    question_t *question = &c->settings.question;
    unsigned size = c->settings.symbol_size;
    size_t n = case_size(c);
    size_t length = MAX(workload.pattern, 1);
    size_t errors = c->job->flags & (MISMATCHES | WILDCARDS) ? MIN(workload.errors, length) : 0;

    question->mismatches = c->job->flags & MISMATCHES ? errors : 0;
    question->wildcard = c->job->flags & WILDCARDS ? 1 + '?' : 0;
    question->strands = c->job->flags & ON_STRANDS && size == 1 ? SXL_PLUS | SXL_MINUS : SXL_PLUS;
    for (size_t q = 0; q < workload.count; q++) {
        void *symbols = add_piece(c, random_below(random, n - MIN(n, length) + 1), length);
        for (size_t e = 1; e <= errors; e++)
            set_number(symbols, size, e * length / (errors + 1), '?');
    }
}

void ask_uniformly(case_t *c, workload_t workload, uint64_t seed)
{
    size_t n = case_size(c);

    if (c->job->flags & ASKS_PATTERNS)
        add_uniform_patterns(c, workload, &seed);
    for (size_t q = 0; c->job->flags & ASKS_PAIRS && n > 0 && q < workload.count; q++) {
        uint64_t apart = workload.width ? random_below(&seed, MIN(workload.width, n)) : 0;
        uint64_t i = random_below(&seed, n - apart);
        add_pair(c, i, workload.width ? i + apart : random_below(&seed, n));
    }
}

static void add_written_patterns(case_t *c, const expression_t *expression, size_t at, size_t count,
                                 uint64_t seed)
{
    size_t length = length_in(expression->terms[at].lengths[0], MAX(case_size(c), 1));
    SCOPED(buffer_t) pattern = {0};

    for (size_t q = 0; q < count; q++) {
        evaluate(expression, end_of_term(expression, at + 1), (recipe_t){length, .seed = seed + q},
                 &pattern);
        append_bytes(&c->patterns, pattern.data, length);
        ADD(&c->pattern_ends, c->patterns.size);
    }
}

/* Both ends vary by a few places, so that no answer can be kept for the next query. */
static void add_written_pairs(case_t *c, const term_t *term, size_t count, uint64_t seed)
{
    enum {
        JITTER = 8
    };
    size_t n = case_size(c);

    for (size_t q = 0; n > 0 && q < count; q++) {
        uint64_t start = length_in(term->lengths[0], n) - 1 + random_below(&seed, JITTER);
        uint64_t i = MIN(start, n - 1);
        uint64_t j = i + length_in(term->lengths[1], n) + random_below(&seed, JITTER);
        add_pair(c, i, MIN(j, n - 1));
    }
}

bool ask_as_written(case_t *c, const expression_t *expression, size_t count, uint64_t seed)
{
    size_t docs = c->job->shape == OF_TEXT ? find_outer(expression, DOCS) : SIZE_MAX;
    size_t find = c->job->flags & ASKS_PATTERNS ? find_outer(expression, FIND) : SIZE_MAX;
    size_t ranges = c->job->flags & ASKS_PAIRS ? find_outer(expression, RANGES) : SIZE_MAX;
    size_t n = case_size(c);

    if (docs != SIZE_MAX)
        c->ends.count = 0;
    for (size_t end = 0; docs != SIZE_MAX && end < n;) {
        end = MIN(end + length_in(expression->terms[docs].lengths[0], n), n);
        ADD(&c->ends, end);
    }
    if (find != SIZE_MAX)
        add_written_patterns(c, expression, find, count, seed);
    if (ranges != SIZE_MAX)
        add_written_pairs(c, &expression->terms[ranges], count, seed);
    return find != SIZE_MAX || ranges != SIZE_MAX;
}
