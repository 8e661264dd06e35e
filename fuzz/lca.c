/* Every LCA back-end. */
#include "fuzz/target.h"

void fuzz_target(const uint8_t *data, size_t size, turn_t turn)
{
    fuzz_jobs(FUZZ_LCA, data, size, turn);
}
