/* Statistics. Where the samples are known, they assume nothing about the shape of the noise. */
#ifndef RESULTS_STATISTICS_H
#define RESULTS_STATISTICS_H

#include "base/list.h"

typedef struct {
    double median;
    double low, high; /* a confidence interval for the median */
    double level;     /* its confidence: at least 0.95 from 6 samples on */
} estimate_t;

/* The interval runs between two of the samples, chosen by the binomial distribution. */
estimate_t estimate_median(const double *samples, size_t count);

double mean_of(const double *samples, size_t count);
double deviation_of(const double *samples, size_t count);

/* Mann and Whitney's one-sided rank test: the chance that `high` lies this far above `low` if both
 * come from one distribution. And the least chance that samples of these sizes can give. */
double rank_test(const double *low, size_t m, const double *high, size_t n);
double least_rank_chance(size_t m, size_t n);

/* What is left of samples in a file of aggregates. */
typedef struct {
    double mean, deviation;
    uint64_t count;
} summary_t;

summary_t summarize(const double *samples, size_t count);
summary_t join_summaries(summary_t a, summary_t b);

/* Welch's one-sided t-test, with the same meaning as rank_test. Both counts are at least 2. */
double mean_test(summary_t low, summary_t high);

void sort_doubles(double *values, size_t count);

#endif
