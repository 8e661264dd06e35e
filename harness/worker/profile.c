#include "worker/profile.h"

#include <stdio.h>
#include <unistd.h>
#include <xxhash.h>

static int by_place(const void *left, const void *right)
{
    uint32_t a = ((const site_t *)left)->place;
    uint32_t b = ((const site_t *)right)->place;

    return (a > b) - (a < b);
}

/* callgrind lists an instruction once for each level of a recursion. */
static void sum_by_place(site_list_t *sites)
{
    site_t *all = sites->items;
    size_t kept = 0;

    SORT_LIST(*sites, by_place);
    for (size_t i = 0; i < sites->count; i++) {
        if (kept > 0 && all[kept - 1].place == all[i].place)
            all[kept - 1].count += MIN(all[i].count, UINT32_MAX - all[kept - 1].count);
        else
            all[kept++] = all[i];
    }
    sites->count = kept;
}

/* A line "ADDRESS COUNT" is a site, unless it follows "calls=": then it sums up a whole call.
 * Addresses are within the program or library that the last "ob=" named. */
void read_profile(const char *path, site_list_t *sites)
{
    FILE *file = fopen(path, "re");
    SCOPED(chars_t) line = NULL;
    size_t room = 0;
    uint64_t base = 0;

    sites->count = 0;
    for (bool call = false; file && getline(&line, &room, file) > 0;
         call = strncmp(line, "calls=", 6) == 0) {
        char *rest;
        if (strncmp(line, "ob=", 3) == 0)
            base = XXH3_64bits(base_name(line), strlen(base_name(line)));
        if (call || strncmp(line, "0x", 2) != 0)
            continue;
        uint64_t address = strtoull(line, &rest, 16);
        uint64_t count = strtoull(rest, NULL, 10);
        ADD(sites,
            (site_t){(uint32_t)((base + address) % PLACES), (uint32_t)MIN(count, UINT32_MAX)});
    }
    if (file)
        fclose(file);
    unlink(path);
    sum_by_place(sites);
}
