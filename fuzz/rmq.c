/* Every RMQ back-end, alone and under LCE queries. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_kinds("rmq lce", data, size);
}
