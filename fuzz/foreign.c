/* The target for foreign code alone. That has its sanitizers and edges in a process of its own, so
 * this one is built without either, and serves for any of the other targets' jobs. */
#include "fuzz/target.h"

void fuzz_target(const uint8_t *data, size_t size, turn_t turn)
{
    fuzz_jobs(chosen_target(), data, size, turn);
}
