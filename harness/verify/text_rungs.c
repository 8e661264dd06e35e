#include "base/random.h"
#include "input/alphabets.h"
#include "verify/ladder.h"

static buffer_t *symbols(ladder_t *ladder)
{
    return &ladder->c.symbols;
}

static void end_document_at(ladder_t *ladder, size_t end)
{
    ADD(&ladder->c.ends, end);
}

static void short_strings(ladder_t *ladder)
{
    static const struct {
        unsigned sigma;
        size_t longest;
        uint8_t letters[3];
    } alphabets[] = {{2, 10, {'a', 'b'}}, {3, 6, {0, 'a', 255}}};

    for (size_t length = 0; length <= alphabets[0].longest; length++) {
        for (size_t a = 0; a < COUNT_OF(alphabets) && length <= alphabets[a].longest; a++) {
            uint8_t digits[16] = {0};
            do {
                start_empty(ladder, "a short string");
                for (size_t i = 0; i < length; i++)
                    APPEND(symbols(ladder), uint8_t, alphabets[a].letters[digits[i]]);
                offer_both_widths(ladder);
            } while (next_digits(digits, length, alphabets[a].sigma));
        }
    }
}

static void block_edges(ladder_t *ladder)
{
    static const char *const families[] = {"random", "periodic", "unary"};

    for (size_t i = 0; edge_size(i); i++) {
        for (size_t f = 0; f < COUNT_OF(families); f++) {
            /* Long repeats come later, where a quadratic back-end may refuse them. */
            if ((f == 0 || edge_size(i) < 5000) &&
                start_case(ladder, families[f], edge_size(i), f < 2 ? 2 + i % 3 : 0)) {
                ladder->c.settings.width = i % 4 == f ? 64 : 32;
                offer(ladder);
            }
        }
    }
}

static void all_bytes(ladder_t *ladder)
{
    static const uint8_t extremes[] = {0, 1, '\n', '$', 127, 128, 254, 255};

    for (unsigned step = 1; step < 256; step += 127) {
        start_empty(ladder, "all 256 bytes");
        for (unsigned i = 0; i < 2 * 256; i++)
            APPEND(symbols(ladder), uint8_t, (uint8_t)(i * (step | 1)));
        offer_both_widths(ladder);
    }
    for (size_t i = 0; i < COUNT_OF(extremes) * COUNT_OF(extremes); i++) {
        if (!start_case(ladder, i % 2 ? "random" : "runs", MIN(600, ladder->top), 256) ||
            symbols(ladder)->size < 4)
            return;
        memset(symbols(ladder)->data, extremes[i / COUNT_OF(extremes)], 1 + i % 2);
        memset(symbols(ladder)->data + symbols(ladder)->size - 2, extremes[i % COUNT_OF(extremes)],
               2);
        offer(ladder);
    }
}

/* A random word twice, with the second ending lower and then higher than the first. A prefix
 * of it says nothing of its cost, so the lengths never more than double. */
static void long_prefixes(ladder_t *ladder)
{
    static const size_t lengths[] = {127,  128,  255,   256,   257,   513,   1025, 2049,
                                     4097, 8193, 16385, 32769, 65535, 65536, 70001};

    for (size_t i = 0; i < 2 * COUNT_OF(lengths); i++) {
        size_t length = lengths[i / 2];
        if (!start_case(ladder, "random", 2 * length + 2, 20))
            return;
        uint8_t *text = symbols(ladder)->data;
        ladder->c.family = "a word twice";
        memcpy(text + length + 1, text, length);
        text[length] = 'm';
        text[2 * length + 1] = i % 2 ? 'z' : 'a';
        offer(ladder);
    }
}

static void large_alphabets(ladder_t *ladder)
{
    static const uint64_t alphabets[] = {257, 1000, 65536, 65537, (uint64_t)1 << 32};
    static const char *const families[] = {"random", "mutated", "periodic", "zigzag"};
    static const size_t sizes[] = {7, 3000, 70000};

    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        for (size_t i = 0; i < COUNT_OF(alphabets) * (s < 2 ? COUNT_OF(families) : 1); i++) {
            uint64_t sigma = alphabets[i % COUNT_OF(alphabets)];
            if (!start_case(ladder, families[(i / COUNT_OF(alphabets) + s) % 4],
                            MIN(sizes[s], ladder->top), sigma))
                return;
            size_t n = case_size(&ladder->c);
            if (n > 0)
                set_number(symbols(ladder)->data, 4, random_below(&ladder->random, n), sigma - 1);
            if (sigma <= 65536) {
                for (size_t k = 0; k < n; k++)
                    set_number(symbols(ladder)->data, 2, k,
                               get_number(symbols(ladder)->data, 4, k));
                symbols(ladder)->size /= 2;
                ladder->c.settings.symbol_size = 2;
            }
            ladder->c.settings.width = i % 3 ? 32 : 64;
            offer(ladder);
        }
    }
}

/* Every string over 'a', 'b' and a boundary. */
static void short_collections(ladder_t *ladder)
{
    for (size_t length = 1; length <= 6; length++) {
        uint8_t digits[8] = {0};
        do {
            start_empty(ladder, "a short collection");
            for (size_t i = 0; i < length; i++) {
                if (digits[i] == 2)
                    end_document_at(ladder, symbols(ladder)->size);
                else
                    APPEND(symbols(ladder), uint8_t, (uint8_t)('a' + digits[i]));
            }
            end_document_at(ladder, symbols(ladder)->size);
            ladder->c.settings.width = digits[0] ? 32 : 64;
            if (symbols(ladder)->size < length)
                offer(ladder);
        } while (next_digits(digits, length, 3));
    }
}

static void collections(ladder_t *ladder)
{
    static const struct {
        const char *family;
        size_t n;
        uint64_t sigma;
        size_t step; /* each document's length; 0: random, often empty */
    } plans[] = {{"periodic", 60, 3, 6},    {"random", 300, 2, 0},
                 {"unary", 1200, 1, 4},     {"periodic", 2560, 256, 256},
                 {"mutated", 3000, 300, 0}, {"periodic", 5000, 5, 1000},
                 {"random", 50000, 4, 0},   {"mutated", 64000, 4, 4001}};

    short_collections(ladder);
    for (size_t i = 0; i < COUNT_OF(plans); i++) {
        if (!start_case(ladder, plans[i].family, plans[i].n, plans[i].sigma))
            return;
        for (size_t end = 0; end < plans[i].n;) {
            size_t length = plans[i].step ? plans[i].step
                                          : random_below(&ladder->random, 4) *
                                                random_below(&ladder->random, 30);
            end = MIN(end + length, plans[i].n);
            end_document_at(ladder, end);
        }
        offer_both_widths(ladder);
    }
}

static void structured_texts(ladder_t *ladder)
{
    static const size_t sizes[] = {233, 4181, 46368, 1048579};

    for (size_t s = 0; s < COUNT_OF(sizes) && (s == 0 || sizes[s - 1] < ladder->top); s++) {
        for (size_t f = 0; family_at(f)->shape == OF_TEXT; f++) {
            if (!start_case(ladder, family_at(f)->name, MIN(sizes[s], ladder->top), 0))
                return;
            ladder->c.settings.threads = 1 + (unsigned)((f + s) % 2);
            ladder->c.settings.width = (f + s) % 5 ? 32 : 64;
            offer(ladder);
        }
    }
}

/* The usual patterns are pieces of the text, some with a foreign symbol. These are in its alphabet,
 * and the longer ones are mostly absent. */
static void offer_in_alphabet(ladder_t *ladder, const alphabet_t *alphabet, uint64_t *random)
{
    case_t *c = &ladder->c;

    c->settings.seed = random_word(random);
    ask_thoroughly(c, c->settings.seed);
    for (size_t length = 2; c->job->flags & ASKS_PATTERNS && length <= 40; length += length / 2) {
        generate_in_alphabet(alphabet, length, random_word(random), &c->patterns);
        ADD(&c->pattern_ends, c->patterns.size);
    }
    ladder->stopped = !ladder->try_case(ladder, c, 1);
}

/* Each size has random and repetitive texts. They draw on a copy of the ladder's random numbers,
 * so that the further rungs have the same cases with any number of alphabets. */
static void real_alphabets(ladder_t *ladder)
{
    static const size_t sizes[] = {16, 19, 64, 77, 500, 1031, 4100, 20011};
    uint64_t random = ladder->random;

    for (size_t s = 0; s < COUNT_OF(sizes) && (s ? sizes[s - 1] : sizes[0] - 1) < ladder->top;
         s++) {
        for (size_t a = 0; alphabet_at(a) && !ladder->stopped; a++) {
            start_empty(ladder, (s + a) % 2 ? "a repetitive text in a real alphabet"
                                            : "a random text in a real alphabet");
            generate_in_alphabet(alphabet_at(a), MIN(sizes[s], ladder->top),
                                 2 * random_word(&random) + (s + a) % 2, symbols(ladder));
            ladder->c.settings.width = (s + a) % 3 == 2 ? 64 : 32;
            offer_in_alphabet(ladder, alphabet_at(a), &random);
        }
    }
}

const rung_t text_rungs[] = {
    {"every short string", short_strings, .exhaustive = true},
    {"block edges", .climb = block_edges},
    {"all bytes", .climb = all_bytes},
    {"large alphabets", .climb = large_alphabets},
    {"collections", .climb = collections},
    {"repeated calls", .climb = climb_repeated_calls},
    {"thread counts", .climb = climb_threads},
    {"long common prefixes", .climb = long_prefixes},
    {"structured texts", .climb = structured_texts},
    {"composed inputs", climb_composed, .varied = true},
    {"real alphabets", .climb = real_alphabets},
    {0},
};
