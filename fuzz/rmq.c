/* Every RMQ back-end, alone and under LCE queries. */
#include "fuzz/target.h"

void fuzz_target(const uint8_t *data, size_t size, turn_t turn)
{
    fuzz_jobs(FUZZ_RMQ, data, size, turn);
}
