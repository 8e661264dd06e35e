/* Every search back-end, and the applications on a mix of back-ends. */
#include "fuzz/target.h"

void fuzz_target(const uint8_t *data, size_t size, turn_t turn)
{
    fuzz_jobs(FUZZ_SEARCH, data, size, turn);
}
