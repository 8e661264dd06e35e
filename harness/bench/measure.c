#include "bench/measure.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>

#include "base/system.h"
#include "worker/counter.h"

/* A sample repeats its job until it is about this long, far above the clock's and the scheduler's
 * grain. */
static const double SAMPLE_SECONDS = 0.02;

/* Of the counts for one row. */
static const double MOST_SPREAD = 0.001;

typedef struct {
    plan_t *plan;
    const case_t *c;
    uint64_t proved[2][2]; /* the digest of an answer that the judge has accepted: under no
                              contract, and under one */
} round_t;

void give_up(row_t *row, const result_t *result)
{
    bool timed_out = result->fault.cause == HANG;
    SCOPED(chars_t) detail = without_folders(result->fault.detail);

    row->state = result->outcome == REFUSED || timed_out ? ROW_SKIPPED : ROW_FAILED;
    row->cause = result->fault.cause;
    if (result->outcome == REFUSED)
        snprintf(row->reason, sizeof row->reason, "%s", detail);
    else
        snprintf(row->reason, sizeof row->reason, "%s: %s",
                 timed_out ? "time-out" : cause_name(result->fault.cause), detail);
    row->costs.count = row->cpu_costs.count = row->yardsticks.count = 0;
}

/* An answer with the digest of a proved one is right; any other goes to the judge. */
static void check_answer(round_t *round, const case_t *c, worker_t *worker, result_t *result)
{
    uint64_t *proved = round->proved[!is_plain(&c->settings.contract)];
    answer_t answer = {0};

    if (memcmp(proved, result->sample.digest, sizeof result->sample.digest) == 0)
        return;
    result_t fetched = ask_worker(worker, (order_t){FETCH, .answer = &answer});
    if (fetched.outcome != ANSWERED) {
        *result = fetched;
    } else if (judge_answer(c, &answer, &result->fault)) {
        memcpy(proved, result->sample.digest, sizeof result->sample.digest);
    } else {
        result->outcome = FAILED;
    }
    free_buffer(&answer.numbers);
}

bool case_for_row(const plan_t *plan, const case_t *original, const row_t *row, case_t *c)
{
    const entry_t *entry = find_entry(&plan->launch, original->job, row->backend);

    *c = *original;
    c->settings.threads = (unsigned)row->threads;
    if (entry && entry->only_width)
        c->settings.width = entry->only_width;
    if (!entry || !entry->foreign)
        c->settings.contract = (contract_t){0};
    return allows_size(&c->settings.contract, case_size(c));
}

static result_t run_row(round_t *round, worker_t *worker, const row_t *row, unsigned actions)
{
    case_t c;

    if (!case_for_row(round->plan, round->c, row, &c))
        return OUTSIDE_CONTRACT;
    progress("bench %s", row->name);
    result_t result =
        ask_worker(worker, (order_t){actions, &c, row->backend, .iterations = row->iterations});
    if (result.outcome == ANSWERED)
        check_answer(round, &c, worker, &result);
    return result;
}

/* Valgrind has failures of its own, such as instructions that it does not know. A fault is the
 * back-end's only if it shows without Valgrind too. */
static void assign_blame(round_t *round, const row_t *row, result_t *result)
{
    worker_t worker = {.launch = &round->plan->launch};
    result_t native = run_row(round, &worker, row, LOAD | RUN | MEASURE);
    fault_t fault = result->fault;
    SCOPED(chars_t) reason = reason_in_output(&fault);

    stop_worker(&worker);
    *result = native;
    if (native.outcome != ANSWERED)
        return;
    result->outcome = REFUSED;
    record_fault(
        &result->fault, OUTSIDE_LIMITS,
        "Valgrind could not run it (%s), and it works without Valgrind; %suse --metric time",
        reason,
        WIFSIGNALED(fault.status) && WTERMSIG(fault.status) == SIGILL
            ? "Valgrind lacks instructions such as AVX-512's: build without -march=native, or "
            : "");
}

static bool take_sample(round_t *round, worker_t *worker, row_t *row, unsigned actions,
                        sample_t *sample)
{
    result_t result = run_row(round, worker, row, actions);

    if (worker == &round->plan->counter && result.outcome == FAILED && result.fault.cause != HANG)
        assign_blame(round, row, &result);
    if (result.outcome != ANSWERED) {
        if (result.outcome == FAILED && *result.fault.output)
            note("bench: %s printed:\n%s", row->name, result.fault.output);
        give_up(row, &result);
        stop_worker(worker);
        return false;
    }
    *sample = result.sample;
    const char *part = part_underneath(
        find_entry(&round->plan->launch, round->c->job, row->backend), round->c->job);
    if (part && actions & LOAD && !sample->is_all_theirs &&
        !has_word(&round->plan->underneath, row->backend)) {
        note("bench: %s: " WHOSE_CODE, row->backend, part, round->c->job->name);
        add_word(&round->plan->underneath, row->backend);
    }
    row->peak_bytes = MAX(row->peak_bytes, sample->peak_bytes);
    row->work_bytes = sample->usage.peak_bytes;
    row->disk.block = sample->usage.block_bytes;
    row->disk.scratch_bytes = sample->usage.scratch_bytes;
    row->disk.disks = sample->usage.disks;
    row->disk.steps = sample->usage.parallel_steps / row->iterations;
    uint64_t transfers[] = {sample->usage.sequential_reads, sample->usage.random_reads,
                            sample->usage.sequential_writes, sample->usage.random_writes};
    for (size_t k = 0; k < COUNT_OF(transfers); k++)
        row->disk.transfers[k] = transfers[k] / row->iterations;
    return true;
}

/* Then a sample cannot repeat its call without starting a process each time. */
static bool starts_anew(const round_t *round, const row_t *row)
{
    case_t c;

    return case_for_row(round->plan, round->c, row, &c) && c.settings.contract.flags & ONE_CALL;
}

/* The first run warms up and is not counted. Each round then starts one row further on. */
static void measure_time(round_t *round, row_t *rows, size_t count)
{
    SCOPED_ARRAY worker_t *workers = new_array(count, sizeof *workers);
    sample_t sample;

    for (size_t i = 0; i < count; i++) {
        workers[i].launch = &round->plan->launch;
        rows[i].iterations = 1;
        if (rows[i].state == ROW_DONE &&
            take_sample(round, &workers[i], &rows[i], LOAD | MEASURE, &sample))
            rows[i].iterations = starts_anew(round, &rows[i])
                                     ? 1
                                     : (uint64_t)ceil(SAMPLE_SECONDS / MAX(sample.wall, 1e-6));
    }
    for (size_t turn = 0; turn < round->plan->options.repetitions * count; turn++) {
        size_t i = (turn + turn / count) % count;
        if (rows[i].state != ROW_DONE)
            continue;
        double yardstick = time_yardstick();
        if (take_sample(round, &workers[i], &rows[i], MEASURE, &sample))
            add_sample(&rows[i], sample.wall * 1e9, sample.cpu * 1e9, yardstick);
    }
    for (size_t i = 0; i < count; i++)
        stop_worker(&workers[i]);
}

/* One run is enough, after another that does what only a first run does. Where threads ran, two
 * more must agree with it. */
static void count_instructions(round_t *round, row_t *row)
{
    plan_t *plan = round->plan;
    worker_t *worker = &plan->counter;
    sample_t sample, again;

    if (!worker->launch) {
        plan->counted = plan->launch;
        plan->dumps = make_scratch_folder();
        plan->counted.command = under_callgrind(
            &plan->launch.command, (counter_t){plan->dumps, .caches = plan->options.in_depth});
        worker->launch = &plan->counted;
    }
    row->iterations = 1;
    if (row->state != ROW_DONE || !take_sample(round, worker, row, LOAD | RUN | MEASURE, &sample))
        return;
    double work = (double)sample.effort.work, spread = 0;
    if (work == 0)
        die(EXIT_RESOURCE, "bench: callgrind gave no count for %s", row->name);
    if (plan->options.in_depth) {
        row->cycles = sample.effort.work + sample.effort.stalls;
        row->functions = weigh_functions(plan->dumps);
    }
    for (int k = 0; sample.effort.parallel && k < 2; k++) {
        if (!take_sample(round, worker, row, MEASURE, &again))
            return;
        spread = MAX(spread, fabs((double)again.effort.work / work - 1));
    }
    add_sample(row, work, work, 0);
    row->span = row->threads > 1 ? sample.effort.span : 0;
    row->peak_bytes = 0; /* it is Valgrind's */
    if (spread > MOST_SPREAD) {
        result_t result = {.outcome = REFUSED};
        record_fault(&result.fault, CANNOT_CHECK,
                     "its count varies by %.1f%% from run to run, as when threads wait by "
                     "spinning; use --metric time",
                     100 * spread);
        give_up(row, &result);
    }
}

/* Transfers, or memory. */
static void count_in_one_run(round_t *round, row_t *row)
{
    worker_t worker = {.launch = &round->plan->launch};
    double total = 0;
    sample_t sample;

    row->iterations = 1;
    if (row->state != ROW_DONE || !take_sample(round, &worker, row, LOAD | MEASURE, &sample))
        return;
    for (size_t k = 0; k < COUNT_OF(row->disk.transfers); k++)
        total += (double)row->disk.transfers[k];
    total = row->metric == METRIC_MEMORY ? (double)sample.peak_bytes : total;
    add_sample(row, total, total, 0);
    stop_worker(&worker);
}

void measure_rows(plan_t *plan, const case_t *c, row_t *rows, size_t count)
{
    round_t round = {plan, .c = c};

    if (plan->options.processes)
        measure_processes(plan, c, rows, count);
    else if (plan->options.metric == METRIC_TIME)
        measure_time(&round, rows, count);
    else
        for (size_t i = 0; i < count; i++)
            (plan->options.metric == METRIC_INSTRUCTIONS ? count_instructions
                                                         : count_in_one_run)(&round, &rows[i]);
}
