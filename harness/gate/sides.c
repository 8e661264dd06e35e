/* Reading the two sides of a comparison. */
#include <dirent.h>

#include "gate/compare.h"

static void pool_file(results_t *pool, const char *path)
{
    SCOPED(results_t) one = {0};
    problem_t problem = {0};

    read_results(path, &one, &problem);
    insist(&problem);
    pool_results(pool, &one);
}

results_t load_side(const char *path)
{
    results_t pool = {0};
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, alphasort);

    if (count < 0)
        pool_file(&pool, path);
    for (int i = 0; i < count; i++) {
        SCOPED(chars_t) file = format_text("%s/%s", path, entries[i]->d_name);
        if (ends_with(file, ".json"))
            pool_file(&pool, file);
        free(entries[i]);
    }
    free(entries);
    return pool;
}
