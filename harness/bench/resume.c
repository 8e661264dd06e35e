/* Going on with a benchmark that was interrupted. */
#include "bench/measure.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/files.h"
#include "base/inputs.h"
#include "foreign/sources.h"

static uint64_t add_file(uint64_t checksum, const char *path)
{
    if (access(path, R_OK) != 0)
        return checksum; /* a library that the loader finds by its name */
    SCOPED(buffer_t) bytes = read_whole_file(path);
    checksum = XXH3_64bits_withSeed(bytes.data, bytes.size, checksum);
    return checksum;
}

void stamp_build(json_t *context, const words_t *plugins)
{
    uint64_t checksum = add_file(0, "/proc/self/exe");

    FOR_EACH (plugin, *plugins) {
        const char *function;
        SCOPED(chars_t) path = split_source(*plugin, &function);
        checksum = add_file(checksum, path);
    }
    SCOPED(chars_t) text = format_text("xxh3:%016" PRIx64, checksum);
    set_text(context, "build", text);
}

results_t unfinished_results(const char *path, const json_t *context)
{
    static const char *const keys[] = {"command", "build", "cpu"};
    results_t earlier = {0};
    problem_t problem = {0};
    struct stat state;

    if (path)
        allow_reading(path);
    bool same = path && stat(path, &state) == 0 && S_ISREG(state.st_mode) &&
                read_results(path, &earlier, &problem) &&
                json_is_false(json_object_get(earlier.context, "complete"));

    for (size_t k = 0; same && k < COUNT_OF(keys); k++)
        same = strcmp(get_text(earlier.context, keys[k]), get_text(context, keys[k])) == 0;
    if (same)
        note("bench: going on after the %zu rows in %s", earlier.rows.count, path);
    else
        free_results(&earlier);
    return earlier;
}

bool resume_rows(results_t *earlier, row_t *rows, size_t count)
{
    json_auto_t *index = index_rows(earlier);

    for (size_t i = 0; i < count; i++) {
        const row_t *old = find_row(earlier, index, rows[i].name);
        if (!old || strcmp(old->checksum, rows[i].checksum) != 0)
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        row_t *old = find_row(earlier, index, rows[i].name);
        free_row(&rows[i]);
        rows[i] = *old;
        *old = (row_t){0};
    }
    return true;
}
