/* The commands `rmq`, `lca` and `lce`: one number for each line of a query file. */
#include "cli/session.h"
#include "input/numbers.h"

typedef struct {
    pair_list_t pairs;
    number_list_t answers;
    size_t count;
} batch_t;

static batch_t read_batch(session_t *session, uint64_t size, bool ordered)
{
    const words_t *operands = &session->asked.operands;
    const char *path = operands->items[operands->count - 1];
    problem_t problem = {0};
    batch_t batch = {0};

    if (strcmp(path, "-") == 0 && strcmp(operands->items[0], "-") == 0)
        bad_usage(session->asked.command, "only one of its inputs can be standard input");
    read_pairs(path, size, ordered, session->options.memory, &batch.pairs, &problem);
    insist(&problem);
    batch.count = batch.pairs.count;
    charge(session, batch.count * (sizeof(sxl_pair) + sizeof(uint64_t)));
    EXTEND(&batch.answers, batch.count);
    return batch;
}

static exit_t print_answers(session_t *session, batch_t *batch)
{
    for (size_t q = 0; q < batch->count; q++)
        put_number(session->out, batch->answers.items[q], '\n');
    FREE_LIST(&batch->pairs);
    FREE_LIST(&batch->answers);
    return end_session(session);
}

static sxl_values read_array(session_t *session, int64_t least, buffer_t *values)
{
    problem_t problem = {0};

    read_values(session->asked.operands.items[0], session->asked.reading.table, least,
                session->options.memory, values, &problem);
    insist(&problem);
    charge(session, values->size);
    return (sxl_values){values->data, ITEM_COUNT(*values, int64_t), SXL_INT64};
}

static exit_t run_rmq(const command_line_t *line)
{
    SCOPED(buffer_t) array = {0};
    session_t session;
    sxl_rmq *rmq;

    start_session(&session, line, SXL_KIND_RMQ);
    sxl_values values = read_array(&session, INT64_MIN, &array);
    batch_t batch = read_batch(&session, values.length, true);
    must(&session, sxl_rmq_build(&values, &session.options, &rmq));
    must(&session,
         sxl_rmq_query(rmq, batch.pairs.items, batch.count, batch.answers.items, &session.options));
    sxl_rmq_free(rmq);
    return print_answers(&session, &batch);
}

static exit_t run_lca(const command_line_t *line)
{
    SCOPED(buffer_t) array = {0};
    session_t session;
    sxl_lca *lca;

    start_session(&session, line, SXL_KIND_LCA);
    sxl_values parents = read_array(&session, -1, &array);
    batch_t batch = read_batch(&session, parents.length, false);
    sxl_status status = sxl_lca_build(parents.data, parents.length, &session.options, &lca);
    if (status == SXL_BAD_INPUT)
        die(EXIT_USAGE, "%s: %s", line->operands.items[0], session.error.message);
    must(&session, status);
    must(&session,
         sxl_lca_query(lca, batch.pairs.items, batch.count, batch.answers.items, &session.options));
    sxl_lca_free(lca);
    return print_answers(&session, &batch);
}

static exit_t run_lce(const command_line_t *line)
{
    session_t session;
    sxl_lce *lce;

    start_session(&session, line, SXL_KIND_RMQ);
    load_text(&session, line->operands.count - 1, 3);
    note_gaps(&session);
    load_index(&session, SXL_WITH_LCP);
    batch_t batch = read_batch(&session, session.text.length, false);
    must(&session, sxl_lce_build(session.index, &session.options, &lce));
    must(&session,
         sxl_lce_query(lce, batch.pairs.items, batch.count, batch.answers.items, &session.options));
    sxl_lce_free(lce);
    return print_answers(&session, &batch);
}

const command_t rmq_command = {
    "rmq",
    "ARRAY QUERIES",
    2,
    2,
    "range minima",
    "ARRAY holds signed 64-bit numbers. For each line 'i j' of QUERIES, prints the position of the "
    "leftmost minimum from i to j, both included.",
    "echo 5 2 7 2 > array; echo 0 3 | suffixlab rmq array -",
    "backend column separator output threads width memory " UNDERNEATH,
    run_rmq,
    NULL};

const command_t lca_command = {
    "lca",
    "PARENTS QUERIES",
    2,
    2,
    "lowest common ancestors",
    "PARENTS holds the parent of each node, and -1 for the root. For each line 'i j' of QUERIES, "
    "prints the lowest common ancestor of the two nodes.",
    "echo -1 0 1 1 > parents; echo 2 3 | suffixlab lca parents -",
    "backend column separator output threads width memory " UNDERNEATH,
    run_lca,
    NULL};

const command_t lce_command = {"lce",
                               "TEXT... QUERIES",
                               2,
                               ANY,
                               "longest common extensions",
                               "For each line 'i j' of QUERIES, prints how many symbols the "
                               "suffixes at the two positions share.",
                               "printf banana > text; echo 1 3 | suffixlab lce text -",
                               "break-at backend sa " SORTING_OPTIONS UNDERNEATH,
                               run_lce,
                               NULL};
