#include "jobs/proof.h"

#include <inttypes.h>
enum {
    LOOKAHEAD = 24
};

size_t document_holding(const sxl_text *text, size_t position)
{
    size_t first = 0;

    for (size_t count = text->documents; count > 1;) {
        size_t half = count / 2;
        first += text->ends[first + half - 1] <= position ? half : 0;
        count -= half;
    }
    return first;
}

size_t start_of_document(const sxl_text *text, size_t position)
{
    size_t document = document_holding(text, position);

    return document ? text->ends[document - 1] : 0;
}

size_t end_of_suffix(const sxl_text *text, size_t position)
{
    return text->documents > 1 ? text->ends[document_holding(text, position)] : text->length;
}

/* False if `sa` is not a permutation of the positions. */
static bool invert(size_t n, column_t sa, buffer_t *ranks)
{
    uint64_t unset = sa.size == 4 ? UINT32_MAX : UINT64_MAX;

    ranks->size = 0;
    memset(extend_buffer(ranks, n * sa.size), 0xff, n * sa.size);
    for (size_t row = 0; row < n; row++) {
        uint64_t position = cell(sa, row);
        if (row + LOOKAHEAD < n && cell(sa, row + LOOKAHEAD) < n)
            __builtin_prefetch(ranks->data + cell(sa, row + LOOKAHEAD) * sa.size);
        if (position >= n || get_number(ranks->data, sa.size, position) != unset)
            return false;
        set_number(ranks->data, sa.size, position, row);
    }
    return true;
}

/*
 * A permutation is the suffix array exactly if its rows rise in (first symbol, row of the rest of
 * the suffix), by induction on length. An empty rest comes before all others, by document.
 */
static bool is_sorted(const sxl_text *text, column_t sa, buffer_t *ranks)
{
    uint64_t last_symbol = 0;
    uint64_t last_rest = 0;

    if (!invert(text->length, sa, ranks))
        return false;
    for (size_t row = 0; row < text->length; row++) {
        if (row + LOOKAHEAD < text->length) {
            __builtin_prefetch((const uint8_t *)text->symbols +
                               cell(sa, row + LOOKAHEAD) * text->symbol_size);
            __builtin_prefetch(ranks->data + (cell(sa, row + LOOKAHEAD) + 1) * sa.size);
        }
        uint64_t position = cell(sa, row);
        uint64_t symbol = symbol_of(text, position);
        uint64_t rest = position + 1 == end_of_suffix(text, position)
                            ? position
                            : text->length + get_number(ranks->data, sa.size, position + 1);
        if (row > 0 && (symbol < last_symbol || (symbol == last_symbol && rest < last_rest)))
            return false;
        last_symbol = symbol;
        last_rest = rest;
    }
    return true;
}

/* A second sorter is tried, so that a fault in the first does not leave the judges without one. */
column_t proved_suffix_array(const sxl_text *text, buffer_t *sa, buffer_t *ranks)
{
    static const char *const sorters[] = {"auto", "dc3"};
    unsigned width = sxl_width(text, NULL);
    column_t column = {extend_buffer(sa, text->length * width / 8), width / 8};
    sxl_error error;

    for (size_t i = 0; i < COUNT_OF(sorters); i++) {
        sxl_options options = {.sa = sorters[i], .error = &error};
        require(sxl_sort(text, width, sa->data, NULL, &options), &options);
        if (is_sorted(text, column, ranks))
            return column;
    }
    die(EXIT_FINDING,
        "two of suffixlab's own sorters are wrong on this text, so nothing can be judged");
}

static bool same_columns(size_t n, const char *name, column_t expected, column_t actual,
                         fault_t *fault)
{
    for (size_t row = 0; row < n; row++)
        if (cell(expected, row) != cell(actual, row))
            return WRONG(fault, "%s row %zu: expected %" PRIu64 ", got %" PRId64, name, row,
                         cell(expected, row),
                         actual.size == 4 && n < INT32_MAX ? (int32_t)cell(actual, row)
                                                           : (int64_t)cell(actual, row)) ||
                   mark_fault(fault, name);
    return true;
}

bool check_suffix_array(const sxl_text *text, column_t sa, buffer_t *ranks, fault_t *fault)
{
    SCOPED(buffer_t) right = {0};

    if (is_sorted(text, sa, ranks))
        return true;
    /* The first pair out of order need not be the first wrong row; the right array tells. */
    same_columns(text->length, "suffix array", proved_suffix_array(text, &right, ranks), sa, fault);
    free_buffer(ranks);
    return false;
}

/* Dropping the first symbol of two suffixes keeps their order, so what a suffix shares with the row
 * above carries over, less one, to the next position. */
void expected_lcp(const sxl_text *text, column_t sa, const buffer_t *ranks, buffer_t *lcp)
{
    column_t rank = {ranks->data, sa.size};
    size_t n = text->length;

    extend_buffer(lcp, n * sa.size);
    for (size_t i = 0, shared = 0; i < n; i++, shared -= shared != 0) {
        size_t row = cell(rank, i);
        if (i + LOOKAHEAD < n) {
            size_t later = cell(rank, i + LOOKAHEAD);
            size_t sooner = cell(rank, i + LOOKAHEAD / 2);
            __builtin_prefetch((const uint8_t *)sa.data + later * sa.size);
            __builtin_prefetch(lcp->data + later * sa.size);
            __builtin_prefetch((const uint8_t *)text->symbols +
                               cell(sa, sooner - (sooner > 0)) * text->symbol_size);
        }
        if (row > 0) {
            size_t j = cell(sa, row - 1);
            size_t most = MIN(end_of_suffix(text, i) - i, end_of_suffix(text, j) - j);
            while (shared < most && symbol_of(text, i + shared) == symbol_of(text, j + shared))
                shared++;
        }
        set_number(lcp->data, sa.size, row, row > 0 ? shared : 0);
    }
}

static bool check_lengths(const sxl_text *text, bool separated, column_t sa, buffer_t *ranks,
                          column_t lcp, fault_t *fault)
{
    SCOPED(buffer_t) expected = {0};

    expected_lcp(text, sa, ranks, &expected);
    for (size_t row = 0; separated && row < text->length; row++) {
        size_t before_separator = end_of_suffix(text, cell(sa, row)) - 1 - cell(sa, row);
        set_number(expected.data, sa.size, row,
                   MIN(get_number(expected.data, sa.size, row), before_separator));
    }
    bool right =
        same_columns(text->length, "LCP array", (column_t){expected.data, sa.size}, lcp, fault);
    free_buffer(ranks);
    return right;
}

bool check_lcp(const sxl_text *text, column_t sa, buffer_t *ranks, column_t lcp, fault_t *fault)
{
    return check_lengths(text, false, sa, ranks, lcp, fault);
}

bool check_case_lcp(const case_t *c, column_t sa, buffer_t *ranks, column_t lcp, fault_t *fault)
{
    sxl_text text = case_text(c);

    return check_lengths(&text, c->settings.contract.flags & HAS_SEPARATOR, sa, ranks, lcp, fault);
}

bool check_case_arrays(const case_t *c, column_t sa, column_t lcp, fault_t *fault)
{
    sxl_text text = case_text(c);
    buffer_t ranks = {0};

    return check_suffix_array(&text, sa, &ranks, fault) &&
           check_case_lcp(c, sa, &ranks, lcp, fault);
}

bool check_both_arrays(const sxl_text *text, column_t sa, column_t lcp, fault_t *fault)
{
    buffer_t ranks = {0};

    return check_suffix_array(text, sa, &ranks, fault) && check_lcp(text, sa, &ranks, lcp, fault);
}

static size_t *unbroken_lengths(const sxl_text *text)
{
    size_t *lengths = new_array(text->length + 1, sizeof *lengths);

    for (size_t i = text->length, start = i; i-- > 0;) {
        bool last = i < start;
        start = last ? start_of_document(text, i) : start;
        if (!breaks_text(text, symbol_of(text, i)))
            lengths[i] = 1 + (last ? 0 : lengths[i + 1]);
    }
    return lengths;
}

proof_t prove_suffix_array(sxl_text text)
{
    proof_t proof = {.text = text};

    proof.sa = proved_suffix_array(&text, &proof.memory[0], &proof.memory[1]);
    proof.ranks = (column_t){proof.memory[1].data, proof.sa.size};
    return proof;
}

proof_t prove_both_arrays(sxl_text text)
{
    proof_t proof = prove_suffix_array(text);

    expected_lcp(&text, proof.sa, &proof.memory[1], &proof.memory[2]);
    proof.lcp = (column_t){proof.memory[2].data, proof.sa.size};
    proof.unbroken = unbroken_lengths(&text);
    return proof;
}

void free_proof(proof_t *proof)
{
    for (size_t k = 0; k < COUNT_OF(proof->memory); k++)
        free_buffer(&proof->memory[k]);
    free(proof->unbroken);
}

bool same_substring(const sxl_text *text, size_t i, size_t j, size_t length)
{
    const uint8_t *symbols = text->symbols;
    bool same = i + length <= end_of_suffix(text, i) && j + length <= end_of_suffix(text, j) &&
                memcmp(symbols + i * text->symbol_size, symbols + j * text->symbol_size,
                       length * text->symbol_size) == 0;

    for (size_t k = 0; same && text->break_count && k < length; k++)
        same = !breaks_text(text, symbol_of(text, i + k));
    return same;
}

void hold_tournament(size_t n, int64_t *least)
{
    for (size_t k = n; k-- > 1;)
        least[k] = MIN(least[2 * k], least[2 * k + 1]);
}

int64_t least_between(const int64_t *least, size_t n, size_t from, size_t to, int64_t bound)
{
    for (from += n, to += n; from < to; from = (from + 1) / 2, to /= 2) {
        bound = from % 2 ? MIN(bound, least[from]) : bound;
        bound = to % 2 ? MIN(bound, least[to - 1]) : bound;
    }
    return bound;
}
