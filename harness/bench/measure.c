#include "bench/measure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/pace.h"
#include "bench/process.h"

/* A sample repeats its job until it is about this long, far above the clock's and the scheduler's
 * grain. */
static const double SAMPLE_SECONDS = 0.02;

typedef struct {
    meter_t *meter;
    const case_t *c;
    bool have_proof;
    uint64_t proved[2]; /* the digest of an answer that the judge has accepted */
} round_t;

void give_up(row_t *row, const result_t *result)
{
    bool timed_out = strcmp(result->fault.name, "hang") == 0;
    char *detail = without_folders(result->fault.detail);

    row->state = result->outcome == REFUSED || timed_out ? ROW_SKIPPED : ROW_FAILED;
    if (result->outcome == REFUSED)
        snprintf(row->reason, sizeof row->reason, "%s", detail);
    else
        snprintf(row->reason, sizeof row->reason, "%s: %s",
                 timed_out ? "time-out" : result->fault.name, detail);
    row->costs.size = row->cpu_costs.size = row->paces.size = 0;
    free(detail);
}

/* An answer with the digest of a proved one is right; any other goes to the judge. */
static void check_answer(round_t *round, worker_t *worker, result_t *result)
{
    answer_t answer = {0};

    if (round->have_proof &&
        memcmp(round->proved, result->sample.digest, sizeof round->proved) == 0)
        return;
    result_t fetched = ask_worker(worker, (order_t){FETCH, .answer = &answer});
    if (fetched.outcome != ANSWERED) {
        *result = fetched;
    } else if (round->c->kind->judge(round->c, &answer, &result->fault)) {
        round->have_proof = true;
        memcpy(round->proved, result->sample.digest, sizeof round->proved);
    } else {
        result->outcome = FAILED;
    }
    free_buffer(&answer.numbers);
}

static bool take_sample(round_t *round, worker_t *worker, row_t *row, unsigned actions,
                        sample_t *sample)
{
    case_t c = *round->c;

    c.settings.threads = (unsigned)row->threads;
    progress("bench %s", row->name);
    result_t result =
        ask_worker(worker, (order_t){actions, &c, row->backend, row->iterations, NULL});
    if (result.outcome == ANSWERED)
        check_answer(round, worker, &result);
    if (result.outcome != ANSWERED) {
        give_up(row, &result);
        stop_worker(worker);
        return false;
    }
    *sample = result.sample;
    row->peak_bytes = MAX(row->peak_bytes, sample->peak_bytes);
    row->work_bytes = sample->usage.peak_bytes;
    row->disk.block = sample->usage.block_bytes;
    row->disk.scratch_bytes = sample->usage.scratch_bytes;
    uint64_t transfers[] = {sample->usage.sequential_reads, sample->usage.random_reads,
                            sample->usage.sequential_writes, sample->usage.random_writes};
    for (size_t k = 0; k < COUNT_OF(transfers); k++)
        row->disk.transfers[k] = transfers[k] / row->iterations;
    return true;
}

/* The first run warms up and is not counted. Each round then starts one row further on. */
static void measure_time(round_t *round, row_t *rows, size_t count)
{
    worker_t *workers = new_array(count, sizeof *workers);
    sample_t sample;

    for (size_t i = 0; i < count; i++) {
        workers[i].launch = &round->meter->launch;
        rows[i].iterations = 1;
        if (rows[i].state == ROW_DONE &&
            take_sample(round, &workers[i], &rows[i], LOAD | MEASURE, &sample))
            rows[i].iterations = (uint64_t)ceil(SAMPLE_SECONDS / MAX(sample.wall, 1e-6));
    }
    for (size_t turn = 0; turn < round->meter->repetitions * count; turn++) {
        size_t i = (turn + turn / count) % count;
        if (rows[i].state != ROW_DONE)
            continue;
        double pace = measure_pace();
        if (take_sample(round, &workers[i], &rows[i], MEASURE, &sample))
            add_sample(&rows[i], sample.wall * 1e9, sample.cpu * 1e9, pace);
    }
    for (size_t i = 0; i < count; i++)
        stop_worker(&workers[i]);
    free(workers);
}

/* One run is enough. Another before it, not counted, does what only a first run does. */
static void count_instructions(round_t *round, row_t *row)
{
    worker_t *worker = &round->meter->counter;
    sample_t sample;

    worker->launch = &round->meter->launch;
    row->iterations = 1;
    if (row->state != ROW_DONE || !take_sample(round, worker, row, LOAD | RUN | MEASURE, &sample))
        return;
    if (sample.instructions == 0)
        die(EXIT_RESOURCE, "bench: callgrind gave no count for %s", row->name);
    add_sample(row, (double)sample.instructions, (double)sample.instructions, 0);
    row->peak_bytes = 0; /* it is Valgrind's */
}

static void count_transfers(round_t *round, row_t *row)
{
    worker_t worker = {.launch = &round->meter->launch};
    double total = 0;
    sample_t sample;

    row->iterations = 1;
    if (row->state != ROW_DONE || !take_sample(round, &worker, row, LOAD | MEASURE, &sample))
        return;
    for (size_t k = 0; k < COUNT_OF(row->disk.transfers); k++)
        total += (double)row->disk.transfers[k];
    add_sample(row, total, total, 0);
    stop_worker(&worker);
}

void measure_rows(meter_t *meter, const case_t *c, row_t *rows, size_t count)
{
    round_t round = {meter, .c = c};

    if (meter->processes)
        measure_processes(meter, c, rows, count);
    else if (meter->metric == METRIC_TIME)
        measure_time(&round, rows, count);
    else
        for (size_t i = 0; i < count; i++)
            (meter->metric == METRIC_IO ? count_transfers : count_instructions)(&round, &rows[i]);
}
