/* The command `bwt`. */
#include <ctype.h>

#include "cli/session.h"

static void encode(session_t *session, buffer_t *out)
{
    const sxl_text *text = &session->text;
    uint64_t row;

    load_text(session, 1, 1);
    if (text->symbol_size > 1 || text->documents > 1)
        bad_usage("bwt", "it takes one document of bytes; --format raw takes any file as that");
    must(session, sxl_bwt(text->symbols, text->length, reserve(session, out, text->length), &row,
                          &session->options));
    put_number(session->out, row, '\n');
}

static void decode(session_t *session, buffer_t *out)
{
    const char *path = session->asked.operands.items[0];
    size_t digits = 0;
    uint64_t row = 0;

    session->asked.reading.format = FORMAT_RAW;
    load_text(session, 1, 1);
    const uint8_t *bytes = session->text.symbols;
    for (; digits < MIN(session->text.length, 19) && isdigit(bytes[digits]); digits++)
        row = 10 * row + (uint64_t)(bytes[digits] - '0');
    if (digits == 0 || digits == session->text.length || bytes[digits] != '\n')
        die(EXIT_USAGE,
            "%s:1: a transform starts with the terminator's row, alone on a line that ends in \\n",
            path);
    size_t n = session->text.length - digits - 1;
    sxl_status status =
        sxl_bwt_decode(bytes + digits + 1, n, row, reserve(session, out, n), &session->options);
    if (status == SXL_BAD_INPUT)
        die(EXIT_USAGE, "%s is damaged: %s", path, session->error.message);
    must(session, status);
}

static exit_t run_bwt(const command_line_t *line)
{
    SCOPED(buffer_t) out = {0};
    session_t session;

    start_session(&session, line, SXL_KIND_SA);
    (option_given(line, "decode") ? decode : encode)(&session, &out);
    fwrite(out.data, 1, out.size, session.out);
    return end_session(&session);
}

const command_t bwt_command = {"bwt",
                               "TEXT | --decode FILE",
                               1,
                               1,
                               "the Burrows-Wheeler transform, and back",
                               "Prints a line with the terminator's row, and then the bytes of the "
                               "transform without the terminator. --decode writes the text again.",
                               "printf banana | suffixlab bwt - | suffixlab bwt --decode -",
                               "decode backend format keep-case field output seed threads width "
                               "memory block scratch " UNDERNEATH,
                               run_bwt,
                               NULL};
