#include "disk/job.h"

#include "core/text.h"

static void copy_symbols(disk_job_t *job, void *chunk, uint64_t count)
{
    const sxl_source *source = job->source;
    size_t size = MAX(source->text.symbol_size, 1);
    reel_t *string = &job->string;

    for (size_t some; count > 0; count -= some) {
        some = MIN(count, job->disk->block / size);
        if (source->read(source->user, chunk, some))
            abandon(job->disk, SXL_STOPPED);
        for (size_t i = 0; i < some; i++) {
            uint64_t symbol =
                size == 8 ? load_entry(chunk, 64, i) : load_symbol(chunk, (unsigned)size / 2, i);
            string->alphabet = MAX(string->alphabet, (index_t)symbol + job->separators + 1);
            if (string->tape.size == 1)
                WRITE(&string->tape, uint8_t, (uint8_t)symbol);
            else
                WRITE(&string->tape, index_t, (index_t)symbol + job->separators);
        }
    }
}

void load_source(disk_job_t *job)
{
    const sxl_text *text = &job->source->text;
    void *chunk = take_memory(job->disk, job->disk->block, 1);

    enter_phase(job->disk, "reading the text", text->length);
    job->separators = text->documents > 1 ? (index_t)text->documents : 0;
    job->string = (reel_t){
        new_tape(job->disk, text->symbol_size > 1 || job->separators ? sizeof(index_t) : 1),
        (index_t)text->length + job->separators, job->separators};
    if (!job->separators)
        copy_symbols(job, chunk, text->length);
    for (index_t d = 0; d < job->separators; d++) {
        copy_symbols(job, chunk, text->ends[d] - (d ? text->ends[d - 1] : 0));
        WRITE(&job->string.tape, index_t, d);
    }
    seal_tape(&job->string.tape);
    release(job->disk->context, chunk);
}

size_t documents_before(const disk_job_t *job, uint64_t position, bool joined)
{
    size_t low = 0;

    for (size_t high = job->separators; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (job->source->text.ends[middle] + (joined ? middle + 1 : 0) <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void emit_row(disk_job_t *job, index_t position, index_t lcp)
{
    const sxl_sink *sink = job->sink;

    if (job->rows++ >= job->separators &&
        sink->row(sink->user, position - documents_before(job, position, true), lcp))
        abandon(job->disk, SXL_STOPPED);
}

/* The separators' leaves are the root's first children. */
void emit_node(disk_job_t *job, sxl_node node)
{
    node.left -= node.depth ? job->separators : 0;
    node.right -= job->separators;
    if (job->sink->node(job->sink->user, &node))
        abandon(job->disk, SXL_STOPPED);
}

static void work(disk_t *disk, void *argument)
{
    const disk_algorithm_t *algorithm = disk->context->job.backend->user;
    disk_job_t *job = argument;

    job->disk = disk;
    load_source(job);
    algorithm->run(job);
}

sxl_status stream_on_disk(sxl_job *job, const sxl_source *source, const sxl_sink *sink)
{
    return run_on_disk(context_of(job), source->text.length + source->text.documents, work,
                       &(disk_job_t){.source = source, .sink = sink});
}
