#include "worker/launch.h"

#include "base/system.h"
#include "worker/worker.h"

void free_subjects(subjects_t *subjects)
{
    FREE_LIST(&subjects->jobs), FREE_LIST(&subjects->code);
    free_words(&subjects->backends), free_words(&subjects->scratch), free_words(&subjects->typed);
    free(subjects->cflags);
}

bool has_code(const subjects_t *subjects, code_form_t form)
{
    FOR_EACH (code, subjects->code)
        if (code->form == form)
            return true;
    return false;
}

static bool names_function(const subjects_t *subjects)
{
    const char *function = "";

    FOR_EACH (code, subjects->code)
        if (code->form == SOURCE && !*function)
            free(split_source(code->text, &function));
    return *function;
}

/* A plugin's function is a sorter, unless the one job that was named has a shape just as plain. */
static const job_t *job_of_functions(const subjects_t *subjects)
{
    const job_t *chosen = NULL;

    if (!names_function(subjects))
        return subjects->jobs.count == 1 && subjects->jobs.items[0]->function.fills
                   ? subjects->jobs.items[0]
                   : &sa_job;
    FOR_EACH (job, subjects->jobs) {
        const job_t *next = function_job(*job);
        if (!next)
            bad_usage(subjects->command, "a function is of --kind %s; %s takes a descriptor",
                      list_function_jobs(""), (*job)->name);
        if (chosen && chosen != next)
            bad_usage(
                subjects->command,
                "--kind says what the function of --source does, which cannot be both %s and %s",
                chosen->name, next->name);
        chosen = next;
    }
    return chosen ? chosen : &sa_job;
}

words_t prepare_code(const subjects_t *subjects, purpose_t purpose, const char *folder,
                     words_t *libraries)
{
    workshop_t workshop = {purpose, job_of_functions(subjects), subjects->cflags, subjects->adapter,
                           folder};
    words_t settings = {0};

    FOR_EACH (code, subjects->code) {
        if (code->form == SOURCE)
            prepare_source(&workshop, code->text, &settings, libraries);
        else
            add_formatted(&settings, "%s=%s", code->form == PLUGIN ? "plugin" : "command",
                          code->text);
        if (code->form == PLUGIN)
            add_word(libraries, code->text);
    }
    add_formatted(&settings, "kind=%s", workshop.job->name);
    return settings;
}

static void check_contract(const subjects_t *subjects, size_t libraries)
{
    size_t scripts = subjects->code.count - libraries;

    FOR_EACH (code, subjects->code)
        scripts -= code->form == COMMAND;
    if (subjects->code.count && subjects->contract.flags & AS_STRING && !scripts)
        bad_usage(subjects->command, "--contract text=str is for Python and JavaScript");
    if (subjects->code.count && subjects->contract.padding && !libraries)
        bad_usage(subjects->command, "--contract padding=N is for C and C++");
}

/* Code that was built with ASan needs its runtime before all else. Returns whether there is any. */
static bool add_environment(const words_t *libraries, bool checking, words_t *command)
{
    SCOPED(words_t) runtimes = {0};
    SCOPED(buffer_t) preload = {0};

    FOR_EACH (library, *libraries)
        add_runtimes(*library, &runtimes);
    FOR_EACH (runtime, runtimes)
        append_format(&preload, "%s ", *runtime);
    bool sanitized = runtimes.count > 0;
    if (checking || sanitized) {
        add_word(command, "/usr/bin/env");
        for (size_t i = 0; i < COUNT_OF(sanitizer_settings); i++)
            add_word(command, sanitizer_settings[i]);
    }
    if (sanitized)
        add_formatted(command, "LD_PRELOAD=%s", buffer_text(&preload));
    return sanitized;
}

/* Returns whether the code is sanitized. */
static bool make_command(const subjects_t *subjects, purpose_t purpose, bool guarded,
                         words_t *command)
{
    SCOPED(chars_t) folder =
        has_code(subjects, COMMAND) || has_code(subjects, SOURCE) ? make_scratch_folder() : NULL;
    SCOPED(words_t) libraries = {0};
    SCOPED(words_t) settings = prepare_code(subjects, purpose, folder, &libraries);
    SCOPED(chars_t) program = own_path();

    check_contract(subjects, libraries.count);
    bool sanitized =
        subjects->code.count && add_environment(&libraries, purpose == FOR_CHECKING, command);
    add_word(command, program);
    add_word(command, "worker");
    FOR_EACH (setting, settings)
        add_word(command, *setting);
    FOR_EACH (disk, subjects->scratch)
        add_formatted(command, "disk=%s", *disk);
    if (folder)
        add_formatted(command, "scratch=%s", folder);
    if (guarded)
        add_word(command, "guarded=1");
    return sanitized;
}

static launch_t make_launch(const subjects_t *subjects, purpose_t purpose, double seconds)
{
    launch_t launch = {subjects, .seconds = subjects->timeout > 0 ? subjects->timeout : seconds,
                       .memory = machine_memory() / 4 * 3};

    launch.sanitized = make_command(subjects, purpose, purpose == FOR_CHECKING, &launch.command);
    launch.entries = list_backends(&launch);
    return launch;
}

launch_t launch_for_measuring(const subjects_t *subjects, double seconds)
{
    return make_launch(subjects, FOR_TIMING, seconds);
}

launch_t launch_for_checking(const subjects_t *subjects, size_t length)
{
    launch_t launch = make_launch(subjects, FOR_CHECKING, 20 + (double)length * 5e-6);

    if (subjects->code.count)
        launch.memory = MIN(launch.memory, ((uint64_t)4 << 30) + 256 * length);
    launch.memory = subjects->memory ? subjects->memory : launch.memory;
    if (launch.sanitized && has_code(subjects, SOURCE))
        launch.plain_command = new_array(1, sizeof *launch.plain_command);
    return launch;
}

launch_t without_sanitizers(const launch_t *launch)
{
    launch_t plain = *launch;

    if (launch->plain_command->count == 0)
        make_command(launch->subjects, FOR_TIMING, true, launch->plain_command);
    plain.command = *launch->plain_command;
    plain.plain_command = NULL;
    return plain;
}

void free_launch(launch_t *launch)
{
    free_words(&launch->command);
    FREE_LIST(&launch->entries);
    if (launch->plain_command)
        free_words(launch->plain_command);
    free(launch->plain_command);
}
