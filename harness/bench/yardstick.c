#include "bench/measure.h"

#include <divsufsort.h>

#include "base/random.h"
#include "base/system.h"

enum {
    LENGTH = 1 << 16
};

/* Suffix sorting itself, by code that is not under test: it suffers from a busy neighbour as the
 * back-ends do. */
double time_yardstick(void)
{
    static uint8_t text[LENGTH];
    static int32_t sa[LENGTH];
    uint64_t random = 1;

    for (size_t i = 0; i < LENGTH; i++) {
        text[i] = (uint8_t)(random_word(&random) % 16);
        sa[i] = 0;
    }
    double start = wall_seconds();
    divsufsort(text, sa, LENGTH);
    return (wall_seconds() - start) * 1e9;
}
