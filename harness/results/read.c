#include <math.h>
#include <stdio.h>

#include "input/json_file.h"
#include "results/results.h"

#define COPY(field, text) snprintf(field, sizeof(field), "%s", text)

/* Nanoseconds in the entry's unit; 0 if it is unknown. */
static double time_scale(const json_t *entry)
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    const char *unit = get_text(entry, "time_unit");

    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcmp(unit, units[i]) == 0)
            return pow(1000, (double)i);
    return *unit ? 0 : 1;
}

static void read_identity(const json_t *entry, row_t *row)
{
    COPY(row->kind, get_text(entry, "kind"));
    COPY(row->backend, get_text(entry, "backend"));
    COPY(row->input, get_text(entry, "input"));
    COPY(row->checksum, get_text(entry, "checksum"));
    COPY(row->unit, get_text(entry, "unit"));
    for (metric_t metric = 0; metric < METRIC_COUNT; metric++)
        if (strcmp(get_text(entry, "metric"), metric_name(metric)) == 0)
            row->metric = metric;
    row->n = get_count(entry, "n");
    row->threads = get_count(entry, "threads");
    row->iterations = get_count(entry, "iterations");
    row->from_file = strcmp(get_text(entry, "source"), "file") == 0;
    row->units = get_count(entry, "units");
    row->size = get_count(entry, "size");
    row->disk.memory = get_count(entry, "memory_limit");
    row->disk.block = get_count(entry, "block_bytes");
    row->disk.scratch_bytes = get_count(entry, "scratch_bytes");
    for (size_t k = 0; k < COUNT_OF(transfer_keys); k++)
        row->disk.transfers[k] = get_count(entry, transfer_keys[k]);
    row->peak_bytes = get_count(entry, "peak_bytes");
    row->work_bytes = MAX(get_count(entry, "work_bytes"), get_count(entry, "max_bytes_used"));
}

static bool read_sample(const json_t *entry, row_t *row)
{
    double scale = time_scale(entry);
    double cost = get_real(entry, "real_time") * scale;
    bool failed = json_is_true(json_object_get(entry, "error_occurred"));

    if (failed || json_is_true(json_object_get(entry, "skipped"))) {
        row->state = failed ? ROW_FAILED : ROW_SKIPPED;
        COPY(row->reason, get_text(entry, failed ? "error_message" : "skip_message"));
        return true;
    }
    add_sample(row, cost, get_real(entry, "cpu_time") * scale, get_real(entry, "pace"));
    return scale > 0 && json_is_number(json_object_get(entry, "real_time")) && cost >= 0 &&
           isfinite(cost);
}

/* Other programs name one class, and are taken at their word. */
static void read_class(const json_t *entry, const char *name, results_t *results)
{
    sweep_class_t sweep = {0};
    growth_t best;

    if (!parse_growth_code(get_text(entry, "big_o"), &best))
        return;
    if (!parse_growth_code(get_text(entry, "big_o_least"), &sweep.least) ||
        !parse_growth_code(get_text(entry, "big_o_most"), &sweep.most) || best < sweep.least ||
        best > sweep.most)
        sweep.least = sweep.most = best;
    COPY(sweep.name, name);
    APPEND(&results->classes, sweep_class_t, sweep);
}

/* A file may hold aggregates only; a median then stands for the repetitions. */
static bool read_entry(const json_t *entry, size_t origin, results_t *results)
{
    const char *aggregate = get_text(entry, "aggregate_name");
    const char *name = get_text(entry, *get_text(entry, "run_name") ? "run_name" : "name");
    row_t *row = find_row(results, name);

    if (!*name || strlen(name) >= sizeof row->name)
        return false;
    row = row && row->origin == origin ? row : NULL;
    read_class(entry, name, results);
    if (json_object_get(entry, "big_o") || json_object_get(entry, "rms") ||
        (*aggregate && (row || strcmp(aggregate, "median") != 0)))
        return true;
    if (!row) {
        row = add_row(results);
        row->origin = origin;
        COPY(row->name, name);
        read_identity(entry, row);
    }
    return read_sample(entry, row);
}

bool import_results(const json_t *root, const char *path, results_t *results, problem_t *problem)
{
    const json_t *entries = json_object_get(root, "benchmarks");
    json_t *context = json_object_get(root, "context");
    size_t origin = row_count(results);

    if (!json_is_array(entries))
        return PROBLEM(problem, EXIT_USAGE,
                       "%s: not a Google Benchmark file: it has no list of \"benchmarks\"", path);
    if (!results->context)
        results->context = json_is_object(context) ? json_deep_copy(context) : json_object();
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (!read_entry(json_array_get(entries, i), origin, results))
            return PROBLEM(problem, EXIT_USAGE,
                           "%s: benchmark %zu has no usable name, real_time or time_unit", path,
                           i + 1);
    return true;
}

bool read_results(const char *path, results_t *results, problem_t *problem)
{
    json_t *root = load_json(path, problem);
    bool fine = root && import_results(root, path, results, problem);

    json_decref(root);
    return fine;
}
