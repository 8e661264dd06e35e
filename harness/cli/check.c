/* The commands `index` and `check`. */
#include <inttypes.h>

#include "cli/session.h"
#include "input/array_file.h"
#include "jobs/proof.h"

static exit_t run_index(const command_line_t *line)
{
    bool with_lcp = !option_given(line, "no-lcp");
    session_t session;

    if (!option_given(line, "output"))
        bad_usage(line->command->name, "it needs -o FILE.sxl");
    start_session(&session, line, SXL_KIND_SA);
    session.output.packing = NULL; /* an index is used where it lies */
    load_text(&session, line->operands.count, with_lcp ? 3 : 1);
    must(&session, sxl_index_build(&session.text, with_lcp ? SXL_WITH_LCP : 0, &session.options,
                                   &session.index));
    write_index_file(session.out, &session.corpus, sxl_index_arrays(session.index));
    return end_session(&session);
}

const command_t index_command = {"index",
                                 "TEXT... -o FILE.sxl",
                                 1,
                                 ANY,
                                 "save an index",
                                 "Saves the text, its documents' names, and its suffix and LCP "
                                 "arrays in one file, which every command takes as TEXT.",
                                 "printf banana | suffixlab index - -o banana.sxl",
                                 "no-lcp backend " SORTING_OPTIONS UNDERNEATH,
                                 run_index,
                                 NULL};

/* A problem that is a finding is the verdict; any other ends the program. */
static exit_t conclude(session_t *session, const problem_t *problem, bool right,
                       const fault_t *fault, size_t rows)
{
    if (problem->status != EXIT_FINDING)
        insist(problem);
    if (right)
        fprintf(session->out, "ok\t%zu rows\n", rows);
    else
        fprintf(session->out, "wrong\t%s\n", problem->status ? problem->message : fault->detail);
    end_session(session);
    return right ? EXIT_DONE : EXIT_FINDING;
}

static bool check_documents(const sxl_arrays *arrays, fault_t *fault)
{
    const sxl_text *text = &arrays->text;

    for (size_t d = 0; d < text->documents; d++)
        if (text->ends[d] > (d + 1 < text->documents ? text->ends[d + 1] : text->length) ||
            text->ends[text->documents - 1] != text->length)
            return WRONG(fault, "the end of document %zu is out of order", d);
    for (size_t k = 0; arrays->directory && k < (text->length >> arrays->grain) + 2; k++)
        if (arrays->directory[k] != document_holding(text, k << arrays->grain))
            return WRONG(fault, "entry %zu of the directory of documents is wrong", k);
    return true;
}

static bool check_arrays(session_t *session, const sxl_arrays *arrays, fault_t *fault)
{
    column_t sa = {arrays->sa, arrays->width / 8};
    SCOPED(buffer_t) ranks = {0};

    charge(session, arrays->text.length * sa.size * (arrays->lcp ? 2 : 1));
    return arrays->lcp
               ? check_both_arrays(&arrays->text, sa, (column_t){arrays->lcp, sa.size}, fault)
               : check_suffix_array(&arrays->text, sa, &ranks, fault);
}

static exit_t check_index(session_t *session, const char *path)
{
    const sxl_arrays *arrays = &session->saved.arrays;
    problem_t problem = {0};
    fault_t fault;

    if (!is_index_file(path))
        bad_usage(session->asked.command, "%s is not a saved index, and a text needs its SAFILE",
                  path);
    bool right = open_index_file(path, &session->saved, &problem) &&
                 verify_index_file(&session->saved, &problem) && check_documents(arrays, &fault) &&
                 check_arrays(session, arrays, &fault);
    return conclude(session, &problem, right, &fault, arrays->text.length);
}

static int read_row(void *file, uint64_t *position)
{
    return !next_row(file, position);
}

static exit_t check_on_disk(session_t *session, const char *path)
{
    problem_t problem = {0};
    sxl_source source = stream_text(session);
    array_file_t *file =
        open_array_file(path, session->scratch.items[0], source.text.length, &problem);
    sxl_wrong_row wrong = {0};
    uint64_t extra;
    fault_t fault;

    if (file) {
        sxl_status status = sxl_check_streamed(&source, read_row, file, &wrong, &session->options);
        if (!problem.status) {
            must(session, status);
            next_row(file, &extra);
        }
        close_array_file(file);
    }
    record_fault(&fault, WRONG_ANSWER,
                 "suffix array row %" PRIu64 ": expected %" PRIu64 ", got %" PRId64, wrong.row,
                 wrong.expected, (int64_t)wrong.given);
    return conclude(session, &problem, !problem.status && wrong.row == SXL_NO_ROW, &fault,
                    source.text.length);
}

static exit_t run_check(const command_line_t *line)
{
    const char *path = line->operands.items[line->operands.count - 1];
    problem_t problem = {0};
    SCOPED(buffer_t) sa = {0};
    fault_t fault;
    session_t session;

    start_session(&session, line, NO_KIND);
    if (line->operands.count == 1)
        return check_index(&session, path);
    session.may_stream = true;
    load_text(&session, line->operands.count - 1, 2);
    if (session.corpus.spool ||
        session.text.length * sxl_width(&session.text, &session.options) / 4 >=
            session.options.memory)
        return check_on_disk(&session, path);
    sxl_arrays arrays = {session.text, .width = sxl_width(&session.text, &session.options)};
    charge(&session, session.text.length * arrays.width / 8);
    bool right = read_array_file(path, session.scratch.items[0], session.text.length,
                                 arrays.width / 8, &sa, &problem);
    arrays.sa = sa.data;
    right = right && check_arrays(&session, &arrays, &fault);
    return conclude(&session, &problem, right, &fault, arrays.text.length);
}

const command_t check_command = {
    "check",
    "TEXT... SAFILE | FILE.sxl",
    1,
    ANY,
    "whether a suffix array or a saved index is right",
    "Checks an array in linear time. Prints 'ok', or 'wrong' and the first bad row with exit "
    "status 1. SAFILE is decimal, .npy, or little-endian numbers of 1 to 8 bytes, with or without "
    "a row for a terminator. A saved index is read whole, and any damage is named.",
    "suffixlab sa text --binary -o text.sa && suffixlab check text text.sa",
    TEXT_OPTIONS "output threads memory block scratch",
    run_check,
    NULL};
