#include "worker/launch.h"

#include <ctype.h>
#include <sys/wait.h>

#include "base/files.h"
#include "base/system.h"
#include "worker/tools.h"

void free_subjects(subjects_t *subjects)
{
    FOR_EACH (code, subjects->code)
        free(code->text);
    FREE_LIST(&subjects->jobs), FREE_LIST(&subjects->code);
    free_words(&subjects->backends), free_words(&subjects->scratch), free_words(&subjects->typed);
    free_words(&subjects->known);
    free(subjects->cflags), free(subjects->adapter), free(subjects->name), free(subjects->folder),
        free(subjects->build);
}

bool has_code(const subjects_t *subjects, code_form_t form)
{
    FOR_EACH (code, subjects->code)
        if (code->form == form)
            return true;
    return false;
}

void run_build(const char *command, const char *folder, words_t *done, problem_t *problem)
{
    if (!command || problem->status || has_word(done, command))
        return;
    SCOPED(chars_t) scratch = make_scratch_folder();
    SCOPED(chars_t) log = format_text("%s/log", scratch);
    SCOPED(chars_t) shown = first_line(command);
    add_word(done, command);
    progress("building: %s", shown);
    int status =
        finish_program(start_program(&(program_t){(const char *[]){"/bin/sh", "-ec", command, NULL},
                                                  .folder = folder, .log = log}),
                       0);
    progress_done();
    if (status != 0) {
        SCOPED(chars_t) how = describe_end(status);
        show_log(log);
        record_problem(problem, EXIT_USAGE, "the build '%s' failed: %s", shown, how);
    }
    remove_folder(scratch);
}

static bool names_function(const subjects_t *subjects, code_form_t form)
{
    const char *function = "";

    FOR_EACH (code, subjects->code)
        if (code->form == form && !*function)
            free(split_source(code->text, &function));
    return *function;
}

/* A plugin's function and a command are sorters, unless the one job that was named has a form that
 * they can have. */
static const job_t *job_of_plugins(const subjects_t *subjects)
{
    const job_t *only = subjects->jobs.count == 1 ? function_job(*subjects->jobs.items) : NULL;

    if (!only)
        return &sa_job;
    const form_t *form = only->form;
    bool for_command = gives_rows(form) || (form->asked && !holds_symbols(form->inputs->content));
    if (!has_code(subjects, COMMAND))
        return form->asked ? &sa_job : only;
    return for_command || (has_code(subjects, PLUGIN) && !form->asked) ? only : &sa_job;
}

static const job_t *job_of_functions(const subjects_t *subjects)
{
    bool in_source = names_function(subjects, SOURCE);
    const job_t *chosen = NULL;

    FOR_EACH (job, subjects->jobs) {
        const job_t *next = function_job(*job);
        if (!next && (in_source || names_function(subjects, PLUGIN) || has_code(subjects, COMMAND)))
            bad_usage(subjects->command, "a function is of --kind %s; %s takes a descriptor",
                      list_function_jobs(""), (*job)->name);
        if (in_source && chosen && chosen != next)
            bad_usage(
                subjects->command,
                "--kind says what the function of --source does, which cannot be both %s and %s",
                chosen->name, next->name);
        chosen = next;
    }
    return in_source && chosen ? chosen : job_of_plugins(subjects);
}

/* A constant is copied into the user's code, where a name of ours might find a variable of theirs.
 */
static void check_constant(const source_t *source, const job_t *job, const char *constant)
{
    for (const char *at = constant; *at;) {
        int length = 0;
        while (isalnum((unsigned char)at[length]) || (at[length] && strchr("_.:", at[length])))
            length++;
        SCOPED(chars_t) word = format_text("%.*s", length, at);
        if (slot_named(job->form, word) != SLOT_CONSTANT)
            die(EXIT_USAGE,
                "--source %s:%s: `%s` must be an argument by itself, and no part of `%s`",
                source->path, source->entry, word, constant);
        for (size_t k = 0; job_at(k); k++)
            if (job_at(k)->form && slot_named(job_at(k)->form, word) != SLOT_CONSTANT)
                die(EXIT_USAGE,
                    "--source %s:%s: --kind %s has no `%s`, as --kind %s has; its usual call is "
                    "%s(%s)",
                    source->path, source->entry, job->name, word, job_at(k)->name, source->function,
                    job->form->call);
        at += MAX(length, 1);
    }
}

static void check_call(const source_t *source, const job_t *job)
{
    SCOPED(words_t) arguments = split_arguments(source->call);
    const char *missing = missing_output(job->form, &arguments);

    if (arguments.count > MOST_ARGUMENTS)
        die(EXIT_USAGE, "--source %s:%s: a call has at most %d arguments", source->path,
            source->entry, MOST_ARGUMENTS);
    FOR_EACH (argument, arguments)
        if (slot_named(job->form, *argument) == SLOT_CONSTANT)
            check_constant(source, job, *argument);
    if (missing)
        die(EXIT_USAGE,
            "--source %s:%s: the call leaves out `%s`, which --kind %s fills, as in %s(%s)",
            source->path, source->entry, missing, job->name, source->function, job->form->call);
}

static source_t *open_sources(const subjects_t *subjects)
{
    const job_t *job = job_of_functions(subjects);
    source_t *sources = new_array(subjects->code.count, sizeof *sources);

    for (size_t k = 0; k < subjects->code.count; k++) {
        if (subjects->code.items[k].form == SOURCE)
            sources[k] = open_source(subjects->code.items[k].text, subjects->adapter);
        if (sources[k].call)
            check_call(sources + k, job);
    }
    return sources;
}

static compilation_t begin_compilation(const launch_t *launch, purpose_t purpose,
                                       const char *folder)
{
    const subjects_t *subjects = launch->subjects;

    return (compilation_t){purpose,
                           false,
                           job_of_functions(subjects),
                           subjects->cflags,
                           subjects->adapter,
                           subjects->folder,
                           folder,
                           .counts_lines = subjects->counts_lines && purpose == launch->purpose,
                           .goes_on = subjects->known.count};
}

char *loaded_file(const words_t *settings, size_t place)
{
    const char *function;

    FOR_EACH (word, *settings) {
        const char *file =
            value_of(*word, "plugin") ? value_of(*word, "plugin") : value_of(*word, "source");
        if ((file || value_of(*word, "command")) && place-- == 0 && file)
            return split_source(file, &function);
    }
    return format_text("%s", "");
}

static words_t prepare_code(const launch_t *launch, compilation_t *compilation)
{
    const subjects_t *subjects = launch->subjects;
    words_t settings = {0};

    FOR_EACH (code, subjects->code) {
        if (code->form == SOURCE)
            prepare_source(compilation, launch->sources + (code - subjects->code.items), &settings);
        else
            add_formatted(&settings, "%s=%s", code->form == PLUGIN ? "plugin" : "command",
                          code->text);
    }
    add_formatted(&settings, "kind=%s", compilation->job->name);
    FOR_EACH (known, subjects->known)
        add_formatted(&settings, "known=%s", *known);
    if (subjects->name)
        add_formatted(&settings, "name=%s", subjects->name);
    if (subjects->folder)
        add_formatted(&settings, "folder=%s", subjects->folder);
    return settings;
}

static void insist_on_build(compilation_t *compilation)
{
    if (compilation->problem.status)
        fputs(buffer_text(&compilation->said), stderr);
    insist(&compilation->problem);
}

words_t prepare_for_fuzzing(const launch_t *launch, const char *folder, bool edges)
{
    compilation_t compilation = begin_compilation(launch, launch->purpose, folder);

    compilation.coverage = edges;
    compilation.counts_lines = !edges;
    words_t settings = prepare_code(launch, &compilation);
    insist_on_build(&compilation);
    return settings;
}

static void check_contract(const subjects_t *subjects, size_t hosts)
{
    size_t native = hosts, commands = 0;

    FOR_EACH (code, subjects->code) {
        native += code->form == PLUGIN;
        commands += code->form == COMMAND;
    }
    if (subjects->code.count && subjects->contract.flags & AS_STRING &&
        native + commands == subjects->code.count)
        bad_usage(subjects->command, "--contract text=str is for Python and JavaScript");
    if (subjects->contract.flags & LIBRARY_CHECKER && subjects->code.count && !commands)
        bad_usage(subjects->command, "--contract io=library-checker is for a --command");
    if (subjects->code.count && subjects->contract.padding && !native)
        bad_usage(subjects->command, "--contract padding=N is for C and C++");
}

/* Returns the compilation that it has used.  */
static compilation_t make_command(const launch_t *launch, purpose_t purpose, words_t *command)
{
    const subjects_t *subjects = launch->subjects;
    SCOPED(chars_t) folder =
        has_code(subjects, COMMAND) || has_code(subjects, SOURCE) ? make_scratch_folder() : NULL;
    compilation_t compilation = begin_compilation(launch, purpose, folder);
    SCOPED(words_t) settings = prepare_code(launch, &compilation);
    SCOPED(chars_t) program = own_path();

    add_word(command, program);
    add_word(command, "worker");
    FOR_EACH (setting, settings)
        add_word(command, *setting);
    FOR_EACH (disk, subjects->scratch)
        add_formatted(command, "disk=%s", *disk);
    if (folder)
        add_formatted(command, "scratch=%s", folder);
    if (launch->builds)
        add_word(command, "guarded=1");
    if (purpose == FOR_MEMCHECK)
        add_memcheck(command, subjects->known.count);
    compilation.folder = NULL;
    return compilation;
}

/* Why the sanitizers of a purpose fail even on a right program, for free(); or NULL. */
static char *blame_sanitizers(const launch_t *launch, purpose_t purpose)
{
    compilation_t compilation = begin_compilation(launch, purpose, NULL);
    char *why = NULL;

    for (size_t k = 0; k < launch->source_count && !why; k++)
        why = try_sanitizers(&compilation, launch->sources + k);
    return why;
}

/* Where the sanitizers cannot be linked or cannot start, the run goes on without them. */
static void complete_launch(launch_t *launch)
{
    compilation_t compilation = make_command(launch, launch->purpose, &launch->command);
    fault_t fault = {0};

    launch->hosts = 0;
    for (size_t k = 0; k < launch->source_count; k++) {
        launch->survey |= launch->sources[k].survey;
        launch->hosts += launch->sources[k].language && launch->sources[k].language->hosted;
    }
    check_contract(launch->subjects, launch->hosts);
    bool works = !compilation.problem.status && list_backends(launch, &launch->entries, &fault);
    if (!works && launch->purpose == FOR_CHECKING &&
        (launch->unsanitized = blame_sanitizers(launch, FOR_CHECKING))) {
        launch->purpose = FOR_TIMING;
        free_words(&launch->command), free_buffer(&compilation.said);
        complete_launch(launch);
        return;
    }
    insist_on_build(&compilation);
    if (!works)
        fputs(fault.output, stderr);
    if (fault.status == W_EXITCODE(EXIT_USAGE, 0))
        exit(EXIT_USAGE); /* the worker has said why */
    if (!works)
        die(EXIT_USAGE, "the back-ends could not be loaded: %s", fault.detail);
    launch->sanitized = launch->purpose == FOR_CHECKING && launch->hosts;
    FOR_EACH (entry, launch->entries) {
        const language_t *language =
            entry->foreign ? launch->sources[entry->traits.code].language : NULL;
        launch->sanitized |= entry->traits.has_own_asan;
        entry->traits.has_release_build = language && language->has_release_build;
        entry->traits.has_race_build = language && language->has_race_build;
    }
}

launch_t launch_for_measuring(const subjects_t *subjects, double seconds)
{
    launch_t launch = {subjects,
                       .seconds = subjects->timeout > 0 ? subjects->timeout : seconds,
                       machine_memory() / 4 * 3,
                       FOR_TIMING,
                       open_sources(subjects),
                       subjects->code.count};

    complete_launch(&launch);
    if (dropped_pragmas(&launch))
        note("%s: warning: %s", subjects->command, dropped_pragmas(&launch));
    if (launch.survey & NEEDS_ASSERTIONS)
        note("%s: warning: it does not compile with -DNDEBUG, so its assertions are measured too",
             subjects->command);
    for (size_t k = 0; k < launch.source_count; k++) {
        SCOPED(chars_t) remark = defined_elsewhere(&launch, k);
        if (remark)
            note("%s: warning: %s", subjects->command, remark);
    }
    return launch;
}

launch_t launch_for_checking(const subjects_t *subjects, size_t length)
{
    launch_t launch = {subjects,
                       .seconds =
                           subjects->timeout > 0 ? subjects->timeout : 20 + (double)length * 5e-6,
                       machine_memory() / 4 * 3,
                       FOR_CHECKING,
                       open_sources(subjects),
                       subjects->code.count,
                       .builds = new_array(PURPOSE_COUNT, sizeof *launch.builds)};

    complete_launch(&launch);
    if (subjects->code.count)
        launch.memory = MIN(launch.memory, ((uint64_t)4 << 30) + 256 * length);
    launch.memory = subjects->memory ? subjects->memory : launch.memory;
    return launch;
}

const build_t *build_for(const launch_t *launch, purpose_t purpose)
{
    build_t *build = launch->builds + purpose;

    if (build->command.count || build->obstacle)
        return build;
    if (purpose == FOR_MEMCHECK && !on_path("valgrind"))
        build->obstacle = format_text("Valgrind is not installed");
    if (purpose == FOR_RACES)
        build->obstacle = blame_sanitizers(launch, purpose);
    if (build->obstacle)
        return build;
    compilation_t compilation = make_command(launch, purpose, &build->command);
    const char *error = strstr(buffer_text(&compilation.said), "error");
    if (error)
        build->obstacle = format_text("it does not compile for that: %.*s",
                                      (int)MIN(strcspn(error, "\n"), 200), error);
    else if (compilation.problem.status)
        build->obstacle = format_text("%s", compilation.problem.message);
    free_buffer(&compilation.said);
    return build;
}

const char *dropped_pragmas(const launch_t *launch)
{
    return launch->survey & HAS_PRAGMAS && !(launch->survey & HAS_OPENMP)
               ? "its OpenMP pragmas are ignored, so that code runs on one thread; add --cflags "
                 "-fopenmp"
               : NULL;
}

void free_launch(launch_t *launch)
{
    free_words(&launch->command);
    FREE_LIST(&launch->entries);
    for (size_t k = 0; launch->builds && k < PURPOSE_COUNT; k++)
        free_words(&launch->builds[k].command), free(launch->builds[k].obstacle);
    for (size_t k = 0; k < launch->source_count; k++)
        close_source(launch->sources + k);
    free(launch->sources), free(launch->builds), free(launch->unsanitized);
}
