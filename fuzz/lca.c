/* Every LCA back-end. */
#include "fuzz/target.h"

void fuzz_target(const uint8_t *data, size_t size, plan_t plan)
{
    fuzz_kinds("lca", data, size, plan);
}
