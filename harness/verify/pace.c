#include "verify/pace.h"

#include <math.h>

/* No input this small is an excuse for passing a limit, and its time foretells nothing. */
enum {
    SMALL = 256
};

/* A shorter time is mostly noise. */
static const double TELLING_SECONDS = 0.005;

/* What caches, a logarithm and a busy machine may add to quadratic growth in time, and an
 * allocator to that in memory. */
static const double TIME_MARGIN = 4;
static const double MEMORY_MARGIN = 1.5;

/* A size up to this many times the largest so far is near enough to be tried at once. */
static const double STRIDE = 2.5;

pace_t *pace_of(buffer_t *paces, const char *family)
{
    for (size_t i = 0; i < ITEM_COUNT(*paces, pace_t); i++)
        if (strcmp(ITEMS(*paces, pace_t)[i].family, family) == 0)
            return ITEMS(*paces, pace_t) + i;
    APPEND(paces, pace_t, (pace_t){.family = family});
    return pace_of(paces, family);
}

void record_pace(pace_t *pace, size_t n, double seconds, uint64_t bytes)
{
    if (n < pace->size)
        return;
    if ((double)n >= 1.3 * (double)pace->size) {
        pace->size_before = pace->size;
        pace->seconds_before = pace->seconds;
    }
    pace->size = n;
    pace->seconds = seconds;
    pace->bytes = bytes;
}

static double stretch(const pace_t *pace, size_t n)
{
    return (double)n / (double)MAX(pace->size, 1);
}

double forecast(const pace_t *pace, size_t n)
{
    double exponent = 2;

    if (pace->size < SMALL || pace->seconds < TELLING_SECONDS)
        return 0;
    if (pace->size_before > 0 && pace->seconds_before > 0)
        exponent = log(pace->seconds / pace->seconds_before) /
                   log((double)pace->size / (double)pace->size_before);
    return pace->seconds * pow(stretch(pace, n), n > pace->size ? MIN(MAX(exponent, 1), 2) : 2);
}

double cautious_forecast(const pace_t *pace, size_t n)
{
    double seconds = forecast(pace, n);

    return seconds > 0 ? seconds : TELLING_SECONDS * pow(stretch(pace, n), 2);
}

static double growth(const pace_t *pace, size_t n)
{
    return n <= SMALL ? 0 : pow(stretch(pace, n), 2);
}

bool may_outlast(const pace_t *pace, size_t n, double seconds)
{
    return TIME_MARGIN * growth(pace, n) * pace->seconds > seconds;
}

bool may_outgrow(const pace_t *pace, size_t n, uint64_t bytes)
{
    return MEMORY_MARGIN * growth(pace, n) * (double)pace->bytes > (double)bytes;
}

size_t next_step(const pace_t *pace, size_t n, const launch_t *launch)
{
    pace_t cautious = *pace;

    cautious.seconds = MAX(pace->seconds, TELLING_SECONDS / 10);
    cautious.bytes = MAX(pace->bytes, 1 << 20);
    while ((double)n > STRIDE * (double)MAX(pace->size, SMALL) &&
           (may_outlast(&cautious, n, launch->seconds / 4) ||
            may_outgrow(&cautious, n, launch->memory / 2)))
        n = (n + 1) / 2;
    return n;
}
