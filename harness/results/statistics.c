#include "results/statistics.h"

#include <math.h>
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

    SCOPED_ARRAY double *sorted =
        memcpy(new_array(count, sizeof *sorted), samples, count * sizeof *sorted);
    double missed = 2 * chance_below(0, count);
    size_t dropped = 0;

    sort_doubles(sorted, count);
    while (missed + 2 * chance_below(dropped + 1, count) <= 0.05)
        missed += 2 * chance_below(++dropped, count);
    estimate_t estimate = {(sorted[(count - 1) / 2] + sorted[count / 2]) / 2, sorted[dropped],
                           sorted[count - 1 - dropped], 1 - missed};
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
    SCOPED_ARRAY double *orders = new_array(inversions + 1, sizeof *orders);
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

summary_t summarize(const double *samples, size_t count)
{
    return (summary_t){mean_of(samples, count), deviation_of(samples, count), count};
}

summary_t join_summaries(summary_t a, summary_t b)
{
    double m = (double)a.count;
    double n = (double)b.count;

    if (a.count == 0 || b.count == 0)
        return a.count ? a : b;
    double squares = (m - 1) * pow(a.deviation, 2) + (n - 1) * pow(b.deviation, 2) +
                     m * n / (m + n) * pow(a.mean - b.mean, 2);
    return (summary_t){(m * a.mean + n * b.mean) / (m + n), sqrt(squares / (m + n - 1)),
                       a.count + b.count};
}

/* With t = sqrt(freedom) tan(angle), Student's density is a power of the angle's cosine. */
static double student_tail(double t, double freedom)
{
    enum {
        STEPS = 4096
    };
    double from = atan(t / sqrt(freedom));
    double step = (M_PI_2 - from) / (double)STEPS;
    double sum = 0;

    for (int k = 0; k < STEPS; k++)
        sum += pow(MAX(cos(from + (k + 0.5) * step), 0), freedom - 1);
    return sum * step * exp(lgamma((freedom + 1) / 2) - lgamma(freedom / 2)) / sqrt(M_PI);
}

double mean_test(summary_t low, summary_t high)
{
    static const double NORMAL_FROM = 1000; /* degrees of freedom */
    double a = pow(low.deviation, 2) / (double)low.count;
    double b = pow(high.deviation, 2) / (double)high.count;

    if (!isnormal(a + b))
        return high.mean > low.mean && a + b < 1 ? 0 : 1;
    double share = a / (a + b);
    double freedom = 1 / (pow(share, 2) / (double)(low.count - 1) +
                          pow(1 - share, 2) / (double)(high.count - 1));
    return student_tail((high.mean - low.mean) / sqrt(a + b), MIN(MAX(freedom, 1), NORMAL_FROM));
}
