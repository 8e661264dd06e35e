/* Telling one fault of a back-end from another. */

#include "verify/finding.h"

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
    uint64_t symbol = get_number(c->symbols.data, c->settings.symbol_size, i);
    return (symbol == 0 ? ZERO_SYMBOL : 0U) | (symbol < 'a' ? BELOW_LETTERS : 0U) |
           (symbol > 127 ? HIGH_SYMBOL : 0U);
}

static unsigned traits_of(const case_t *c)
{
    size_t n = case_size(c);
    unsigned traits = (n == 0 ? EMPTY : 0U) | (n == 1 ? SINGLE : 0U) |
                      (n >= UINT8_MAX ? PAST_8_BITS : 0U) | (n >= UINT16_MAX ? PAST_16_BITS : 0U) |
                      (c->settings.symbol_size > 1 ? WIDE_SYMBOLS : 0U) |
                      (c->ends.count ? COLLECTION : 0U) | (c->settings.threads > 1 ? THREADS : 0U) |
                      (c->settings.width == 64 ? WIDE_INDEXES : 0U);

    for (size_t i = 0; c->job->shape != OF_TREE && i < n; i++)
        traits |= traits_of_item(c, i);
    return traits;
}

bool is_known_fault(const finding_list_t *findings, const fault_t *fault, const case_t *c)
{
    FOR_EACH (known, *findings) {
        /* The same line of source says more than what shrinking happened to leave. */
        unsigned ignored =
            *fault->place ? SINGLE | PAST_8_BITS | PAST_16_BITS | THREADS | WIDE_INDEXES : 0;
        if (same_sort(&known->fault, fault) &&
            (traits_of(&known->c) & ~traits_of(c) & ~ignored) == 0)
            return true;
    }
    return false;
}
