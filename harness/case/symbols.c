/* Mapping a text into the symbols of a contract. */
#include "case/mapping.h"

/* A text up to this long gets its end symbols added, so that every short one is tried. In a longer
 * one each document gives up its last symbol, so that the size stays. */
enum {
    SHORT = 70
};

static bool has_end_symbol(const case_t *c)
{
    return c->settings.contract.flags & (HAS_TERMINATOR | HAS_SEPARATOR);
}

static size_t document_count(const case_t *c)
{
    return MAX(c->ends.count, 1);
}

static size_t document_end(const case_t *c, size_t d)
{
    return c->ends.count ? c->ends.items[d] : case_size(c);
}

/* Takes the last symbol from each document, or only from those where it is the end symbol. */
static void shorten_documents(case_t *c, bool all)
{
    size_t size = c->settings.symbol_size, kept = 0;
    uint8_t *symbols = c->symbols.data;

    for (size_t d = 0, start = 0; d < document_count(c); d++) {
        size_t end = document_end(c, d), length = end - start;
        if (length > 0) {
            length -= all || get_number(symbols, size, end - 1) == c->settings.contract.terminator;
            memmove(symbols + kept * size, symbols + start * size, length * size);
        }
        kept += length;
        start = end;
        if (c->ends.count)
            c->ends.items[d] = kept;
    }
    c->symbols.size = kept * size;
}

void remove_end_symbols(case_t *c)
{
    if (has_end_symbol(c))
        shorten_documents(c, false);
}

void split_at_separators(case_t *c)
{
    const contract_t *contract = &c->settings.contract;

    if (!(contract->flags & HAS_SEPARATOR))
        return;
    c->ends.count = 0;
    for (size_t i = 0, n = case_size(c); i < n; i++)
        if (i + 1 == n ||
            get_number(c->symbols.data, c->settings.symbol_size, i) == contract->terminator)
            ADD(&c->ends, i + 1);
    if (c->ends.count == 1)
        c->ends.count = 0;
}

void add_end_symbols(case_t *c)
{
    const contract_t *contract = &c->settings.contract;
    bool keeps_empty = contract->flags & HAS_TERMINATOR || contract->min == 0;
    size_t size = c->settings.symbol_size;
    buffer_t text = {0};

    if (!has_end_symbol(c))
        return;
    reserve_buffer(&text, c->symbols.size + document_count(c) * size);
    for (size_t d = 0, start = 0; d < document_count(c); start = document_end(c, d++)) {
        size_t length = document_end(c, d) - start;
        if (length > 0)
            append_bytes(&text, c->symbols.data + start * size, length * size);
        if (length > 0 || keeps_empty)
            append_number(&text, size, contract->terminator);
    }
    free_buffer(&c->symbols);
    c->symbols = text;
    split_at_separators(c);

    size_t n = case_size(c);
    if (n == 0)
        c->pairs.count = 0;
    FOR_EACH (pair, c->pairs)
        *pair = (sxl_pair){MIN(pair->first, n - 1), MIN(pair->second, n - 1)};
}

static bool allows_all(const contract_t *contract, const uint8_t *symbols, size_t bytes,
                       size_t size)
{
    for (size_t i = 0; i < bytes / size; i++)
        if (!allows_symbol(contract, (unsigned)get_number(symbols, size, i)))
            return false;
    return true;
}

/* In UTF-8, a character outside ASCII is a lead byte and one to three that continue it. These are
 * the codes for each length; of those with three bytes, the surrogates are not characters. */
static const struct {
    uint32_t least, most;
} codes[] = {[2] = {0x80, 0x7ff}, [3] = {0x800, 0xffff}, [4] = {0x10000, 0x10ffff}};

static bool continues(uint8_t byte)
{
    return (byte & 0xc0) == 0x80;
}

static bool is_surrogate(uint32_t code)
{
    return code >= 0xd800 && code <= 0xdfff;
}

/* How many of the bytes are a lead byte and those that continue it, up to four; or else 1. */
static size_t run_length(const uint8_t *bytes, size_t available)
{
    size_t length = 1;

    while (bytes[0] >= 0xc0 && length < MIN(available, 4) && continues(bytes[length]))
        length++;
    return length;
}

static uint32_t decode(const uint8_t *bytes, size_t length)
{
    uint32_t code = bytes[0] & 0x7fU >> length;

    for (size_t k = 1; k < length; k++)
        code = code << 6 | (bytes[k] & 0x3fU);
    return code;
}

/* The length of the valid character outside ASCII that starts here, or 0. */
static size_t valid_length(const uint8_t *bytes, size_t available)
{
    size_t length = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);

    if (bytes[0] >= 0xf8 || length > run_length(bytes, available))
        return 0;
    uint32_t code = decode(bytes, length);
    return code >= codes[length].least && code <= codes[length].most && !is_surrogate(code) ? length
                                                                                            : 0;
}

/* Makes a run into a character of its length, if the contract allows the bytes of that. */
static bool mend_run(const contract_t *contract, uint8_t *bytes, size_t length)
{
    uint32_t least = codes[length].least;
    uint32_t code = least + decode(bytes, length) % (codes[length].most - least + 1);
    uint8_t mended[4];

    code -= is_surrogate(code) ? 0x800 : 0;
    for (size_t k = length; k-- > 1; code >>= 6)
        mended[k] = (uint8_t)(0x80 | (code & 0x3f));
    mended[0] = (uint8_t)(0xff00U >> length | code);
    if (!allows_all(contract, mended, length, 1))
        return false;
    memcpy(bytes, mended, length);
    return true;
}

/* Valid characters stay, other runs become characters, and stray bytes become ASCII. A byte's fate
 * depends on its run alone, so the size stays, and so do the repeats. False if the contract has
 * nothing in ASCII for a stray byte. */
static bool mend_utf8(const contract_t *contract, uint8_t *bytes, size_t count)
{
    for (size_t i = 0, length; i < count; i += length) {
        length = bytes[i] < 0x80 ? 1 : valid_length(bytes + i, count - i);
        if (length > 0)
            continue;
        length = run_length(bytes + i, count - i);
        if (length > 1 && mend_run(contract, bytes + i, length))
            continue;
        length = 1;
        unsigned step = 0;
        while (step < 128 && !allows_symbol(contract, (bytes[i] + step) % 128))
            step++;
        if (step == 128)
            return false;
        bytes[i] = (uint8_t)((bytes[i] + step) % 128);
    }
    return true;
}

/* A pattern loses the runs that its ends may have cut, so that a piece of the text is mended as it
 * is there. One of which nothing is left is dropped. */
static bool mend_patterns(case_t *c)
{
    uint8_t *bytes = c->patterns.data;
    size_t kept = 0, count = 0;

    for (size_t q = 0, next = 0; q < c->pattern_ends.count; q++) {
        size_t from = next, to = c->pattern_ends.items[q];
        next = to;
        while (from < to && continues(bytes[from]))
            from++;
        if (from == to)
            continue;
        size_t last = to - 1;
        while (continues(bytes[last]))
            last--;
        if (bytes[last] >= 0xc0 && to - last < 4 && !valid_length(bytes + last, to - last))
            to = last;
        memmove(bytes + kept, bytes + from, to - from);
        if (!mend_utf8(&c->settings.contract, bytes + kept, to - from))
            return false;
        kept += to - from;
        if (from < to)
            c->pattern_ends.items[count++] = kept;
    }
    c->patterns.size = kept;
    c->pattern_ends.count = count;
    return true;
}

bool map_text(case_t *c)
{
    const contract_t *contract = &c->settings.contract;
    bool in_utf8 = contract->flags & IN_UTF8;

    if (!(contract->flags & HAS_SYMBOLS) && !has_end_symbol(c) && !in_utf8)
        return true;
    if (!(contract->flags & HAS_SEPARATOR))
        c->ends.count = 0;
    if (!takes_wide_symbols(contract) || in_utf8)
        narrow_symbols(c);

    size_t n = case_size(c), size = c->settings.symbol_size;
    if (has_end_symbol(c))
        shorten_documents(
            c, n > SHORT || (contract->flags & HAS_MAX && n + document_count(c) > contract->max));
    if (!allows_all(contract, c->symbols.data, c->symbols.size, size) ||
        !allows_all(contract, c->patterns.data, c->patterns.size, size))
        squeeze_symbols(c);
    add_end_symbols(c);
    return !in_utf8 || (mend_utf8(contract, c->symbols.data, c->symbols.size) && mend_patterns(c));
}
