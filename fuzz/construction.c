/* Every suffix sorter, LCP back-end and tree builder. */
#include "fuzz/target.h"

void fuzz_target(const uint8_t *data, size_t size, plan_t plan)
{
    fuzz_kinds("sa lcp sa-lcp tree", data, size, plan);
}
