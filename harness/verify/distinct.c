/* Telling one fault of a back-end from another. */
#include <ctype.h>

#include "verify/finding.h"

/* The " at FILE:LINE" that a detail ends with, or NULL. */
static const char *place_of(const fault_t *fault)
{
    const char *last = strrchr(fault->detail, ' ');
    const char *colon = last ? strrchr(last, ':') : NULL;
    bool numbered = colon && colon[1] && !colon[1 + strspn(colon + 1, "0123456789")];

    return numbered && last - fault->detail >= 3 && strncmp(last - 3, " at ", 4) == 0 ? last - 3
                                                                                      : NULL;
}

/* The part of a fault's detail that does not change with the input: its place, if it has one. */
static void outline(const fault_t *fault, char *out)
{
    const char *text = fault->detail;
    const char *place = place_of(fault);
    bool stray = strcmp(fault->name, "out-of-bounds") == 0;

    if (in_list("hang memory stack-overflow", fault->name)) /* where these strike is chance */
        text = "";
    else if (place)
        text = place;
    /* Whether a stray access "wrote" or "touched" depends on where the guard page lies. */
    if (stray && strncmp(text, "it ", 3) == 0)
        text = strchrnul(text + 3, ' ');
    for (; *text; text++) {
        bool varies = !place && isdigit((unsigned char)*text) && strcmp(fault->name, "crash") != 0;
        if (varies && !stray)
            break;
        if (!varies)
            *out++ = *text;
    }
    *out = '\0';
}

bool same_sort(const fault_t *a, const fault_t *b)
{
    char outlines[2][sizeof a->detail];

    outline(a, outlines[0]);
    outline(b, outlines[1]);
    return strcmp(a->name, b->name) == 0 && strcmp(outlines[0], outlines[1]) == 0;
}

/* What code is often not prepared for. */
enum {
    EMPTY = 1 << 0,
    SINGLE = 1 << 1,
    PAST_8_BITS = 1 << 2,
    PAST_16_BITS = 1 << 3,
    ZERO_SYMBOL = 1 << 4,
    BELOW_LETTERS = 1 << 5,
    HIGH_SYMBOL = 1 << 6,
    WIDE_SYMBOLS = 1 << 7,
    COLLECTION = 1 << 8,
    NEGATIVE_VALUE = 1 << 9,
    LARGE_VALUE = 1 << 10,
    THREADS = 1 << 11,
    WIDE_INDEXES = 1 << 12,
};

static unsigned traits_of_item(const case_t *c, size_t i)
{
    if (c->job->shape == OF_ARRAY) {
        int64_t value = case_value(c, i);
        return (value < 0 ? NEGATIVE_VALUE : 0U) |
               (value > INT32_MAX || value < INT32_MIN ? LARGE_VALUE : 0U);
    }
    uint64_t symbol = get_number(c->parts[SYMBOLS].data, c->settings.symbol_size, i);
    return (symbol == 0 ? ZERO_SYMBOL : 0U) | (symbol < 'a' ? BELOW_LETTERS : 0U) |
           (symbol > 127 ? HIGH_SYMBOL : 0U);
}

static unsigned traits_of(const case_t *c)
{
    size_t n = case_size(c);
    unsigned traits =
        (n == 0 ? EMPTY : 0U) | (n == 1 ? SINGLE : 0U) | (n >= UINT8_MAX ? PAST_8_BITS : 0U) |
        (n >= UINT16_MAX ? PAST_16_BITS : 0U) | (c->settings.symbol_size > 1 ? WIDE_SYMBOLS : 0U) |
        (c->parts[ENDS].size ? COLLECTION : 0U) | (c->settings.threads > 1 ? THREADS : 0U) |
        (c->settings.width == 64 ? WIDE_INDEXES : 0U);

    for (size_t i = 0; c->job->shape != OF_TREE && i < n; i++)
        traits |= traits_of_item(c, i);
    return traits;
}

bool is_known_fault(const buffer_t *findings, const fault_t *fault, const case_t *c)
{
    for (size_t k = 0; k < ITEM_COUNT(*findings, finding_t); k++) {
        const finding_t *known = ITEMS(*findings, finding_t) + k;
        /* The same line of source says more than what shrinking happened to leave. */
        unsigned ignored =
            place_of(fault) ? SINGLE | PAST_8_BITS | PAST_16_BITS | THREADS | WIDE_INDEXES : 0;
        if (same_sort(&known->fault, fault) &&
            (traits_of(&known->c) & ~traits_of(c) & ~ignored) == 0)
            return true;
    }
    return false;
}
