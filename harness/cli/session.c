#include "cli/session.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <unistd.h>

#include "base/system.h"
#include "core/scratch.h"
#include "foreign/peers/peers.h"
#include "jobs/run.h"

unsigned width_option(const command_line_t *line)
{
    if (!option_given(line, "width"))
        return 0;
    return option_choice(line, "width", "32|64") ? 64 : 32;
}

uint64_t block_option(const command_line_t *line)
{
    return option_number(line, "block", 0, 128, 1 << 30);
}

words_t scratch_option(const command_line_t *line)
{
    words_t folders = option_list(line, "scratch", 0);

    FOR_EACH (folder, folders) {
        SCOPED(chars_t) inside = format_text("%s/.", *folder);
        int error = **folder ? (access(inside, W_OK) == 0 ? 0 : errno) : ENOENT;
        if (error)
            die(EXIT_USAGE, "%s: --scratch %s: %s", line->command->name, *folder, strerror(error));
    }
    if (folders.count == 0)
        add_word(&folders, usual_scratch_folder());
    return folders;
}

static int show_progress(void *user, const sxl_progress *state)
{
    session_t *session = user;

    if (!session->announced && session->may_stream && !session->streams)
        note("%s: the job does not fit in %.1f MiB of memory, so %s works on disk, in %s",
             session->asked.command, (double)session->memory / 0x1p20, state->backend,
             session->scratch.items[0]);
    session->announced = true;
    progress("%s: %s, at %" PRIu64 " symbols; %.0f MiB read and written", state->backend,
             state->phase, state->length, (double)state->bytes / 0x1p20);
    return 0;
}

static char separator_option(const command_line_t *line)
{
    static const char *const names[][2] = {
        {",", "comma"}, {";", "semicolon"}, {"\t", "tab"}, {" ", "space"}, {"|", "bar"}};
    const char *typed = option_text(line, "separator");

    for (size_t k = 0; typed && k < COUNT_OF(names); k++)
        if (strcmp(typed, names[k][0]) == 0 || strcmp(typed, names[k][1]) == 0)
            return *names[k][0];
    if (typed)
        bad_usage(line->command->name, "--separator takes ',', ';', '|', tab or space, not '%s'",
                  typed);
    return 0;
}

reading_t reading_options(const command_line_t *line)
{
    const char *name = option_text(line, "format");
    reading_t reading = {name ? format_named(name) : FORMAT_BY_ENDING,
                         option_given(line, "keep-case"),
                         option_number(line, "memory", machine_memory(), 1, UINT64_MAX),
                         .table = {option_text(line, "column"), separator_option(line)},
                         .field = option_text(line, "field")};

    if (name && reading.format == FORMAT_BY_ENDING)
        bad_usage(line->command->name,
                  "--format takes raw, fasta, fastq, lines, u16, u32, ints or npy, not '%s'", name);
    return reading;
}

static void pick_backend(session_t *session, const char *name, sxl_kind kind)
{
    const sxl_backend *backend;
    SCOPED(words_t) names = {0};

    if (!name)
        return;
    add_word(&names, "auto");
    for (size_t i = 0; (backend = sxl_backend_at(kind, i, &session->options)); i++)
        add_word(&names, backend->name);
    if (!has_word(&names, name))
        refuse_word(name, &names, "%s: no %s back-end is named '%s'", session->asked.command,
                    sxl_kind_name(kind), name);
    name_backend(&session->options, kind, name);
}

void start_session(session_t *session, const command_line_t *line, sxl_kind own)
{
    static const format_t formats[] = {FORMAT_LINES, FORMAT_FASTA, FORMAT_FASTQ};

    *session =
        (session_t){.asked = {line->command->name, line->operands, option_text(line, "output"),
                              reading_options(line), option_list(line, "break-at", 0),
                              .escapes = option_given(line, "escapes")}};
    if (option_given(line, "patterns-format"))
        session->asked.patterns_format =
            formats[option_choice(line, "patterns-format", "lines|fasta|fastq")];
    session->memory = session->asked.reading.memory;
    session->options =
        (sxl_options){.threads = (unsigned)option_number(line, "threads", 0, 1, UINT32_MAX),
                      .width = width_option(line),
                      .memory = session->memory,
                      .seed = option_number(line, "seed", 1, 0, UINT64_MAX),
                      .error = &session->error,
                      .plugins = linked_peers(),
                      .disk = &session->disk};
    session->scratch = scratch_option(line);
    session->disk = (sxl_disk){(const char *const *)session->scratch.items, block_option(line),
                               .progress = show_progress, .user = session};
    pick_backend(session, option_text(line, "sa"), SXL_KIND_SA);
    pick_backend(session, option_text(line, "lcp-backend"), SXL_KIND_LCP);
    pick_backend(session, option_text(line, "rmq"), SXL_KIND_RMQ);
    pick_backend(session, option_text(line, "lca"), SXL_KIND_LCA);
    if (own != NO_KIND)
        pick_backend(session, option_text(line, "backend"), own);
    session->output = open_output(session->asked.output);
    session->out = session->output.file;
}

exit_t end_session(session_t *session)
{
    progress_done();
    close_output(&session->output);
    free_words(&session->scratch);
    free_words(&session->asked.breaks);
    free_buffer(&session->breaks);
    sxl_index_free(session->index);
    if (!session->saved.size)
        free_corpus(&session->corpus);
    close_index_file(&session->saved);
    return EXIT_DONE;
}

void charge(session_t *session, uint64_t bytes)
{
    if (bytes >= session->options.memory)
        die(EXIT_RESOURCE,
            "%s: out of memory: the job needs at least %.1f MiB, and the limit is %.1f MiB",
            session->asked.command,
            (double)(session->memory - session->options.memory + bytes) / 0x1p20,
            (double)session->memory / 0x1p20);
    session->options.memory -= bytes;
}

void *reserve(session_t *session, buffer_t *buffer, uint64_t bytes)
{
    charge(session, bytes);
    return extend_buffer(buffer, bytes);
}

void must(const session_t *session, sxl_status status)
{
    progress_done();
    if (status == SXL_STOPPED)
        check_output(&session->output);
    if (status != SXL_OK)
        die(exit_for_status(status), "%s: %s", session->asked.command, session->error.message);
}

static void explain_bus_error(int signal_number)
{
    static const char message[] =
        "suffixlab: the index was cut short or became unreadable while in use\n";

    (void)signal_number;
    _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? EXIT_RESOURCE : EXIT_USAGE);
}

/* An index this small is checked in a few milliseconds. */
enum {
    ALWAYS_CHECKED = 32 << 20
};

static void load_saved(session_t *session, const char *path, size_t inputs)
{
    problem_t problem = {0};

    if (inputs > 1)
        bad_usage(session->asked.command, "%s is a saved index, and must be the only text", path);
    signal(SIGBUS, explain_bus_error);
    if (open_index_file(path, &session->saved, &problem) &&
        (!session->reads_little || session->saved.size <= ALWAYS_CHECKED))
        verify_index_file(&session->saved, &problem);
    problem.status = problem.status == EXIT_FINDING ? EXIT_USAGE : problem.status;
    insist(&problem);
    session->corpus = session->saved.corpus;
    session->text = session->saved.arrays.text;
}

patterns_t no_patterns_yet(const session_t *session)
{
    const corpus_t *corpus = &session->corpus;
    bool keep_case = session->asked.reading.keep_case || corpus->case_kept;
    format_t format = session->asked.reading.format;

    if (!format && session->asked.operands.count)
        format = format_of_path(session->asked.operands.items[0]);
    /* A text of numbers may be a table itself, and --column is then about that. */
    bool of_numbers =
        session->text.symbol_size > 1 || format == FORMAT_INTS || format == FORMAT_NPY;

    return (patterns_t){
        {.symbol_size = session->text.symbol_size,
         .upper_cased = corpus->upper_cased && !keep_case,
         .case_kept = corpus->case_kept || (corpus->upper_cased && keep_case)},
        session->asked.escapes,
        .reading = {session->asked.patterns_format, keep_case, session->options.memory,
                    .table = of_numbers ? (table_choice_t){0} : session->asked.reading.table}};
}

static void read_breaks(session_t *session)
{
    words_t typed = session->asked.breaks;
    patterns_t symbols = no_patterns_yet(session);

    FOR_EACH (item, typed) {
        const char *fault = add_pattern(&symbols, *item, strlen(*item));
        if (fault)
            bad_usage(session->asked.command, "--break-at '%s': %s", *item, fault);
    }
    append_bytes(&session->breaks, symbols.list.symbols.data, symbols.list.symbols.size);
    session->text.breaks = session->breaks.data;
    session->text.break_count = session->breaks.size / MAX(session->text.symbol_size, 1);
    free_corpus(&symbols.list);
}

void load_text(session_t *session, size_t count, double words)
{
    reading_t reading = session->asked.reading;
    problem_t problem = {0};

    reading.cost = words * (session->options.width == 64 ? 8 : 4);
    reading.scratch = session->may_stream ? session->scratch.items[0] : NULL;
    reading.several = count > 1;
    reading.scratch_count = session->scratch.count;
    reading.streams = session->streams;
    for (size_t i = 0; i < count; i++) {
        const char *path = session->asked.operands.items[i];
        if (!reading.format && is_index_file(path)) {
            load_saved(session, path, count);
            read_breaks(session);
            return;
        }
        read_corpus(path, &reading, &session->corpus, &problem);
        insist(&problem);
    }
    session->text = corpus_text(&session->corpus);
    read_breaks(session);
    if (session->corpus.upper_cased || session->corpus.case_kept)
        note_odd_ids(&session->corpus);
    if (!session->corpus.spool)
        charge(session, corpus_bytes(&session->corpus));
}

void load_index(session_t *session, unsigned flags)
{
    if (session->saved.size) {
        sxl_arrays arrays = session->saved.arrays;
        arrays.text = session->text;
        must(session, sxl_index_view(&arrays, &session->options, &session->index));
        return;
    }
    must(session, sxl_index_build(&session->text, flags, &session->options, &session->index));
    charge(session, session->text.length * sxl_width(&session->text, &session->options) /
                        (flags & SXL_WITH_LCP ? 4 : 8));
}
