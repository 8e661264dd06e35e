#include <math.h>

#include "results/results.h"

/* Google Benchmark's tools want times in every row, so a count stands in their place. */
static json_t *start_entry(const row_t *row, const char *aggregate, double cost, double cpu_cost)
{
    json_t *entry = json_object();
    SCOPED(chars_t) name =
        format_text("%s%s%s", row->name, aggregate ? "_" : "", aggregate ? aggregate : "");

    set_text(entry, "name", name);
    set_text(entry, "run_name", row->name);
    set_text(entry, "run_type", aggregate ? "aggregate" : "iteration");
    set_count(entry, "repetitions", MAX(repetitions_of(row), 1));
    set_count(entry, "threads", row->threads);
    if (aggregate) {
        set_text(entry, "aggregate_name", aggregate);
        set_text(entry, "aggregate_unit", "time");
    }
    set_count(entry, "iterations", aggregate ? repetitions_of(row) : row->iterations);
    set_real(entry, "real_time", cost);
    set_real(entry, "cpu_time", cpu_cost);
    set_text(entry, "time_unit", "ns");
    return entry;
}

static json_t *repetition_entry(const row_t *row, size_t r)
{
    bool done = row->state == ROW_DONE;
    json_t *entry =
        start_entry(row, NULL, done ? row->costs.items[r] : 0, done ? row->cpu_costs.items[r] : 0);

    set_count(entry, "repetition_index", r);
    if (!done) {
        json_object_set_new(entry, row->state == ROW_SKIPPED ? "skipped" : "error_occurred",
                            json_true());
        set_text(entry, row->state == ROW_SKIPPED ? "skip_message" : "error_message", row->reason);
        set_text(entry, "cause", cause_name(row->cause));
    }
    if (done && row->yardsticks.items[r] > 0)
        set_real(entry, "pace", round(row->yardsticks.items[r]));
    if (r > 0)
        return entry;
    set_text(entry, "kind", row->job);
    set_text(entry, "backend", row->backend);
    set_text(entry, "input", row->input);
    set_count(entry, "n", row->n);
    set_text(entry, "metric", metric_name(row->metric));
    set_text(entry, "source", row->from_file ? "file" : "generated");
    set_text(entry, "checksum", row->checksum);
    set_text(entry, "unit", row->unit);
    set_count(entry, "units", row->units);
    set_count(entry, "size", row->size);
    set_count(entry, "peak_bytes", row->peak_bytes);
    set_count(entry, "work_bytes", row->work_bytes);
    if (row->span)
        set_count(entry, "span", row->span);
    if (row->cycles)
        set_count(entry, "cycles", row->cycles);
    if (row->code)
        json_object_set(entry, "code", row->code);
    if (row->functions)
        json_object_set(entry, "functions", row->functions);
    if (row->disk.memory)
        set_count(entry, "memory_limit", row->disk.memory);
    if (!row->disk.block)
        return entry;
    set_count(entry, "block_bytes", row->disk.block);
    set_count(entry, "scratch_bytes", row->disk.scratch_bytes);
    if (row->disk.disks) {
        set_count(entry, "disks", row->disk.disks);
        set_count(entry, "parallel_steps", row->disk.steps);
    }
    for (size_t k = 0; k < COUNT_OF(transfer_keys); k++)
        set_count(entry, transfer_keys[k], row->disk.transfers[k]);
    return entry;
}

static void add_entries(json_t *entries, const row_t *row)
{
    size_t count = row->state == ROW_DONE ? repetitions_of(row) : 1;
    const double *costs = row->costs.items;
    const double *cpu = row->cpu_costs.items;

    for (size_t r = 0; r < count; r++)
        json_array_append_new(entries, repetition_entry(row, r));
    if (count < 2)
        return;
    estimate_t cost = cost_of(row);
    json_t *median = start_entry(row, "median", cost.median, estimate_median(cpu, count).median);
    set_real(median, "real_time_low", cost.low);
    set_real(median, "real_time_high", cost.high);
    set_real(median, "confidence", cost.level);
    json_array_append_new(entries,
                          start_entry(row, "mean", mean_of(costs, count), mean_of(cpu, count)));
    json_array_append_new(entries, median);
    json_array_append_new(
        entries, start_entry(row, "stddev", deviation_of(costs, count), deviation_of(cpu, count)));
}

static json_t *sweep_entry(const row_t *row, const char *aggregate, const char *unit)
{
    json_t *entry = json_object();
    SCOPED(chars_t) sweep = sweep_name(row);
    SCOPED(chars_t) name = format_text("%s_%s", sweep, aggregate);

    set_text(entry, "name", name);
    set_text(entry, "run_name", sweep);
    set_text(entry, "run_type", "aggregate");
    set_count(entry, "repetitions", MAX(repetitions_of(row), 1));
    set_count(entry, "threads", row->threads);
    set_text(entry, "aggregate_name", aggregate);
    set_text(entry, "aggregate_unit", unit);
    return entry;
}

static void add_fit_entries(json_t *entries, const row_t *row, fit_t fit)
{
    json_t *growth = sweep_entry(row, "BigO", "time");
    json_t *error = sweep_entry(row, "RMS", "percentage");

    set_real(growth, "cpu_coefficient", fit.coefficient);
    set_real(growth, "real_coefficient", fit.coefficient);
    set_text(growth, "big_o", growth_code(fit.best));
    set_text(growth, "time_unit", "ns");
    set_text(growth, "big_o_least", growth_code(fit.least));
    set_text(growth, "big_o_most", growth_code(fit.most));
    set_real(growth, "exponent", fit.exponent);
    set_real(error, "rms", fit.error);
    json_array_append_new(entries, growth);
    json_array_append_new(entries, error);
}

void write_results(const char *path, const results_t *results)
{
    json_t *entries = json_array();

    for (size_t i = 0; i < results->rows.count; i++)
        add_entries(entries, row_at(results, i));
    FOR_EACH (row, results->rows) {
        if (leads_sweep(results, row))
            add_fit_entries(entries, row, fit_sweep(results, row, COST));
    }
    save_json(path, json_pack("{s:O, s:o}", "context", results->context, "benchmarks", entries));
}
