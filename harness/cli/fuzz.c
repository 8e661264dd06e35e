/* The command `fuzz`. */
#include "campaign/fuzz.h"

#include <inttypes.h>

#include "base/system.h"
#include "cli/project.h"
#include "cli/subjects.h"

static unsigned target_option(const command_line_t *line)
{
    SCOPED(words_t) names = option_list(line, "target", ',');
    unsigned targets = 0;

    FOR_EACH (name, names) {
        target_t target = FUZZ_PARSERS;
        while (target && strcmp(*name, target_names[target]) != 0)
            target--;
        if (!target)
            bad_usage(line->command->name,
                      "--target takes construction, rmq, lca, search or parsers, not '%s'", *name);
        targets |= 1U << target;
    }
    return targets;
}

static corpus_list_t read_texts(const command_line_t *line)
{
    SCOPED(words_t) paths = option_list(line, "input", 0);
    reading_t reading = reading_options(line);
    corpus_list_t texts = {0};
    problem_t problem = {0};

    reading.memory = machine_memory(); /* --memory is for the back-ends */
    FOR_EACH (path, paths) {
        ADD(&texts, (corpus_t){0});
        read_corpus(*path, &reading, &LAST(texts), &problem);
        insist(&problem);
    }
    return texts;
}

fuzz_options_t fuzz_options(const command_line_t *line)
{
    fuzz_options_t options = {.subjects = subject_options(line, false),
                              .targets = target_option(line),
                              .seconds = option_real(line, "seconds", 60),
                              .fuzzers = (unsigned)option_number(line, "jobs", 1, 1, 1024),
                              .seed = option_number(line, "seed", 1, 0, UINT64_MAX),
                              .shard = shard_option(line),
                              .stop_at_first = option_given(line, "first"),
                              .prunes = option_given(line, "prune"),
                              .strict = option_given(line, "strict"),
                              .folder = option_text(line, "out")};

    options.texts = read_texts(line);
    options.context = describe_context(line, &options.subjects);
    return options;
}

void free_fuzz_options(fuzz_options_t *options)
{
    json_decref(options->context);
    FOR_EACH (corpus, options->texts)
        free_corpus(corpus);
    FREE_LIST(&options->texts);
    free_subjects(&options->subjects);
}

static exit_t fuzz_line(const line_list_t *lines, const command_line_t *line, FILE *out)
{
    fuzz_options_t options = fuzz_options(line);
    SCOPED(chars_t) usual =
        format_text(options.shard.count ? "suffixlab-fuzz/shard-%" PRIu64 : "suffixlab-fuzz",
                    options.shard.index + 1);
    SCOPED(chars_t) folder = folder_for_line(lines, line, options.folder ? options.folder : usual);

    if (options.seconds == 0)
        bad_usage(line->command->name, "a campaign of 0 seconds would run nothing");
    SCOPED(chars_t) saved = findings_option(line);
    options.saved = saved;
    options.folder = folder;
    exit_t status = fuzz(&options, out);
    free_fuzz_options(&options);
    return status;
}

static exit_t run_fuzz(const command_line_t *line)
{
    return run_each_line(line, fuzz_line);
}

const command_t fuzz_command = {
    "fuzz",
    "[--source FILE:FUNCTION]",
    0,
    0,
    "a search for faults, with AFL++",
    "Lets AFL++ search for inputs on which a back-end answers wrongly, crashes or hangs. Prints "
    "each different fault with its smallest input, and then TARGET VERDICT EXECUTIONS EDGES "
    "FINDINGS, where EDGES counts the branches that were reached. DIR/summary.json is for "
    "suffixlab report.",
    "suffixlab fuzz --target rmq --seconds 600 --jobs 2",
    "seconds out input findings jobs target first strict prune kind backend timeout seed shard "
    "output "
    "memory " FOREIGN_OPTIONS PROJECT_OPTIONS TEXT_OPTIONS,
    run_fuzz,
    NULL};
