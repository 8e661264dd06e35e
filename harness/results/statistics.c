#include "results/statistics.h"

#include <math.h>
#include <stdlib.h>

static int compare_doubles(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;

    return (a > b) - (a < b);
}

void sort_doubles(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
}

/* The chance that exactly k of n samples fall below the true median. */
static double chance_below(size_t k, size_t n)
{
    return exp(lgamma((double)n + 1) - lgamma((double)k + 1) - lgamma((double)(n - k) + 1) -
               (double)n * M_LN2);
}

estimate_t estimate_median(const double *samples, size_t count)
{
    if (count == 0)
        return (estimate_t){0};

    double *sorted = memcpy(new_array(count, sizeof *sorted), samples, count * sizeof *sorted);
    double missed = 2 * chance_below(0, count);
    size_t dropped = 0;

    sort_doubles(sorted, count);
    while (missed + 2 * chance_below(dropped + 1, count) <= 0.05)
        missed += 2 * chance_below(++dropped, count);
    estimate_t estimate = {(sorted[(count - 1) / 2] + sorted[count / 2]) / 2, sorted[dropped],
                           sorted[count - 1 - dropped], 1 - missed};
    free(sorted);
    return estimate;
}

double mean_of(const double *samples, size_t count)
{
    double sum = 0;

    for (size_t i = 0; i < count; i++)
        sum += samples[i];
    return count ? sum / (double)count : 0;
}

double deviation_of(const double *samples, size_t count)
{
    double mean = mean_of(samples, count);
    double squares = 0;

    for (size_t i = 0; i < count; i++)
        squares += (samples[i] - mean) * (samples[i] - mean);
    return count > 1 ? sqrt(squares / (double)(count - 1)) : 0;
}

double least_rank_chance(size_t m, size_t n)
{
    return exp(lgamma((double)m + 1) + lgamma((double)n + 1) - lgamma((double)(m + n) + 1));
}

/* The orders of the samples with k inverted pairs are counted by the coefficient of q^k in the
 * Gaussian binomial: the product of (1 - q^(n + i)) / (1 - q^i) for i from 1 to m. */
static double exact_rank_chance(size_t m, size_t n, size_t inversions)
{
    double *orders = new_array(inversions + 1, sizeof *orders);
    double total = 0;

    orders[0] = 1;
    for (size_t i = 1; i <= m; i++) {
        for (size_t k = inversions; k >= n + i; k--)
            orders[k] -= orders[k - n - i];
        for (size_t k = i; k <= inversions; k++)
            orders[k] += orders[k - i];
    }
    for (size_t k = 0; k <= inversions; k++)
        total += orders[k];
    free(orders);
    return total * least_rank_chance(m, n);
}

double rank_test(const double *low, size_t m, const double *high, size_t n)
{
    enum {
        EXACT_UP_TO = 50
    }; /* samples in all, whose orders a double still counts exactly */
    size_t halves = 0;

    for (size_t i = 0; i < m; i++)
        for (size_t j = 0; j < n; j++)
            halves += (size_t)(low[i] >= high[j]) + (low[i] > high[j]);
    size_t inversions = (halves + 1) / 2;
    if (m + n <= EXACT_UP_TO)
        return exact_rank_chance(m, n, inversions);
    double pairs = (double)m * (double)n;
    double deviation = sqrt(pairs * (double)(m + n + 1) / 12);
    return erfc((pairs / 2 - (double)inversions - 0.5) / deviation / M_SQRT2) / 2;
}
