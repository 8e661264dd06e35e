/* libdivsufsort and libsais as plugins, known by their symbols. */
#include <dlfcn.h>

#include "foreign/peers/peers.h"
#include "foreign/sorter.h"

void recognize_library(void *library, backend_list_t *found)
{
    for (unsigned width = 32; width <= 64; width += 32) {
        void *function = dlsym(library, width == 32 ? "divsufsort" : "divsufsort64");
        if (function)
            ADD(found,
                (sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, "libdivsufsort", "O(n log n)",
                              "O(1)", width, .user = function, .sort = call_sorter});
    }
    if (dlsym(library, "libsais"))
        recognize_libsais(library, found);
}
