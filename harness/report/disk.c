/* The section on jobs that ran within a memory budget. */
#include <inttypes.h>

#include "report/report.h"

static void add_amount(table_t *table, double amount, const char *unit)
{
    if (amount > 0)
        add_cell(table, "%.1f%s", amount, unit);
    else
        add_cell(table, "-");
}

void report_disk(report_t *report)
{
    table_t table = start_table("back-end|input|>n|>budget|>peak resident|>time|>scratch bytes per "
                                "symbol|>blocks|>of them random");
    bool started = false;

    FOR_EACH (row, report->results.rows) {
        const uint64_t *transfers = row->disk.transfers;
        double random = (double)(transfers[1] + transfers[3]);
        double blocks = random + (double)(transfers[0] + transfers[2]);
        if (row->state != ROW_DONE || !row->disk.memory || is_swept(report, row) ||
            strcmp(row->backend, "divsufsort") == 0)
            continue;
        start_section(&report->tables, &started, "Within a budget",
                      "Whole commands show their time and resident memory; runs inside the harness "
                      "count blocks and scratch space.");
        add_cell(&table, "%s", row->backend);
        add_cell(&table, "%s", row->input);
        add_cell(&table, "%" PRIu64, row->size);
        add_amount(&table, (double)row->disk.memory / 0x1p20, " MiB");
        add_amount(&table, (double)row->peak_bytes / 0x1p20, " MiB");
        add_amount(&table, row->metric == METRIC_TIME ? cost_of(row).median / 1e9 : 0, " s");
        add_amount(&table, (double)row->disk.scratch_bytes / (double)MAX(row->size, 1), "");
        add_amount(&table, blocks / 1000, " thousand");
        add_amount(&table, 100 * random / MAX(blocks, 1), "%");
    }
    add_table(&report->tables, &table);
    free_words(&table.cells);
}
