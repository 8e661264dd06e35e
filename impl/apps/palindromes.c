/*
 * Maximal palindromes. With the text followed by its mirror image, what lies left of a centre reads
 * forwards too, so each of the 2n centres takes one longest common extension.
 *
 * A centre is named by the sum of its palindrome's start and end.
 */
#include "apps/lce.h"

typedef struct {
    const text_t *text;
    bool complement;
    uint64_t min_length;
    sxl_lce lce;
    void *heads; /* for each start, its first centre, or 0 */
    void *next;  /* for each centre, the next one with the same start, or 0 */
} palindromes_t;

/* What a base is written as on either side. Any other byte pairs with nothing. */
static uint8_t base_of(uint8_t byte, bool mirrored)
{
    static const char bases[] = "ACGTUacgtu";
    const char *base = memchr(bases, byte, sizeof bases - 1);

    if (!base)
        return mirrored;
    return (uint8_t)(mirrored ? "TGCAAtgcaa" : "ACGTTacgtt")[base - bases];
}

static sxl_status mirror(context_t *context, palindromes_t *palindromes)
{
    const text_t *text = palindromes->text;
    size_t n = text->length;
    size_t size = (size_t)1 << text->shift;
    uint8_t *both;

    NEW(context, both, 2 * n * size);
    for (size_t i = 0; i < n; i++) {
        if (palindromes->complement) {
            both[i] = base_of(text->symbols[i], false);
            both[2 * n - 1 - i] = base_of(text->symbols[i], true);
        } else {
            memcpy(both + i * size, text_address(text, i), size);
            memcpy(both + (2 * n - 1 - i) * size, text_address(text, i), size);
        }
    }
    return build_extensions(context, &(sxl_text){both, 2 * n, .symbol_size = (unsigned)size},
                            &palindromes->lce);
}

/* Goes through a document's centres from the right, so that each start's list rises. An odd
 * palindrome's middle symbol is the first of both its arms. */
static void link_centres(const palindromes_t *palindromes, size_t from, size_t to)
{
    unsigned width = palindromes->lce.index.width;

    for (size_t centre = 2 * to; centre-- > 2 * from + 1;) {
        size_t right = centre / 2;
        size_t left = centre - right;
        size_t arm = extension(&palindromes->lce, right, 2 * palindromes->text->length - left,
                               MIN(to - right, left - from));
        if (arm == 0 || 2 * arm - centre % 2 < palindromes->min_length)
            continue;
        store_entry(palindromes->next, width, centre,
                    load_entry(palindromes->heads, width, left - arm));
        store_entry(palindromes->heads, width, left - arm, centre);
    }
}

static sxl_status find(context_t *context, const sxl_text *source, palindromes_t palindromes,
                       sxl_range_visitor *visit, void *user)
{
    TRY(check_text(context, source));
    text_t whole = describe_text(source), text;
    TRY(cut_at_breaks(context, &whole, &text));
    palindromes.text = &text;
    if (palindromes.complement && text.shift)
        return FAIL(context, SXL_BAD_INPUT, "only a text of bytes has a complement");
    TRY(mirror(context, &palindromes));

    unsigned width = palindromes.lce.index.width;
    NEW_ENTRIES(context, palindromes.heads, text.length, width);
    NEW_ENTRIES(context, palindromes.next, 2 * text.length, width);
    for (size_t d = 0; d < text.documents; d++)
        if (!text.break_count ||
            (text.length && !is_break(&text, text_symbol(&text, document_start(&text, d)))))
            link_centres(&palindromes, document_start(&text, d), document_end(&text, d));
    for (size_t start = 0; start < text.length; start++)
        for (size_t centre = load_entry(palindromes.heads, width, start); centre;
             centre = load_entry(palindromes.next, width, centre))
            if (visit(user, start, centre - start))
                return SXL_STOPPED;
    return SXL_OK;
}

sxl_status sxl_palindromes(const sxl_text *text, uint64_t min_length, unsigned flags,
                           sxl_range_visitor *visit, void *user, const sxl_options *options)
{
    RETURN_DONE(options, find(&context, text,
                              (palindromes_t){.complement = flags & SXL_COMPLEMENT,
                                              .min_length = min_length},
                              visit, user));
}
