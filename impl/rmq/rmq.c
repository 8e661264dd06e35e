/* The public RMQ calls. */
#include "core/batch.h"

struct sxl_rmq {
    context_t memory;
    structure_t structure;
};

static sxl_status build(context_t *context, const sxl_values *values, sxl_rmq **rmq)
{
    if (!values || (values->length && !values->data))
        return FAIL(context, SXL_BAD_INPUT, "the values are NULL");
    if (values->type != SXL_INT64 && values->type != SXL_UINT32)
        return FAIL(context, SXL_BAD_INPUT, "the values' type is unknown");
    NEW(context, *rmq, 1);
    return build_structure(context, SXL_KIND_RMQ, context->options.rmq, values, &(*rmq)->structure);
}

sxl_status sxl_rmq_build(const sxl_values *values, const sxl_options *options, sxl_rmq **rmq)
{
    RETURN_BUILT(options, rmq, build(&context, values, rmq));
}

sxl_status sxl_rmq_query(const sxl_rmq *rmq, const sxl_pair *ranges, size_t count,
                         uint64_t *answers, const sxl_options *options)
{
    return query_structure(&rmq->structure, ranges, count, answers, options);
}

uint64_t sxl_rmq_one(const sxl_rmq *rmq, uint64_t first, uint64_t last)
{
    return ask_checked(&rmq->structure, first, last);
}

void sxl_rmq_free(sxl_rmq *rmq)
{
    if (rmq)
        close_context(&rmq->memory, SXL_OK);
}
