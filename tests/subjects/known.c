/* A right sorter with faults in its helpers. FAULTS has a bit for each that is called. */
#include <stdint.h>
#include <stdlib.h>

#include "parallel.c" /* NOLINT(bugprone-suspicious-include) */

#ifndef FAULTS
#define FAULTS 0
#endif

static volatile int32_t sink;

static void mix(int32_t n)
{
    sink = n * 1000000007;
}

static void stir(int32_t n)
{
    sink = n + 2147483640;
}

static void peek(int32_t n)
{
    volatile uint8_t *bytes = calloc((size_t)n + 1, 1);

    sink = bytes[n + 1];
    free((void *)bytes);
}

static void give_up(int32_t n)
{
    if (n == 3)
        abort();
}

/* Neither thread is the first, so no stack shows who started the region. */
static void count_keys(int32_t n)
{
#pragma omp parallel num_threads(3)
    if (omp_get_thread_num() > 0)
        sink = n;
}

int has_faults(const uint8_t *text, int32_t *sa, int32_t n)
{
    void (*const helpers[])(int32_t) = {mix, stir, peek, give_up, count_keys};
    int status = serial(text, sa, n);

    for (int k = 0; k < 5; k++)
        if (FAULTS >> k & 1)
            helpers[k](n);
    if (FAULTS & 32 && n > 8)
        sa[0] = sa[1];
    return status;
}
