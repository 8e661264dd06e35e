#include "cli/launch.h"

#include <stdlib.h>

#include "base/system.h"
#include "cli/session.h"
#include "worker/log.h"

bool has_foreign_code(const call_t *call)
{
    return option_given(call, "plugin") || option_given(call, "command") ||
           option_given(call, "source");
}

static const char *function_for(const call_t *call, const job_t *job)
{
    if (strcmp(job->name, "locate") == 0)
        return job->name;
    if (job->kind == SXL_KIND_SEARCH || job->kind == SXL_KIND_MATCH || job->kind == SXL_KIND_TREE)
        bad_usage(call,
                  "a function is of --kind sa, lcp, rmq, lca or locate; %s takes a descriptor",
                  job->name);
    return sxl_kind_name(job->kind);
}

/* What --kind says that the sources' functions do. */
static const char *function_kind(const call_t *call, const job_t *otherwise)
{
    words_t names = option_list(call, "kind", ',');
    const char *chosen = names.count == 0 && otherwise ? function_for(call, otherwise) : NULL;

    for (size_t i = 0; i < names.count; i++) {
        const char *next = function_for(call, require_job(names.items[i]));
        if (chosen && strcmp(chosen, next) != 0)
            bad_usage(
                call,
                "--kind says what the function of --source does, which cannot be both %s and %s",
                chosen, next);
        chosen = next;
    }
    free_words(&names);
    return chosen ? chosen : "sa";
}

static bool names_function(const call_t *call)
{
    words_t sources = option_list(call, "source", 0);
    bool named = false;

    for (size_t i = 0; i < sources.count; i++) {
        const char *function;
        free(split_source(sources.items[i], &function));
        named |= *function != '\0';
    }
    free_words(&sources);
    return named;
}

words_t prepare_foreign(const call_t *call, purpose_t purpose, const job_t *job, const char *folder)
{
    buffer_t flags = {0};
    words_t options = {0};

    for (size_t i = 0; i < call->names.count; i++)
        if (strcmp(call->names.items[i], "cflags") == 0)
            append_format(&flags, " %s", call->values.items[i]);
    workshop_t workshop = {purpose, names_function(call) ? function_kind(call, job) : "sa",
                           buffer_text(&flags), option_text(call, "adapter"), folder};
    for (size_t i = 0; i < call->names.count; i++) {
        if (in_list("plugin command", call->names.items[i])) {
            add_word(&options, call->names.items[i]);
            add_word(&options, call->values.items[i]);
        } else if (strcmp(call->names.items[i], "source") == 0) {
            prepare_source(&workshop, call->values.items[i], &options);
        }
    }
    add_word(&options, "kind");
    add_word(&options, workshop.function_kind);
    free_buffer(&flags);
    return options;
}

static void add_option(words_t *words, const char *name, const char *value)
{
    char *option = format_text("--%s", name);

    add_word(words, option);
    add_word(words, value);
    free(option);
}

static contract_t contract_option(const call_t *call, const words_t *options)
{
    words_t terms = option_list(call, "contract", 0);
    contract_t contract = {0};
    problem_t problem = {0};
    size_t scripts = 0, natives = 0;

    for (size_t i = 0; i < terms.count; i++)
        if (!parse_contract(terms.items[i], &contract, &problem))
            bad_usage(call, "--contract: %s", problem.message);
    for (size_t i = 0; i < options->count; i += 2) {
        bool adapter = strcmp(options->items[i], "adapter") == 0;
        scripts += adapter && *options->items[i + 1];
        natives += adapter ? !*options->items[i + 1] : strcmp(options->items[i], "plugin") == 0;
    }
    if (terms.count && !has_foreign_code(call) && !option_given(call, "replay"))
        bad_usage(call, "--contract is about the code of --source, --plugin or --command");
    if (contract.flags & AS_STRING && !scripts && has_foreign_code(call))
        bad_usage(call, "--contract text=str is for Python and JavaScript");
    if (contract.padding && !natives && has_foreign_code(call))
        bad_usage(call, "--contract padding=N is for C and C++");
    free_words(&terms);
    return contract;
}

/* Code that was built with ASan needs its runtime before all else. Returns whether there is any. */
static bool add_environment(const words_t *options, bool checking, words_t *command)
{
    words_t runtimes = {0};
    buffer_t preload = {0};

    for (size_t i = 0; i < options->count; i += 2)
        if (strcmp(options->items[i], "plugin") == 0 ||
            (strcmp(options->items[i], "source") == 0 && !*options->items[i + 3]))
            add_runtimes(options->items[i + 1], &runtimes);
    append_text(&preload, "LD_PRELOAD=");
    for (size_t i = 0; i < runtimes.count; i++)
        append_format(&preload, "%s ", runtimes.items[i]);
    bool sanitized = runtimes.count > 0;
    if (checking || sanitized) {
        add_word(command, "/usr/bin/env");
        for (size_t i = 0; i < COUNT_OF(sanitizer_settings); i++)
            add_word(command, sanitizer_settings[i]);
    }
    if (sanitized)
        add_word(command, buffer_text(&preload));
    free_buffer(&preload);
    free_words(&runtimes);
    return sanitized;
}

static launch_t make_launch(const call_t *call, double seconds, purpose_t purpose, const job_t *job)
{
    launch_t launch = {.seconds = option_real(call, "timeout", seconds),
                       .memory = machine_memory() / 4 * 3,
                       .logs = has_foreign_code(call)};
    char *scratch = option_given(call, "command") || option_given(call, "source")
                        ? make_scratch_folder()
                        : NULL;
    words_t options = prepare_foreign(call, purpose, job, scratch);
    char *program = own_path();

    if (launch.seconds == 0)
        bad_usage(call, "--timeout must be above 0");
    launch.contract = contract_option(call, &options);
    launch.sanitized =
        launch.logs && add_environment(&options, purpose == FOR_CHECKING, &launch.command);
    add_word(&launch.command, program);
    add_word(&launch.command, "worker");
    for (size_t i = 0; i < options.count; i += 2)
        add_option(&launch.command, options.items[i], options.items[i + 1]);
    for (size_t i = 0; i < call->names.count; i++) {
        if (strcmp(call->names.items[i], "scratch") == 0)
            add_option(&launch.command, call->names.items[i], call->values.items[i]);
        if (in_list(FOREIGN_OPTIONS "timeout memory", call->names.items[i]))
            add_option(&launch.typed, call->names.items[i], call->values.items[i]);
    }
    if (scratch)
        add_option(&launch.command, "out", scratch);
    free_words(&options);
    free(program), free(scratch);
    return launch;
}

launch_t launch_options(const call_t *call, double seconds)
{
    return make_launch(call, seconds, FOR_TIMING, NULL);
}

static void build_second(second_build_t *second)
{
    launch_t launch = make_launch(second->call, 1, FOR_TIMING, second->job);

    add_word(&launch.command, "guarded");
    second->command = launch.command;
    free_words(&launch.typed);
}

launch_t guarded_launch(const call_t *call, size_t length, const job_t *job)
{
    launch_t launch = make_launch(call, 20 + (double)length * 5e-6, FOR_CHECKING, job);

    if (has_foreign_code(call))
        launch.memory = MIN(launch.memory, ((uint64_t)4 << 30) + 256 * length);
    launch.memory = option_number(call, "memory", launch.memory, 1, UINT64_MAX);
    add_word(&launch.command, "guarded");
    if (launch.sanitized && option_given(call, "source")) {
        launch.second = new_array(1, sizeof *launch.second);
        *launch.second = (second_build_t){.build = build_second, call, job};
    }
    return launch;
}

/* A sanitizer that was loaded for a plugin is not for the commands and interpreters. */
static exit_t run_worker(const call_t *call)
{
    foreign_t foreign = {option_list(call, "plugin", 0),
                         option_list(call, "command", 0),
                         option_list(call, "source", 0),
                         option_list(call, "adapter", 0),
                         option_text(call, "kind"),
                         option_text(call, "out"),
                         convict_in_worker,
                         .guarded = call->operands.count > 0};
    words_t scratch = scratch_option(call);
    const char *preloaded = getenv("LD_PRELOAD");

    if (foreign.sources.count != foreign.adapters.count ||
        (foreign.sources.count && !foreign.function_kind))
        bad_usage(call, "it is not for people to start");
    if (preloaded && strstr(preloaded, "asan"))
        unsetenv("LD_PRELOAD");
    if (foreign.guarded)
        setvbuf(stdout, NULL, _IONBF, 0);
    serve(load_plugins(&foreign), (const char *const *)scratch.items);
    free_words(&scratch);
    free_words(&foreign.plugins);
    free_words(&foreign.commands);
    free_words(&foreign.sources);
    free_words(&foreign.adapters);
    return EXIT_DONE;
}

const command_t worker_command = {"worker",
                                  "[guarded]",
                                  0,
                                  1,
                                  NULL,
                                  "Runs back-ends for the suffixlab process that started it.",
                                  "suffixlab verify",
                                  "plugin command source adapter kind out scratch",
                                  run_worker,
                                  NULL};
