/* The command `sa`. */
#include "base/escape.h"
#include "cli/session.h"

typedef struct {
    FILE *out;
    unsigned size;
    bool binary, with_lcp;
} printer_t;

static int put_row(void *user, uint64_t position, uint64_t lcp)
{
    const printer_t *printer = user;

    if (printer->binary) {
        fwrite_unlocked(&position, printer->size, 1, printer->out);
        if (printer->with_lcp)
            fwrite_unlocked(&lcp, printer->size, 1, printer->out);
    } else {
        put_number(printer->out, position, printer->with_lcp ? '\t' : '\n');
        if (printer->with_lcp)
            put_number(printer->out, lcp, '\n');
    }
    return ferror_unlocked(printer->out);
}

static void put_rows(printer_t *printer, const void *sa, const void *lcp, size_t n)
{
    if (printer->binary && !printer->with_lcp) {
        fwrite(sa, printer->size, n, printer->out);
        return;
    }
    for (size_t row = 0; row < n; row++)
        if (put_row(printer, get_number(sa, printer->size, row),
                    lcp ? get_number(lcp, printer->size, row) : 0))
            return;
}

/* False if the job does not fit, and may go to disk. */
static bool sort_in_memory(session_t *session, printer_t *printer)
{
    size_t n = session->text.length;
    size_t bytes = n * printer->size;
    SCOPED(buffer_t) sa = {0};
    SCOPED(buffer_t) lcp = {0};

    if (session->may_stream && bytes * (printer->with_lcp ? 2 : 1) >= session->options.memory)
        return false;
    reserve(session, &sa, bytes);
    if (printer->with_lcp)
        reserve(session, &lcp, bytes);
    sxl_status status =
        sxl_sort(&session->text, 8 * printer->size, sa.data, lcp.data, &session->options);
    if (status != SXL_NO_MEMORY || !session->may_stream)
        must(session, status);
    if (status == SXL_OK)
        put_rows(printer, sa.data, lcp.data, n);
    return status == SXL_OK;
}

static exit_t run_sa(const command_line_t *line)
{
    printer_t printer = {.binary = option_given(line, "binary"),
                         .with_lcp = option_given(line, "lcp")};
    session_t session;

    start_session(&session, line, SXL_KIND_SA);
    allow_streaming(&session, printer.with_lcp);
    load_text(&session, line->operands.count, printer.with_lcp ? 2 : 1);
    printer.out = session.out;
    printer.size = sxl_width(&session.text, &session.options) / 8;
    if (printer.size == 4 && session.text.length > UINT32_MAX)
        bad_usage(line->command->name, "%zu symbols need --width 64", session.text.length);
    if (session.streams || session.corpus.spool || !sort_in_memory(&session, &printer)) {
        sxl_source source = stream_text(&session);
        sxl_sink sink = {put_row, .user = &printer, .flags = printer.with_lcp ? SXL_WITH_LCP : 0};
        must(&session, sxl_sort_streamed(&source, &sink, &session.options));
    }
    return end_session(&session);
}

const command_t sa_command = {
    "sa",
    "TEXT...",
    1,
    ANY,
    "the suffix array, with or without the LCP array",
    "Prints POSITION, or POSITION LCP, for each suffix in sorted order. Positions count from 0 in "
    "the documents laid end to end. With --binary and --lcp, each row is two numbers. A job that "
    "does not fit in --memory is done on disk.",
    "printf banana | suffixlab sa - --lcp",
    "lcp binary backend " SORTING_OPTIONS UNDERNEATH,
    run_sa,
    NULL};
