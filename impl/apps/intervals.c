#include "apps/intervals.h"

/* The stack holds the intervals that contain the current row, deepest on top. A fall in the LCP
 * array closes those deeper than it; a rise opens one, which starts where its first child did. */
sxl_status visit_intervals(context_t *context, const sxl_index *index, interval_function *visit,
                           void *state)
{
    size_t n = index->text.length;
    VECTOR(sxl_interval) open = {0};

    PUSH(context, open, (sxl_interval){.right = n});
    for (size_t row = 1; row <= n; row++) {
        sxl_interval next = {.depth = row < n ? lcp_at(index, row) : 0,
                             .left = row - 1,
                             .first = position_at(index, row - 1)};
        while (TOP(open).depth > next.depth) {
            sxl_interval closed = POP(open);
            closed.right = row;
            closed.first = MIN(closed.first, next.first);
            TRY(visit(state, &closed));
            next.left = closed.left;
            next.first = closed.first;
        }
        if (TOP(open).depth < next.depth)
            PUSH(context, open, next);
        else
            TOP(open).first = MIN(TOP(open).first, next.first);
    }
    TRY(visit(state, &TOP(open)));
    release(context, open.items);
    return SXL_OK;
}

typedef struct {
    sxl_interval_visitor *visit;
    void *user;
} caller_t;

static sxl_status pass_on(void *state, const sxl_interval *interval)
{
    const caller_t *caller = state;

    return caller->visit(caller->user, interval) ? SXL_STOPPED : SXL_OK;
}

static sxl_status traverse(context_t *context, const sxl_index *index, caller_t caller)
{
    sxl_index whole;

    TRY(with_matching_lcp(context, index, &whole));
    return visit_intervals(context, &whole, pass_on, &caller);
}

sxl_status sxl_intervals(const sxl_index *index, sxl_interval_visitor *visit, void *user,
                         const sxl_options *options)
{
    RETURN_DONE(options, traverse(&context, index, (caller_t){visit, user}));
}
