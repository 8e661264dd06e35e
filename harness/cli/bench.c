/* The command `bench`. */
#include "bench/bench.h"

#include "base/system.h"
#include "cli/project.h"
#include "cli/subjects.h"

static void add_distinct(number_list_t *numbers, uint64_t number)
{
    FOR_EACH (known, *numbers)
        if (*known == number)
            return;
    ADD(numbers, number);
}

/* Numbers and doubling ranges, parted by commas. */
static number_list_t number_list(const command_line_t *line, const char *name, uint64_t otherwise,
                                 uint64_t most)
{
    SCOPED(words_t) items = option_list(line, name, ',');
    number_list_t numbers = {0};

    FOR_EACH (item, items) {
        char *dots = strstr(*item, "..");
        uint64_t from, to;
        if (dots)
            *dots = '\0';
        if (!parse_size(*item, &from) || !parse_size(dots ? dots + 2 : *item, &to) || from == 0 ||
            from > to || to > most)
            bad_usage(line->command->name,
                      "--%s takes a list of positive numbers such as 1,2 or 2^10..2^20, not '%s'",
                      name, option_text(line, name));
        for (; from <= to; from *= 2)
            add_distinct(&numbers, from);
    }
    if (items.count == 0)
        add_distinct(&numbers, otherwise);
    return numbers;
}

bench_options_t bench_options(const command_line_t *line)
{
    bench_options_t options = {
        .job = only_job(line),
        .subjects = subject_options(line, true),
        .inputs = option_list(line, "input", 0),
        .reading = reading_options(line),
        .sizes = number_list(line, "sizes", 0, (uint64_t)1 << 40),
        .threads = number_list(line, "threads", 1, UINT32_MAX),
        .width = width_option(line),
        .seed = option_number(line, "seed", 1, 0, INT64_MAX),
        .block = block_option(line),
        .shard = shard_option(line),
        .metric = (metric_t)option_choice(line, "metric", "time|instructions|io"),
        .repetitions = (unsigned)option_number(line, "repetitions", 7, 1, 1000),
        .processes = option_given(line, "process"),
        .no_peer = option_given(line, "no-peer"),
        .path = option_text(line, "output")};

    options.reading.memory = machine_memory(); /* --memory is for the back-ends */
    options.reading.cost = 1;
    if (options.inputs.count == 0)
        add_word(&options.inputs, "random");
    return options;
}

/* Only a single run keeps its file up to date, and can be resumed. */
static exit_t run_bench(const command_line_t *typed)
{
    SCOPED(line_list_t) lines = lines_to_run(typed);
    const char *joined = lines.count > 1 ? option_text(typed, "output") : NULL;
    SCOPED(results_t) all = {0};
    exit_t status = EXIT_DONE;

    if (joined)
        check_writable(joined);
    FOR_EACH (line, lines) {
        bench_options_t options = bench_options(line);
        SCOPED(results_t) results = {.context = describe_context(line, &options.subjects)};
        options.path = joined ? NULL : options.path;
        status = worse_exit(status, bench(&options, &results, stdout));
        pool_results(&all, &results);
        free_bench_options(&options);
    }
    if (joined)
        write_results(joined, &all);
    return status;
}

static void print_bench_help(FILE *file)
{
    print_jobs(file);
    print_families(file);
    fputs("\nsettings of an input, as in random:n=2^20:width=N, where N takes each of --sizes:\n"
          "  n            symbols, values or nodes (default: N)\n"
          "  sigma        the alphabet's size\n"
          "  documents    cut the text into this many\n"
          "  queries      in a batch\n"
          "  width        the most that the two numbers of a query are apart\n"
          "  bits         32 or 64 in each value of an array\n"
          "  pattern      symbols in a pattern, which is taken from the text (default: 20)\n"
          "  k            mismatches or wildcards in a pattern (default: 1)\n"
          "  count        the least occurrences or documents (default: 2)\n"
          "  length       of repeats, palindromes and sa-pieces, or the distance for near "
          "(default: 20)\n"
          "  memory       as --memory\n"
          "  block        as --block\n"
          "  disks        scratch folders to stripe over; those of --scratch stand for several\n"
          "  batch        queries in one call (default: all); 1 takes the functions for single "
          "queries\n",
          file);
}

const command_t bench_command = {
    "bench",
    "--kind KIND [-o FILE]",
    0,
    0,
    "time and memory of back-ends",
    "Measures back-ends in turn, each in its own process, and checks every answer outside the "
    "measured time. Prints NAME COST UNIT INTERVAL CORES BYTES SPEED for each: the median cost, "
    "its confidence interval, processor time over wall time, peak bytes for each item, and the "
    "speed against the first back-end. For RMQ and LCA, a text stands for its LCP array and its "
    "suffix tree.",
    "suffixlab bench --kind sa --backend sais,dc3 --sizes 2^14..2^20 -o sa.json",
    "kind backend input sizes metric output repetitions no-peer process timeout seed shard threads "
    "width memory block scratch " FOREIGN_OPTIONS PROJECT_OPTIONS TEXT_OPTIONS,
    run_bench,
    print_bench_help};
