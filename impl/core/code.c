#include "core/code.h"

/* Mehlhorn's rule: split the bytes where their weights balance best. That stays within two bits of
 * each byte's information, and needs no search for the optimal tree. */
static void split(const uint8_t *bytes, const uint64_t *below, size_t count, uint64_t word,
                  unsigned length, code_t *code)
{
    size_t left = 1;

    if (count == 1) {
        code->words[*bytes] = word;
        code->lengths[*bytes] = (uint8_t)length;
        return;
    }
    while (left + 1 < count && below[left] + below[left + 1] < below[0] + below[count])
        left++;
    split(bytes, below, left, word, length + 1, code);
    split(bytes + left, below + left, count - left, word | (uint64_t)1 << (63 - length), length + 1,
          code);
}

void build_code(const uint64_t counts[256], code_t *code)
{
    uint8_t bytes[256] = {0};
    uint64_t below[257] = {0};
    uint64_t total = 0;
    size_t used = 0;

    for (size_t c = 0; c < 256; c++)
        total += counts[c];
    for (size_t c = 0; c < 256; c++) {
        if (!counts[c])
            continue;
        /* The floor under the weights is what bounds the lengths. */
        below[used + 1] = below[used] + counts[c] + total / 4096;
        bytes[used++] = (uint8_t)c;
    }
    memset(code, 0, sizeof *code);
    split(bytes, below, MAX(used, 1), 0, 0, code);
}
