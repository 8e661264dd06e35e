/* Every suffix sorter, LCP back-end and tree builder. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_kinds("sa lcp sa-lcp tree", data, size);
}
