/* Right LCP arrays of one repeated symbol, each after some work whose growth is known. */
#include <math.h>
#include <stdint.h>

static void work(double steps)
{
    for (volatile long left = (long)steps; left > 0; left--)
        continue;
}

#define COSTS(name, steps)                                                                         \
    int name(const uint8_t *text, const int32_t *sa, int32_t *lcp, int32_t n)                      \
    {                                                                                              \
        (void)text, (void)sa;                                                                      \
        work(steps);                                                                               \
        for (int32_t row = 0; row < n; row++)                                                      \
            lcp[row] = row;                                                                        \
        return 0;                                                                                  \
    }

COSTS(linear, 20.0 * n)
COSTS(after_a_long_start, 200000 + 20.0 * n)
COSTS(changes_its_method, (n < 3000 ? 20.0 : 45.0) * n)
COSTS(quadratic_while_small, n < 600 ? 0.1 * n * n : 20.0 * n)
COSTS(a_quarter_logarithm, (45 + log2(n)) * n)
COSTS(two_logarithms, log2(n) * log2(n) * n / 4)
COSTS(root, (10 + sqrt(n)) * n / 4)
COSTS(quadratic, (100 + n / 100.0) * n)
