/* Kasai's algorithm, and what can go wrong with an LCP array. */
#include "fuzz/planted/planted.h"

/* clang-format off */
#define FAULTS(X) \
    X(NEXT_ROW, "lcp-of-next-row") \
    X(BITS_8, "lcp-in-8-bits") \
    X(BITS_16, "lcp-in-16-bits") \
    X(FIRST_UNSET, "lcp-row-0-unset") \
    X(CROSSES, "lcp-crosses-documents")
/* clang-format on */

enum {
    SOUND,
    FAULTS(AS_CONSTANT)
};

static sxl_status compute(sxl_job *job, const sxl_text *text, const void *rows, void *lengths)
{
    const uint8_t *symbols = text->symbols;
    const uint32_t *sa = rows;
    uint32_t *lcp = lengths;
    size_t n = text->length;
    int fault = fault_of(job);
    uint32_t mask = fault == BITS_8 ? UINT8_MAX : (fault == BITS_16 ? UINT16_MAX : UINT32_MAX);
    uint32_t *ranks = job->allocate(job, n, sizeof *ranks);

    if (!ranks)
        return SXL_NO_MEMORY;
    for (uint32_t row = 0; row < n; row++)
        ranks[sa[row]] = row;
    for (uint32_t i = 0, shared = 0; i < n; i++, shared -= shared != 0) {
        size_t row = ranks[i];
        size_t j = row ? sa[row - 1] : n;
        size_t i_end = fault == CROSSES ? n : end_of_document(text, i);
        size_t j_end = fault == CROSSES ? n : end_of_document(text, j);
        shared = row ? shared : 0;
        while (i + shared < i_end && j + shared < j_end &&
               symbols[i + shared] == symbols[j + shared])
            shared++;
        if (row > 0 || fault != FIRST_UNSET)
            lcp[fault == NEXT_ROW ? (row + n - 1) % n : row] = shared & mask;
    }
    return SXL_OK;
}

#define LCP(constant, title)                                                                       \
    DESCRIPTOR(constant, title, .kind = SXL_KIND_LCP, .flags = SXL_COLLECTIONS, .lcp = compute)
#define PLANTED(constant, name) LCP(constant, "planted-" name)

const sxl_backend planted_lcps[] = {LCP(SOUND, "sound-lcp") FAULTS(PLANTED){0}};
