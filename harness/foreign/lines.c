/* Reading the line counts that a host has saved, through its compiler's own tool. */
#include "base/files.h"
#include "foreign/sources.h"

/* gcov must be of gcc's own version. */
static const char by_gcc[] =
    "gcov=gcov-$(%s -dumpversion); command -v \"$gcov\" >/dev/null || gcov=gcov\n"
    "for notes in \"$1\"*.gcno; do \"${GCOV:-$gcov}\" --json-format --stdout \"$notes\" "
    "2>/dev/null || exit; echo; done";
static const char by_clang[] =
    "tool() { name=$1; shift; \"$(%s -print-prog-name=\"$name\")\" \"$@\" 2>/dev/null; }\n"
    "tool llvm-profdata merge -o \"$1.profdata\" \"$1\".*.profraw && tool llvm-cov export "
    "-format=lcov -instr-profile \"$1.profdata\" \"$1\"";

/* NULL for the files of the system, and for ours. */
static json_t *entry_of(json_t *files, const char *path)
{
    SCOPED(chars_t) whole = realpath(path, NULL);

    if (!whole || strncmp(whole, "/usr/include/", 13) == 0 || strncmp(whole, "/usr/lib/", 9) == 0 ||
        strstr(whole, "/adapters/function.h") || ends_with(whole, ".host.unit"))
        return NULL;
    if (!json_object_get(files, whole))
        json_object_set_new_nocheck(files, whole, json_pack("{s:{}, s:{}}", "lines", "functions"));
    return json_object_get(files, whole);
}

static void add_count(json_t *entry, const char *part, uint64_t line, uint64_t count)
{
    SCOPED(chars_t) key = format_text("%llu", (unsigned long long)line);
    json_t *counts = json_object_get(entry, part);

    if (counts)
        set_count(counts, key, get_count(counts, key) + count);
}

static void read_gcov(const char *text, json_t *files)
{
    json_auto_t *root = json_loads(text, 0, NULL);
    const json_t *file, *item;
    size_t i, k;

    json_array_foreach (json_object_get(root, "files"), i, file) {
        SCOPED(chars_t) path =
            path_from(get_text(root, "current_working_directory"), get_text(file, "file"));
        json_t *entry = entry_of(files, path);
        json_array_foreach (json_object_get(file, "lines"), k, item)
            add_count(entry, "lines", get_count(item, "line_number"), get_count(item, "count"));
        json_array_foreach (json_object_get(file, "functions"), k, item)
            add_count(entry, "functions", get_count(item, "start_line"),
                      get_count(item, "execution_count"));
    }
}

/* FN gives a function's line, and FNDA its count; each then has its name. */
static void read_lcov(const words_t *lines, json_t *files)
{
    json_auto_t *starts = json_object();
    json_t *entry = NULL;

    FOR_EACH (line, *lines) {
        const char *value = strchr(*line, ':'), *second = strchr(*line, ',');
        uint64_t first = value ? strtoull(value + 1, NULL, 10) : 0;
        if (strncmp(*line, "SF:", 3) == 0)
            entry = entry_of(files, *line + 3);
        else if (second && strncmp(*line, "DA:", 3) == 0)
            add_count(entry, "lines", first, strtoull(second + 1, NULL, 10));
        else if (second && strncmp(*line, "FN:", 3) == 0)
            set_count(starts, second, first);
        else if (second && strncmp(*line, "FNDA:", 5) == 0)
            add_count(entry, "functions", get_count(starts, second), first);
    }
}

void gather_lines(const source_t *source, const char *home, const char *host, json_t *files)
{
    bool clang = source->survey & BY_CLANG;
    SCOPED(chars_t) compiler = program_for(source->language);
    SCOPED(chars_t) script = format_text(clang ? by_clang : by_gcc, compiler);
    SCOPED(chars_t) said = output_of(home, script, (const char *[]){host, NULL});
    SCOPED(words_t) lines = {0};

    if (!said)
        return;
    entry_of(files, source->path); /* it leads */
    split_words(&lines, said, '\n');
    if (clang)
        read_lcov(&lines, files);
    else
        FOR_EACH (line, lines)
            read_gcov(*line, files);
}
