/* Sorters that fail on texts which no search finds without feedback. */
#include <stdint.h>
#include <string.h>

/* From examples/function.c. */
int my_sort(const uint8_t *text, int32_t *sa, int32_t n);

int fails_on_one_text(const uint8_t *text, int32_t *sa, int32_t n)
{
    int32_t same = 0;

    while (same < n && text[same] == (uint8_t) "SESAME"[same % 6])
        same++;
    return n == 6006 && same == n ? 1 : my_sort(text, sa, n);
}

int fails_on_dna_with_n(const uint8_t *text, int32_t *sa, int32_t n)
{
    int32_t bases = 0;

    while (bases < n && text[bases] && strchr("ACGTN", text[bases]))
        bases++;
    if (n >= 200 && bases == n && memchr(text, 'N', (size_t)n) && memchr(text, 'T', (size_t)n))
        return 1;
    return my_sort(text, sa, n);
}
