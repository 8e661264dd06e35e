#include "fuzz/planted/planted.h"

size_t end_of_document(const sxl_text *text, size_t position)
{
    size_t low = 0;

    for (size_t high = text->documents; low < high;) {
        size_t middle = (low + high) / 2;
        if (text->ends[middle] <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low < text->documents ? text->ends[low] : text->length;
}

const sxl_backend *const *sxl_plugin_backends(void)
{
    static const sxl_backend *list[128];
    const sxl_backend *groups[] = {planted_sorters, planted_lcps,     planted_trees,   planted_rmqs,
                                   planted_lcas,    planted_searches, planted_matches, NULL};
    size_t count = 0;

    for (const sxl_backend **group = groups; *group; group++)
        for (const sxl_backend *backend = *group; backend->name; backend++)
            list[count++] = backend;
    return list;
}
