/* What the gate runs in processes of their own: verifying, counting and timing. */
#include <sys/prctl.h>
#include <sys/wait.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "gate/stages.h"

enum {
    COUNTED = 100000, /* items: with their answer they outgrow the simulated cache, and reach
                         parallel paths */
    SHORT = 1 << 13,  /* for long repeats, on which right code may well be quadratic */
    WEIGHED =
        1 << 20, /* so that a few bytes for each item are more than the noise in resident memory */
    FIRST_TIMED = 1 << 8,
    TEAM = 4
};

/* A timed input is made four times as large until a run takes this long. */
static const double ENOUGH_NANOSECONDS = 1e7;
static const double PATIENCE = 120;

typedef struct {
    const char *family;
    uint64_t size;
} usual_input_t;

static const usual_input_t usual_inputs[][3] = {
    [OF_TEXT] = {{"random", COUNTED}, {"mutated", COUNTED}, {"fibonacci", SHORT}},
    [OF_ARRAY] = {{"random", COUNTED}, {"ties", COUNTED}, {"sawtooth", SHORT}},
    [OF_TREE] = {{"random", COUNTED}, {"binary", COUNTED}, {"path", SHORT}}};

typedef struct {
    const gate_t *gate;
    const task_t *task;
    const copy_t *copy;
    const char *findings, *replay;
    const match_t *match;
    int side;
} brief_t;

static task_t start(gate_t *gate, exit_t (*run)(const void *brief), brief_t brief)
{
    task_t task = {0, new_path(gate, ".log"), {new_path(gate, ".json"), new_path(gate, ".json")}};

    brief.gate = gate;
    brief.task = &task;
    task.pid = start_task(run, &brief, task.log, gate->scratch);
    return task;
}

exit_t finish_task(task_t *task)
{
    int ending = finish_program(task->pid, 0);
    exit_t status = WIFEXITED(ending) ? (exit_t)WEXITSTATUS(ending) : EXIT_RESOURCE;

    task->pid = 0;
    if (status > EXIT_FINDING)
        show_log(task->log);
    return status;
}

void free_task(task_t *task)
{
    if (task->pid)
        finish_program(task->pid, 1e-9);
    free(task->log), free(task->files[0]), free(task->files[1]);
    *task = (task_t){0};
}

static void export_faults(const verdict_t *verdict, size_t member, json_t *faults)
{
    for (size_t k = 0; k < verdict->files.count; k++) {
        const fault_t *fault = &verdict->findings.items[k].fault;
        json_t *entry = json_pack("{s:s, s:b}", "file", verdict->files.items[k], "waivable",
                                  can_be_waived(fault));
        entry = entry ? entry : json_object(); /* a path that is not UTF-8 is still a fault */
        set_count(entry, "member", member);
        set_text(entry, "cause", cause_name(fault->cause));
        set_text(entry, "function", fault->function);
        json_array_append_new(faults, entry);
    }
}

/* A commit is judged by today's name and waivers. */
static void ask_as_today(const subjects_t *today, subjects_t *subjects)
{
    subjects->known = today->known;
    if (today->name && subjects->name)
        subjects->name = today->name, subjects->backends = today->backends;
}

static exit_t verify_copy(const void *user)
{
    const brief_t *brief = user;
    const gate_t *gate = brief->gate;
    output_t output = open_output(brief->task->files[0]);
    verdict_list_t verdicts = {0};
    json_t *files = json_array();
    exit_t status = EXIT_DONE;

    FOR_EACH (today, gate->members) {
        const member_t *member = find_member(gate, brief->copy, today);
        verify_options_t options = today->verify;
        if (!member || (brief->replay && today != brief->match->today))
            continue;
        enter_copy(member);
        options.subjects = member->bench.subjects;
        options.folder = brief->findings;
        options.replays = (words_t){(char **)&brief->replay, brief->replay != NULL};
        options.inputs = today->bench.inputs;
        options.reading = today->bench.reading;
        if (brief->replay)
            ask_as_today(&today->bench.subjects, &options.subjects);
        size_t first = verdicts.count;
        exit_t own = verify(&options, &verdicts, output.file);
        status = MAX(status, own);
        for (size_t k = first; k < verdicts.count; k++)
            export_faults(verdicts.items + k, (size_t)(today - gate->members.items), files);
    }
    close_output(&output);
    save_json(brief->task->files[1], json_pack("{s:o}", "findings", files));
    if (gate->options->junit && !brief->replay)
        write_junit(gate->options->junit, &verdicts);
    free_verdicts(&verdicts);
    return status;
}

task_t start_verifying(gate_t *gate, const copy_t *copy, const char *findings)
{
    return start(gate, verify_copy, (brief_t){.copy = copy, .findings = findings});
}

task_t start_replaying(gate_t *gate, const copy_t *copy, quarry_t quarry)
{
    return start(gate, verify_copy,
                 (brief_t){.copy = copy, .replay = quarry.finding, .match = quarry.match});
}

/* Both sides are measured as today's member says. */
static void open_plan(const match_t *match, int side, plan_t *plan)
{
    const subjects_t *subjects = &match->sides[side]->bench.subjects;

    enter_copy(match->sides[side]);
    *plan = (plan_t){match->today->bench, launch_for_measuring(subjects, PATIENCE),
                     .contract = subjects->contract};
    plan->options.subjects = *subjects;
    plan->options.in_depth = true;
    FOR_EACH (entry, plan->launch.entries)
        plan->contract = contract_with(&entry->traits, &plan->contract);
}

/* The job of the code's kind: the one that was named, or else the first that it can do. */
static bool is_own_job(const plan_t *plan, const entry_t *entry, const job_t *job)
{
    const job_t *asked = job->prepares ? job->prepares : job;
    size_t first = 0;

    if (!entry || !entry->foreign || !offers_job(entry->flags, &entry->traits, job))
        return false;
    if (plan->options.subjects.jobs.count)
        return was_named(&plan->options.subjects, asked) || was_named(&plan->options.subjects, job);
    while (job_at(first)->kind != entry->kind ||
           !offers_job(entry->flags, &entry->traits, job_at(first)))
        first++;
    return job_at(first) == asked;
}

/* Returns whether any back-end takes part. */
static bool turn_to(plan_t *plan, const job_t *job)
{
    SCOPED(words_t) names = choose_backends(&plan->launch, job, false);

    plan->options.job = job;
    free_words(&plan->backends);
    FOR_EACH (name, names)
        if (is_own_job(plan, find_entry(&plan->launch, job, *name), job))
            add_word(&plan->backends, *name);
    return plan->backends.count;
}

/* The nearest size that the contracts of both sides allow. */
static uint64_t allowed_size(const match_t *match, uint64_t size)
{
    for (int side = OLD; side <= NEW; side++) {
        const contract_t *contract = &match->sides[side]->bench.subjects.contract;
        size =
            MAX(contract->flags & HAS_MAX ? MIN(size, contract->max) : size, MAX(contract->min, 1));
    }
    return size;
}

/* One input of a job. */
typedef struct {
    input_t input;
    uint64_t size; /* for counts, unless sizes are given; 0: all of a file */
    bool first;
} sample_input_t;

/* False past the last. */
static bool open_sample(const bench_options_t *options, const job_t *job, size_t k,
                        sample_input_t *sample)
{
    const usual_input_t *usual = usual_inputs[job->shape] + MIN(k, COUNT_OF(*usual_inputs) - 1);

    if (k >= (options->inputs.count ? options->inputs.count : COUNT_OF(*usual_inputs)))
        return false;
    if (options->inputs.count)
        open_input(options->inputs.items[k], job, &options->reading, &sample->input);
    else
        open_family(usual->family, job, &sample->input);
    if (!sample->input.settings[SET_QUERIES].given && job->flags & PER_QUERY &&
        !(job->flags & LISTS_HITS))
        sample->input.settings[SET_QUERIES] = (setting_value_t){true, .value = SHORT};
    sample->size =
        options->inputs.count
            ? (sample->input.family && !sample->input.settings[SET_N].given ? COUNTED : 0)
            : usual->size;
    sample->first = k == 0;
    return true;
}

static void measure_size(plan_t *plan, const match_t *match, const sample_input_t *sample,
                         uint64_t size, results_t *results)
{
    const number_list_t *given = &match->today->bench.threads;
    uint64_t usual[] = {1, TEAM};

    plan->options.threads =
        given->count
            ? *given
            : (number_list_t){
                  usual, .count = 1U + (sample->first && plan->options.metric != METRIC_MEMORY)};
    measure_group(plan, &sample->input, swept_number(&sample->input, size), results);
    plan->options.threads = *given;
}

static void count_sample(plan_t *plan, const match_t *match, const sample_input_t *sample,
                         results_t *results)
{
    const number_list_t *sizes = &match->today->bench.sizes;

    for (int weighs = 0;
         weighs <= (sample->size != SHORT && !(plan->options.job->flags & PER_QUERY)); weighs++) {
        plan->options.metric = weighs ? METRIC_MEMORY : METRIC_INSTRUCTIONS;
        FOR_EACH (size, *sizes)
            measure_size(plan, match, sample, *size, results);
        if (sizes->count == 0)
            measure_size(plan, match, sample,
                         sample->size ? allowed_size(match, weighs ? WEIGHED : sample->size) : 0,
                         results);
    }
}

static bool can_count(const plan_t *plan)
{
    FOR_EACH (entry, plan->launch.entries)
        if (entry->traits.runs >= IN_ADAPTER)
            return false;
    return !plan->launch.sanitized && plan->options.metric != METRIC_TIME && on_path("valgrind");
}

/* Huge pages would make resident memory depend on where an array happens to lie. */
static exit_t count_side(const void *user)
{
    const brief_t *brief = user;
    SCOPED(results_t) results = {.context = json_object()};
    SCOPED(plan_t) plan;
    sample_input_t sample;

    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
    open_plan(brief->match, brief->side, &plan);
    bool counts = can_count(&plan);
    for (size_t j = 0; counts && job_at(j); j++) {
        for (size_t k = 0;
             turn_to(&plan, job_at(j)) && open_sample(&plan.options, job_at(j), k, &sample); k++) {
            count_sample(&plan, brief->match, &sample, &results);
            free_corpus(&sample.input.corpus);
        }
    }
    FOR_EACH (row, results.rows)
        if (row->metric == METRIC_MEMORY)
            strncat(row->name, "/memory", sizeof row->name - 1 - strlen(row->name));
    write_results(brief->task->files[0], &results);
    return EXIT_DONE;
}

task_t start_counting_side(gate_t *gate, const match_t *match, int side)
{
    return start(gate, count_side, (brief_t){.match = match, .side = side});
}

/* By the times of the old side. */
static uint64_t find_timed_size(plan_t *plans, int side, const match_t *match,
                                const sample_input_t *sample)
{
    uint64_t size = allowed_size(match, FIRST_TIMED);

    enter_copy(match->sides[side]);
    for (uint64_t next = size; next <= WEIGHED; next = allowed_size(match, 4 * size)) {
        SCOPED(results_t) trial = {0};
        bool enough = false;
        measure_size(plans + side, match, sample, next, &trial);
        FOR_EACH (row, trial.rows) {
            if (row->state != ROW_DONE)
                return size;
            enough |= cost_of(row).median >= ENOUGH_NANOSECONDS;
        }
        size = next;
        if (enough || allowed_size(match, 4 * size) == size)
            break;
    }
    return size;
}

/* Each turn has new processes, so that no lucky layout of memory serves one side throughout. Turns
 * make up for the machine's drift, and a run's least memory has the least of chance in it. */
static void take_turns(plan_t *plans, const match_t *match, const sample_input_t *sample,
                       uint64_t size, results_t *results)
{
    for (unsigned turn = 0; turn < 2 * match->today->bench.repetitions; turn++) {
        unsigned side = (turn + turn / 2) % 2;
        SCOPED(results_t) one = {0};
        json_auto_t *index = index_rows(results + side);
        enter_copy(match->sides[side]);
        measure_size(plans + side, match, sample, size, &one);
        FOR_EACH (row, one.rows) {
            row_t *same = find_row(results + side, index, row->name);
            FOR_EACH (yardstick, row->yardsticks)
                *yardstick = 0;
            if (same)
                same->peak_bytes = row->peak_bytes = MIN(same->peak_bytes, row->peak_bytes);
        }
        pool_results(results + side, &one);
    }
}

/* A rise is believed only after twice as many turns again. */
static void time_size(plan_t *plans, const match_t *match, const sample_input_t *sample,
                      uint64_t size, results_t *all)
{
    results_t results[2] = {0};

    take_turns(plans, match, sample, size, results);
    comparison_t comparison =
        compare_results(results + OLD, results + NEW, match->today->thresholds);
    for (int again = 0; again < 2 && (comparison.regressions || comparison.unsure); again++)
        take_turns(plans, match, sample, size, results);
    free_comparison(&comparison);
    for (int side = OLD; side <= NEW; side++) {
        pool_results(all + side, results + side);
        free_results(results + side);
    }
}

static exit_t time_sides(const void *user)
{
    const brief_t *brief = user;
    const match_t *match = brief->match;
    results_t results[2] = {{.context = json_object()}, {.context = json_object()}};
    sample_input_t sample;
    plan_t plans[2];

    for (int side = OLD; side <= NEW; side++) {
        open_plan(match, side, plans + side);
        plans[side].options.metric = METRIC_TIME;
        plans[side].options.repetitions = 1;
    }
    for (size_t j = 0; job_at(j); j++) {
        bool old = turn_to(plans + OLD, job_at(j)), new = turn_to(plans + NEW, job_at(j));
        for (size_t k = 0; (old || new) && open_sample(&match->today->bench, job_at(j), k, &sample);
             k++) {
            FOR_EACH (size, match->today->bench.sizes)
                time_size(plans, match, &sample, *size, results);
            if (match->today->bench.sizes.count == 0)
                time_size(plans, match, &sample,
                          sample.size ? find_timed_size(plans, old ? OLD : NEW, match, &sample) : 0,
                          results);
            free_corpus(&sample.input.corpus);
        }
    }
    for (int side = OLD; side <= NEW; side++) {
        write_results(brief->task->files[side], results + side);
        free_results(results + side), free_plan(plans + side);
    }
    return EXIT_DONE;
}

task_t start_timing(gate_t *gate, const match_t *match)
{
    return start(gate, time_sides, (brief_t){.match = match});
}
