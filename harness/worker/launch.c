#include "worker/launch.h"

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

static bool names_function(const subjects_t *subjects)
{
    const char *function = "";

    FOR_EACH (code, subjects->code)
        if (code->form == SOURCE && !*function)
            free(split_source(code->text, &function));
    return *function;
}

/* A plugin's function and a command are sorters, unless the one job that was named has a shape for
 * them. */
static const job_t *job_of_functions(const subjects_t *subjects)
{
    const job_t *chosen = NULL,
                *only = subjects->jobs.count == 1 ? function_job(*subjects->jobs.items) : NULL;

    if (!names_function(subjects))
        return only && (only->function.fills ||
                        (only->flags & ASKS_PAIRS && has_code(subjects, COMMAND)))
                   ? only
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

static workshop_t open_workshop(const launch_t *launch, purpose_t purpose, const char *folder)
{
    const subjects_t *subjects = launch->subjects;

    return (workshop_t){purpose,
                        false,
                        job_of_functions(subjects),
                        subjects->cflags,
                        subjects->adapter,
                        subjects->folder,
                        folder,
                        launch->survey,
                        .counts_lines = subjects->counts_lines && purpose == launch->purpose,
                        .goes_on = subjects->known.count};
}

static words_t prepare_code(const subjects_t *subjects, workshop_t *workshop)
{
    words_t settings = {0};

    FOR_EACH (code, subjects->code) {
        if (code->form == SOURCE)
            prepare_source(workshop, code->text, &settings);
        else
            add_formatted(&settings, "%s=%s", code->form == PLUGIN ? "plugin" : "command",
                          code->text);
    }
    add_formatted(&settings, "kind=%s", workshop->job->name);
    FOR_EACH (known, subjects->known)
        add_formatted(&settings, "known=%s", *known);
    if (subjects->name)
        add_formatted(&settings, "name=%s", subjects->name);
    if (subjects->folder)
        add_formatted(&settings, "folder=%s", subjects->folder);
    return settings;
}

static void insist_on_build(workshop_t *workshop)
{
    if (workshop->problem.status)
        fputs(buffer_text(&workshop->said), stderr);
    insist(&workshop->problem);
}

words_t prepare_for_fuzzing(const launch_t *launch, const char *folder, bool edges)
{
    workshop_t workshop = open_workshop(launch, launch->purpose, folder);

    workshop.coverage = edges;
    workshop.counts_lines = !edges;
    words_t settings = prepare_code(launch->subjects, &workshop);
    insist_on_build(&workshop);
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

/* Returns the workshop that it has used.  */
static workshop_t make_command(const launch_t *launch, purpose_t purpose, words_t *command)
{
    const subjects_t *subjects = launch->subjects;
    SCOPED(chars_t) folder =
        has_code(subjects, COMMAND) || has_code(subjects, SOURCE) ? make_scratch_folder() : NULL;
    workshop_t workshop = open_workshop(launch, purpose, folder);
    SCOPED(words_t) settings = prepare_code(subjects, &workshop);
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
    workshop.folder = NULL;
    return workshop;
}

/* Why the sanitizers of a purpose fail even on a right program, for free(); or NULL. */
static char *blame_sanitizers(const launch_t *launch, purpose_t purpose)
{
    workshop_t workshop = open_workshop(launch, purpose, NULL);
    char *why = NULL;

    FOR_EACH (code, launch->subjects->code)
        if (code->form == SOURCE && !why)
            why = try_sanitizers(&workshop, code->text);
    return why;
}

/* Where the sanitizers cannot be linked or cannot start, the run goes on without them. */
static void complete_launch(launch_t *launch)
{
    workshop_t workshop = make_command(launch, launch->purpose, &launch->command);
    fault_t fault = {0};

    launch->survey = workshop.survey | SURVEYED;
    launch->hosts = workshop.hosts;
    check_contract(launch->subjects, launch->hosts);
    bool works = !workshop.problem.status && list_backends(launch, &launch->entries, &fault);
    if (!works && launch->purpose == FOR_CHECKING &&
        (launch->unsanitized = blame_sanitizers(launch, FOR_CHECKING))) {
        launch->purpose = FOR_TIMING;
        free_words(&launch->command), free_buffer(&workshop.said);
        complete_launch(launch);
        return;
    }
    insist_on_build(&workshop);
    if (!works)
        fputs(fault.output, stderr);
    if (fault.status == W_EXITCODE(EXIT_USAGE, 0))
        exit(EXIT_USAGE); /* the worker has said why */
    if (!works)
        die(EXIT_USAGE, "the back-ends could not be loaded: %s", fault.detail);
    launch->sanitized = launch->purpose == FOR_CHECKING && launch->hosts;
    FOR_EACH (entry, launch->entries)
        launch->sanitized |= (entry->traits & HAS_OWN_ASAN) != 0;
}

launch_t launch_for_measuring(const subjects_t *subjects, double seconds)
{
    launch_t launch = {subjects, .seconds = subjects->timeout > 0 ? subjects->timeout : seconds,
                       machine_memory() / 4 * 3, FOR_TIMING};

    complete_launch(&launch);
    if (dropped_pragmas(&launch))
        note("%s: warning: %s", subjects->command, dropped_pragmas(&launch));
    return launch;
}

launch_t launch_for_checking(const subjects_t *subjects, size_t length)
{
    launch_t launch = {
        subjects, .seconds = subjects->timeout > 0 ? subjects->timeout : 20 + (double)length * 5e-6,
        machine_memory() / 4 * 3, FOR_CHECKING,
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
    workshop_t workshop = make_command(launch, purpose, &build->command);
    const char *error = strstr(buffer_text(&workshop.said), "error");
    if (error)
        build->obstacle = format_text("it does not compile for that: %.*s",
                                      (int)MIN(strcspn(error, "\n"), 200), error);
    else if (workshop.problem.status)
        build->obstacle = format_text("%s", workshop.problem.message);
    free_buffer(&workshop.said);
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
    free(launch->builds), free(launch->unsanitized);
}
