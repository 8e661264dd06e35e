#include "cli/session.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/system.h"
#include "core/scratch.h"
#include "foreign/peers/peers.h"
#include "jobs/job.h"

uint64_t memory_option(const call_t *call)
{
    return option_number(call, "memory", machine_memory(), 1, UINT64_MAX);
}

unsigned width_option(const call_t *call)
{
    if (!option_given(call, "width"))
        return 0;
    return option_choice(call, "width", "32|64") ? 64 : 32;
}

uint64_t block_option(const call_t *call)
{
    return option_number(call, "block", 0, 128, 1 << 30);
}

words_t scratch_option(const call_t *call)
{
    for (size_t i = 0; i < call->names.count; i++) {
        const char *folder = call->values.items[i];
        if (strcmp(call->names.items[i], "scratch") != 0)
            continue;
        char *inside = format_text("%s/.", folder);
        int error = *folder ? (access(inside, W_OK) == 0 ? 0 : errno) : ENOENT;
        free(inside);
        if (error)
            die(EXIT_USAGE, "%s: --scratch %s: %s", call->command->name, folder, strerror(error));
    }
    words_t folders = option_list(call, "scratch", 0);
    if (folders.count == 0)
        add_word(&folders, usual_scratch_folder());
    return folders;
}

static int show_progress(void *user, const sxl_progress *state)
{
    const session_t *session = user;

    if (state->blocks == 0 && strcmp(state->phase, "reading the text") == 0 &&
        session->may_stream && !session->streams)
        note("%s: the job does not fit in %.1f MiB of memory, so %s works on disk, in %s",
             session->call->command->name, (double)session->memory / 0x1p20, state->backend,
             session->scratch.items[0]);
    progress("%s: %s, at %" PRIu64 " symbols; %.0f MiB read and written", state->backend,
             state->phase, state->length, (double)state->bytes / 0x1p20);
    return 0;
}

reading_t reading_options(const call_t *call, double cost)
{
    const char *name = option_text(call, "format");
    reading_t reading = {name ? format_named(name) : FORMAT_BY_ENDING,
                         option_given(call, "keep-case"),
                         memory_option(call),
                         .cost = cost,
                         .column = option_text(call, "column"),
                         .field = option_text(call, "field")};

    if (name && reading.format == FORMAT_BY_ENDING)
        bad_usage(call, "--format takes raw, fasta, fastq, lines, u16, u32, ints or npy, not '%s'",
                  name);
    return reading;
}

static void pick_backend(session_t *session, const char *option, sxl_kind kind)
{
    const char *name = option_text(session->call, option);
    const sxl_backend *backend;
    words_t names = {0};

    if (!name)
        return;
    add_word(&names, "auto");
    for (size_t i = 0; (backend = sxl_backend_at(kind, i, &session->options)); i++)
        add_word(&names, backend->name);
    if (!has_word(&names, name))
        refuse_word(name, &names, "%s: no %s back-end is named '%s'", session->call->command->name,
                    sxl_kind_name(kind), name);
    name_backend(&session->options, kind, name);
    free_words(&names);
}

void start_session(session_t *session, const call_t *call, sxl_kind own)
{
    *session = (session_t){.call = call, .memory = memory_option(call)};
    session->options =
        (sxl_options){.threads = (unsigned)option_number(call, "threads", 0, 1, UINT32_MAX),
                      .width = width_option(call),
                      .memory = session->memory,
                      .seed = option_number(call, "seed", 1, 0, UINT64_MAX),
                      .error = &session->error,
                      .plugins = linked_peers(),
                      .disk = &session->disk};
    session->scratch = scratch_option(call);
    session->disk = (sxl_disk){(const char *const *)session->scratch.items, block_option(call),
                               .progress = show_progress, .user = session};
    pick_backend(session, "sa", SXL_KIND_SA);
    pick_backend(session, "lcp-backend", SXL_KIND_LCP);
    pick_backend(session, "rmq", SXL_KIND_RMQ);
    pick_backend(session, "lca", SXL_KIND_LCA);
    if (own != NO_KIND)
        pick_backend(session, "backend", own);
    session->output = open_output(option_text(call, "output"));
    session->out = session->output.file;
}

exit_t end_session(session_t *session)
{
    progress_done();
    close_output(&session->output);
    free_words(&session->scratch);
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
            session->call->command->name,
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
        die(exit_for_status(status), "%s: %s", session->call->command->name,
            session->error.message);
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
        bad_usage(session->call, "%s is a saved index, and must be the only text", path);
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
    static const format_t formats[] = {FORMAT_LINES, FORMAT_FASTA, FORMAT_FASTQ};
    const call_t *call = session->call;
    const corpus_t *corpus = &session->corpus;
    bool keep_case = option_given(call, "keep-case") || corpus->case_kept;
    format_t format = formats[option_choice(call, "patterns-format", "lines|fasta|fastq")];

    return (patterns_t){
        {.symbol_size = session->text.symbol_size,
         .upper_cased = corpus->upper_cased && !keep_case,
         .case_kept = corpus->case_kept || (corpus->upper_cased && keep_case)},
        option_given(call, "escapes"),
        .reading = {option_given(call, "patterns-format") ? format : FORMAT_BY_ENDING, keep_case,
                    .memory = session->options.memory}};
}

static void read_breaks(session_t *session)
{
    words_t typed = option_list(session->call, "break-at", 0);
    patterns_t symbols = no_patterns_yet(session);

    for (size_t i = 0; i < typed.count; i++) {
        const char *fault = add_pattern(&symbols, typed.items[i], strlen(typed.items[i]));
        if (fault)
            bad_usage(session->call, "--break-at '%s': %s", typed.items[i], fault);
    }
    append_bytes(&session->breaks, symbols.list.symbols.data, symbols.list.symbols.size);
    session->text.breaks = session->breaks.data;
    session->text.break_count = session->breaks.size / MAX(session->text.symbol_size, 1);
    free_corpus(&symbols.list);
    free_words(&typed);
}

void load_text(session_t *session, size_t count, double words)
{
    reading_t reading =
        reading_options(session->call, words * (session->options.width == 64 ? 8 : 4));
    problem_t problem = {0};

    reading.scratch = session->may_stream ? session->scratch.items[0] : NULL;
    reading.several = count > 1;
    reading.scratch_count = session->scratch.count;
    reading.streams = session->streams;
    for (size_t i = 0; i < count; i++) {
        const char *path = session->call->operands.items[i];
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
