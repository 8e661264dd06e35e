/* The memory limits of control groups, as Slurm, systemd and containers set them. */

#include <stdio.h>

#include "base/system.h"
#include "base/words.h"

/* A container may show only its own group, as the root, so folders that are missing are passed. */
static uint64_t least_on_the_way_up(const char *mount, char *group, const char *file)
{
    uint64_t least = UINT64_MAX;

    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        SCOPED(chars_t) path = format_text("%s%s/%s", mount, group, file);
        SCOPED(chars_t) value = proc_field(path, "");
        uint64_t limit = value ? strtoull(value, NULL, 10) : 0;
        least = limit ? MIN(least, limit) : least;
    }
    return least;
}

/* A line is NUMBER:CONTROLLERS:PATH, without controllers in version 2. */
uint64_t group_memory_limit(const char *membership, const char *root)
{
    FILE *file = fopen(membership, "re");
    SCOPED(chars_t) old_root = format_text("%s/memory", root);
    uint64_t least = least_on_the_way_up(root, (char[]){""}, "memory.max");
    SCOPED(chars_t) line = NULL;

    for (size_t room = 0; file && getline(&line, &room, file) > 0;) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        SCOPED(words_t) names = {0};
        if (!group)
            continue;
        *group++ = '\0';
        group[strcspn(group, "\n")] = '\0';
        split_words(&names, controllers, ',');
        if (!*controllers || has_word(&names, "memory")) {
            uint64_t limit =
                least_on_the_way_up(*controllers ? old_root : root, group,
                                    *controllers ? "memory.limit_in_bytes" : "memory.max");
            least = MIN(least, limit);
        }
    }
    if (file)
        fclose(file);
    return least;
}
