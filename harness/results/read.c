#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "base/words.h"
#include "input/reader.h"
#include "results/results.h"

#define FORMATS                                                                                    \
    "the formats that are read are the JSON of suffixlab bench, Google Benchmark and hyperfine"
#define COPY(field, text) snprintf(field, sizeof(field), "%s", text)

/* Nanoseconds in the entry's unit; 0 if it is unknown. */
static double time_scale(const json_t *entry)
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    const char *unit = get_text(entry, "time_unit");

    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcmp(unit, units[i]) == 0)
            return pow(1000, (double)i);
    return json_object_get(entry, "time_unit") ? 0 : 1;
}

/* In other programs' rows, any of our keys may be a user's counter. Those are numbers, so they
 * never give a row a job. */
static void read_identity(const json_t *entry, row_t *row)
{
    row->iterations = get_count(entry, "iterations");
    row->work_bytes = get_count(entry, "max_bytes_used");
    if (!*get_text(entry, "kind") || !*get_text(entry, "backend"))
        return;
    COPY(row->job, get_text(entry, "kind"));
    COPY(row->backend, get_text(entry, "backend"));
    COPY(row->input, get_text(entry, "input"));
    read_settings(row->input, row->settings);
    COPY(row->checksum, get_text(entry, "checksum"));
    COPY(row->unit, get_text(entry, "unit"));
    for (metric_t metric = 0; metric < METRIC_COUNT; metric++)
        if (strcmp(get_text(entry, "metric"), metric_name(metric)) == 0)
            row->metric = metric;
    row->n = get_count(entry, "n");
    row->threads = get_count(entry, "threads");
    row->from_file = strcmp(get_text(entry, "source"), "file") == 0;
    row->units = get_count(entry, "units");
    row->size = get_count(entry, "size");
    row->disk.memory = get_count(entry, "memory_limit");
    row->disk.block = get_count(entry, "block_bytes");
    row->disk.scratch_bytes = get_count(entry, "scratch_bytes");
    row->disk.disks = get_count(entry, "disks");
    row->disk.steps = get_count(entry, "parallel_steps");
    for (size_t k = 0; k < COUNT_OF(transfer_keys); k++)
        row->disk.transfers[k] = get_count(entry, transfer_keys[k]);
    row->peak_bytes = get_count(entry, "peak_bytes");
    row->span = get_count(entry, "span");
    row->cycles = get_count(entry, "cycles");
    row->code = json_incref(json_object_get(entry, "code"));
    row->functions = json_incref(json_object_get(entry, "functions"));
    row->work_bytes = MAX(get_count(entry, "work_bytes"), row->work_bytes);
}

/* In nanoseconds. False if the entry has none that can be used. */
static bool read_time(const json_t *entry, double *time)
{
    *time = get_real(entry, "real_time") * time_scale(entry);
    return time_scale(entry) > 0 && json_is_number(json_object_get(entry, "real_time")) &&
           *time >= 0 && isfinite(*time);
}

/* Files of release 1.0.0 have no cause, and say it only in the words that it used. */
static cause_t stored_cause(const json_t *entry, const row_t *row)
{
    if (json_object_get(entry, "cause") || row->state != ROW_SKIPPED)
        return cause_named(get_text(entry, "cause"));
    if (strstr(row->reason, "time-out"))
        return HANG;
    return strstr(row->reason, "budget") ? OVER_BUDGET : OUTSIDE_LIMITS;
}

static bool read_sample(const json_t *entry, row_t *row)
{
    bool failed = json_is_true(json_object_get(entry, "error_occurred"));
    double cost;

    if (failed || json_is_true(json_object_get(entry, "skipped"))) {
        row->state = failed ? ROW_FAILED : MAX(row->state, ROW_SKIPPED);
        COPY(row->reason, get_text(entry, failed ? "error_message" : "skip_message"));
        row->cause = stored_cause(entry, row);
        return true;
    }
    if (!read_time(entry, &cost))
        return false;
    add_sample(row, cost, get_real(entry, "cpu_time") * time_scale(entry),
               row->job[0] ? get_real(entry, "pace") : 0);
    return true;
}

/* What is known of a benchmark while its file is read. */
typedef struct {
    size_t row;
    double family, instance; /* Google's numbers for it */
    bool numbered;           /* it has those */
    bool sampled;            /* it has repetitions of its own */
    bool closed;             /* its aggregates have begun */
    bool has_mean, has_deviation;
    summary_t summary;
    double median, other; /* -1: none */
} benchmark_t;

typedef struct {
    results_t *results;
    size_t origin;
    LIST(benchmark_t) benchmarks;
    json_t *by_name; /* the positions in `benchmarks` of those that have the name */
    json_t *sweeps;  /* how many of each name there were */
} importer_t;

static void name_nth(char *field, size_t size, const char *name, size_t earlier)
{
    snprintf(field, size, earlier ? "%s #%zu" : "%s", name, earlier + 1);
}

static benchmark_t *add_benchmark(importer_t *importer, const char *name)
{
    json_t *namesakes = json_object_get(importer->by_name, name);
    row_t *row = add_row(importer->results);

    if (!namesakes)
        json_object_set_new(importer->by_name, name, namesakes = json_array());
    row->origin = importer->origin;
    row->namesakes = json_array_size(namesakes);
    name_nth(row->name, sizeof row->name, name, row->namesakes);
    json_array_append_new(namesakes, json_integer((json_int_t)importer->benchmarks.count));
    benchmark_t *benchmark = EXTEND(&importer->benchmarks, 1);
    *benchmark = (benchmark_t){importer->results->rows.count - 1, .median = -1, .other = -1};
    return benchmark;
}

/* Where Google's numbers are missing, a benchmark starts where the repetitions start anew. */
static bool continues(const benchmark_t *benchmark, const json_t *entry, const char *aggregate)
{
    const json_t *index = json_object_get(entry, "repetition_index");

    if (benchmark->numbered && json_object_get(entry, "family_index"))
        return benchmark->family == get_real(entry, "family_index") &&
               benchmark->instance == get_real(entry, "per_family_instance_index");
    if (*aggregate)
        return !(benchmark->has_mean && strcmp(aggregate, "mean") == 0);
    return !benchmark->closed && !(json_is_integer(index) && json_integer_value(index) == 0);
}

static benchmark_t *find_benchmark(importer_t *importer, const json_t *entry, const char *name)
{
    const json_t *namesakes = json_object_get(importer->by_name, name);

    for (size_t k = json_array_size(namesakes); importer->benchmarks.items && k-- > 0;) {
        benchmark_t *benchmark =
            importer->benchmarks.items + json_integer_value(json_array_get(namesakes, k));
        if (continues(benchmark, entry, get_text(entry, "aggregate_name")))
            return benchmark;
        if (!benchmark->numbered)
            break;
    }
    benchmark_t *benchmark = add_benchmark(importer, name);
    benchmark->numbered = json_object_get(entry, "family_index");
    benchmark->family = get_real(entry, "family_index");
    benchmark->instance = get_real(entry, "per_family_instance_index");
    read_identity(entry, row_at(importer->results, benchmark->row));
    return benchmark;
}

static void read_aggregate(const json_t *entry, const char *aggregate, benchmark_t *benchmark)
{
    uint64_t count = get_count(entry, "repetitions");
    double time;

    benchmark->closed = true;
    if (!read_time(entry, &time) || strcmp(get_text(entry, "aggregate_unit"), "percentage") == 0)
        return;
    benchmark->summary.count = MIN(count ? count : get_count(entry, "iterations"), UINT32_MAX);
    if (strcmp(aggregate, "mean") == 0)
        benchmark->summary.mean = time, benchmark->has_mean = true;
    else if (strcmp(aggregate, "stddev") == 0)
        benchmark->summary.deviation = time, benchmark->has_deviation = true;
    else if (strcmp(aggregate, "median") == 0)
        benchmark->median = time;
    else if (benchmark->other < 0 && strcmp(aggregate, "cv") != 0)
        benchmark->other = time;
}

/* Without repetitions, one aggregate stands for them. False if there is none that can. */
static bool close_benchmark(const benchmark_t *benchmark, row_t *row)
{
    double middle = benchmark->has_mean ? benchmark->summary.mean : benchmark->other;

    if (benchmark->sampled)
        return true;
    middle = benchmark->median >= 0 ? benchmark->median : middle;
    add_sample(row, middle, middle, 0);
    if (benchmark->has_mean && benchmark->has_deviation)
        row->summary = benchmark->summary;
    return middle >= 0;
}

/* Other programs name one class, and are taken at their word. */
static void read_class(const json_t *entry, const char *name, importer_t *importer)
{
    size_t earlier = get_count(importer->sweeps, name);
    sweep_class_t sweep = {0};
    growth_t best;

    if (!parse_growth_code(get_text(entry, "big_o"), &best))
        return;
    if (!parse_growth_code(get_text(entry, "big_o_least"), &sweep.least) ||
        !parse_growth_code(get_text(entry, "big_o_most"), &sweep.most) || best < sweep.least ||
        best > sweep.most)
        sweep.least = sweep.most = best;
    name_nth(sweep.name, sizeof sweep.name, name, earlier);
    set_count(importer->sweeps, name, earlier + 1);
    ADD(&importer->results->classes, sweep);
}

static bool is_usable_name(const char *name)
{
    return *name && strlen(name) < sizeof(((row_t *)0)->name) - 24;
}

static bool is_fit(const json_t *entry)
{
    return in_list("BigO RMS", get_text(entry, "aggregate_name")) || *get_text(entry, "big_o") ||
           (json_object_get(entry, "rms") && !json_object_get(entry, "real_time"));
}

static bool read_entry(const json_t *entry, importer_t *importer)
{
    const char *aggregate = get_text(entry, "aggregate_name");
    bool has_run_name = *get_text(entry, "run_name");
    char name[sizeof(((row_t *)0)->name)];

    COPY(name, get_text(entry, has_run_name ? "run_name" : "name"));
    if (!has_run_name && *aggregate && ends_with(name, aggregate) &&
        strlen(name) > strlen(aggregate))
        name[strlen(name) - strlen(aggregate) - 1] = '\0';
    if (!is_usable_name(name))
        return false;
    if (is_fit(entry)) {
        read_class(entry, name, importer);
        return true;
    }
    benchmark_t *benchmark = find_benchmark(importer, entry, name);
    if (*aggregate) {
        read_aggregate(entry, aggregate, benchmark);
        return true;
    }
    benchmark->sampled = true;
    return read_sample(entry, row_at(importer->results, benchmark->row));
}

/* Of a list of sizes; 0 if there is none. */
static uint64_t median_of(const json_t *sizes)
{
    SCOPED_LIST real_list_t numbers = {0};

    for (size_t i = 0; i < json_array_size(sizes); i++)
        ADD(&numbers, fmax(fmin(json_number_value(json_array_get(sizes, i)), 0x1p62), 0));
    return numbers.count ? (uint64_t)estimate_median(numbers.items, numbers.count).median : 0;
}

/* One command of hyperfine's, in seconds. It gives processor time as a mean only. */
static bool read_command(const json_t *entry, importer_t *importer)
{
    const json_t *times = json_object_get(entry, "times");
    double cpu = 1e9 * (get_real(entry, "user") + get_real(entry, "system"));
    const json_t *value;
    size_t i;

    if (!is_usable_name(get_text(entry, "command")))
        return false;
    benchmark_t *benchmark = add_benchmark(importer, get_text(entry, "command"));
    row_t *row = row_at(importer->results, benchmark->row);
    row->iterations = 1;
    json_array_foreach (times, i, value) {
        double time = 1e9 * json_number_value(value);
        if (!json_is_number(value) || time < 0 || !isfinite(time))
            return false;
        add_sample(row, time, cpu, 0);
    }
    json_array_foreach (json_object_get(entry, "exit_codes"), i, value)
        if (!row->exit_code)
            row->exit_code =
                json_is_number(value) ? (int)fmax(fmin(json_number_value(value), 999), -1) : -1;
    row->peak_bytes = median_of(json_object_get(entry, "memory_usage_byte"));
    benchmark->sampled = json_array_size(times) > 0;
    if (json_is_number(json_object_get(entry, "mean")) && isfinite(1e9 * get_real(entry, "mean")))
        benchmark->other = 1e9 * get_real(entry, "mean");
    return true;
}

static void read_entries(const json_t *entries, bool commands, const char *path,
                         importer_t *importer, problem_t *problem)
{
    for (size_t i = 0; i < json_array_size(entries) && !problem->status; i++)
        if (!(commands ? read_command : read_entry)(json_array_get(entries, i), importer))
            record_problem(problem, EXIT_USAGE, "%s: benchmark %zu has no usable %s; " FORMATS,
                           path, i + 1,
                           commands ? "command or times" : "name, real_time or time_unit");
    FOR_EACH (benchmark, importer->benchmarks) {
        row_t *row = row_at(importer->results, benchmark->row);
        if (!close_benchmark(benchmark, row))
            record_problem(problem, EXIT_USAGE, "%s: %s has no times, and no mean or median of any",
                           path, row->name);
    }
}

bool import_results(const json_t *root, const char *path, results_t *results, problem_t *problem)
{
    bool commands = !json_object_get(root, "benchmarks");
    const json_t *entries = json_object_get(root, commands ? "results" : "benchmarks");
    json_t *context = json_object_get(root, "context");

    if (!json_is_array(entries))
        return PROBLEM(problem, EXIT_USAGE,
                       "%s: not a Google Benchmark file, nor hyperfine's: it has no list of "
                       "\"benchmarks\" or \"results\"; " FORMATS,
                       path);
    if (!results->context)
        results->context = json_is_object(context) ? json_deep_copy(context) : json_object();
    importer_t importer = {results, results->rows.count, .by_name = json_object(),
                           .sweeps = json_object()};
    read_entries(entries, commands, path, &importer, problem);
    FREE_LIST(&importer.benchmarks);
    json_decref(importer.by_name);
    json_decref(importer.sweeps);
    return !problem->status;
}

bool read_results(const char *path, results_t *results, problem_t *problem)
{
    json_auto_t *root = load_json(path, problem);

    if (!root && problem->status == EXIT_USAGE && access(path, R_OK) == 0)
        strncat(problem->message, "; " FORMATS,
                sizeof problem->message - 1 - strlen(problem->message));
    return root && import_results(root, path, results, problem);
}
