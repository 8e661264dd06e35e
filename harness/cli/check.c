/* The command `check`. */
#include "cli/session.h"
#include "input/array_file.h"
#include "judge/suffixes.h"

static exit_t conclude(session_t *session, bool right, const char *finding)
{
    fprintf(session->out, "%s\t%s\n", right ? "ok" : "wrong", finding);
    end_session(session);
    return right ? EXIT_DONE : EXIT_FINDING;
}

static exit_t run_check(const call_t *call)
{
    const char *path = call->operands.items[call->operands.count - 1];
    problem_t problem = {0};
    buffer_t sa = {0};
    buffer_t ranks = {0};
    fault_t fault;
    session_t session;

    start_session(&session, call, NO_KIND);
    load_text(&session, call->operands.count - 1, 2);
    unsigned size = sxl_width(&session.text, &session.options) / 8;
    charge(&session, 2 * session.text.length * size);
    bool right = read_array_file(path, session.text.length, size, &sa, &problem);
    if (problem.status != EXIT_FINDING)
        insist(&problem);
    right = right && check_suffix_array(&session.text, (column_t){sa.data, size}, &ranks, &fault);
    if (right)
        snprintf(fault.detail, sizeof fault.detail, "%zu rows", session.text.length);
    free_buffer(&sa);
    free_buffer(&ranks);
    return conclude(&session, right, problem.status ? problem.message : fault.detail);
}

const command_t check_command = {
    "check",
    "TEXT... SAFILE",
    2,
    ANY,
    "whether another program's suffix array is right",
    "Checks an array in linear time. Prints 'ok', or 'wrong' and the first bad row with exit "
    "status 1. SAFILE is "
    "decimal, or little-endian numbers of 32, 40 or 64 bits, with or without a row for a "
    "terminator.",
    "suffixlab sa text --binary -o text.sa && suffixlab check text text.sa",
    TEXT_OPTIONS,
    run_check,
    NULL};
