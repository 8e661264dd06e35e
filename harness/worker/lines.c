#include "worker/lines.h"

#include <inttypes.h>

#include "base/output.h"
#include "jobs/jobs.h"

enum {
    MOST_NAMED = 8 /* stretches of lines */
};

bool can_count_lines(const launch_t *launch)
{
    FOR_EACH (entry, launch->entries)
        if (entry->traits.is_built_here)
            return true;
    return false;
}

void collect_lines(const launch_t *launch, const words_t *settings, json_t *files)
{
    for (size_t k = 0; k < launch->source_count; k++) {
        SCOPED(chars_t) host = loaded_file(settings, k);
        if (launch->sources[k].was_built)
            gather_lines(launch->sources + k, launch->subjects->folder, host, files);
    }
}

/* Each line's number and count, in order. */
static pair_list_t list_counts(json_t *entry, const char *part)
{
    pair_list_t counts = {0};
    const char *key;
    json_t *count;

    json_object_foreach (json_object_get(entry, part), key, count)
        ADD(&counts, (sxl_pair){strtoull(key, NULL, 10), (uint64_t)json_integer_value(count)});
    SORT_LIST(counts, compare_pairs);
    return counts;
}

typedef struct {
    size_t lines, missed, uncalled, stretches;
    buffer_t named;
} tally_of_lines_t;

/* What is missed in a function that ran says more than a function that is not used, and is named.
 */
static void tally_file(const char *path, json_t *entry, tally_of_lines_t *tally)
{
    SCOPED_LIST pair_list_t lines = list_counts(entry, "lines");
    SCOPED_LIST pair_list_t functions = list_counts(entry, "functions");
    size_t next = 0;

    FOR_EACH (function, functions)
        tally->uncalled += function->second == 0;
    tally->lines += lines.count;
    for (size_t k = 0, last; k < lines.count; k = last + 1) {
        while (next < functions.count && functions.items[next].first <= lines.items[k].first)
            next++;
        last = k;
        if (lines.items[k].second)
            continue;
        while (
            last + 1 < lines.count && !lines.items[last + 1].second &&
            (next == functions.count || lines.items[last + 1].first < functions.items[next].first))
            last++;
        tally->missed += last + 1 - k;
        if ((next == 0 || functions.items[next - 1].second) && tally->stretches++ < MOST_NAMED)
            append_format(&tally->named, last > k ? "%s%s:%" PRIu64 "-%" PRIu64 : "%s%s:%" PRIu64,
                          tally->named.size ? ", " : ": ", base_name(path), lines.items[k].first,
                          lines.items[last].first);
    }
}

json_t *summarize_lines(json_t *files)
{
    tally_of_lines_t tally = {0};
    SCOPED(buffer_t) note = {0};
    json_t *summary = json_object(), *entry;
    const char *path;

    json_object_foreach (files, path, entry)
        tally_file(path, entry, &tally);
    append_format(&note, "%zu of %zu lines never ran%s", tally.missed, tally.lines,
                  buffer_text(&tally.named));
    if (tally.stretches > MOST_NAMED)
        append_format(&note, ", %zu more places", tally.stretches - MOST_NAMED);
    if (tally.uncalled)
        append_format(&note, "%s %zu function%s never called", tally.stretches ? ", and" : ":",
                      tally.uncalled, tally.uncalled > 1 ? "s that were" : " that was");
    set_count(summary, "lines", tally.lines);
    set_count(summary, "missed", tally.missed);
    set_text(summary, "note",
             tally.lines ? buffer_text(&note)
                         : "the lines that ran are not known: that needs the compiler's own gcov, "
                           "or llvm-cov (Debian: llvm)");
    free_buffer(&tally.named);
    return summary;
}

void write_lcov(const char *path, json_t *files)
{
    output_t output = open_output(path);
    const char *source;
    json_t *entry;

    json_object_foreach (files, source, entry) {
        SCOPED_LIST pair_list_t lines = list_counts(entry, "lines");
        size_t ran = 0;
        fprintf(output.file, "TN:\nSF:%s\n", source);
        FOR_EACH (line, lines) {
            fprintf(output.file, "DA:%" PRIu64 ",%" PRIu64 "\n", line->first, line->second);
            ran += line->second > 0;
        }
        fprintf(output.file, "LF:%zu\nLH:%zu\nend_of_record\n", lines.count, ran);
    }
    close_output(&output);
}
