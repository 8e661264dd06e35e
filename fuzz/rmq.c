/* Every RMQ back-end, alone and under LCE queries. */
#include "fuzz/target.h"

void fuzz_target(const uint8_t *data, size_t size, plan_t plan)
{
    fuzz_kinds("rmq lce", data, size, plan);
}
