#include "foreign/loaded.h"

#include "foreign/peers/peers.h"

plugins_t load_plugins(const foreign_t *foreign)
{
    static buffer_t found, list;

    found = load_foreign(foreign, recognize_library);
    size_t count = ITEM_COUNT(found, sxl_backend);
    for (size_t i = 0; i < count; i++)
        APPEND(&list, const sxl_backend *, &ITEMS(found, sxl_backend)[i]);
    for (const sxl_backend *const *peer = linked_peers(); *peer; peer++)
        if (!is_taken(ITEMS(found, sxl_backend), count, (*peer)->kind, (*peer)->name))
            APPEND(&list, const sxl_backend *, *peer);
    APPEND(&list, const sxl_backend *, NULL);
    return (plugins_t){ITEMS(list, const sxl_backend *), count};
}
