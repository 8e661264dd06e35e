/* A construction on disk, between the caller's source and sink. */
#ifndef DISK_JOB_H
#define DISK_JOB_H

#include "disk/tape.h"

/* The text is one string, as in sa/joined.h: document d of a collection is followed by separator
 * d, which is smaller than any symbol. */
typedef struct {
    disk_t *disk;
    const sxl_source *source;
    const sxl_sink *sink;
    reel_t string;
    index_t separators;
    index_t rows; /* emitted so far */
} disk_job_t;

typedef void algorithm_t(disk_job_t *job);

/* A back-end's stream(), sort() and tree(). The descriptor's `user` is its algorithm. */
sxl_status stream_on_disk(sxl_job *job, const sxl_source *source, const sxl_sink *sink)
    WIDE(stream_on_disk);
sxl_status sort_on_disk(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
    WIDE(sort_on_disk);
sxl_status tree_on_disk(sxl_job *job, const sxl_string *string, sxl_tree_arrays *tree)
    WIDE(tree_on_disk);

typedef struct {
    algorithm_t *run;
} disk_algorithm_t;

/* Copies the source to job->string. */
void load_source(disk_job_t *job) WIDE(load_source);

/* The next row of the string's suffix array, and the next inner node of its tree in preorder. */
void emit_row(disk_job_t *job, index_t position, index_t lcp) WIDE(emit_row);
void emit_node(disk_job_t *job, sxl_node node) WIDE(emit_node);

/* How many documents end at or before a position: of the text, or `joined`, of the string. */
size_t documents_before(const disk_job_t *job, uint64_t position, bool joined)
    WIDE(documents_before);

/* The algorithm of back-end dc3-disk. */
void dc3_on_disk(disk_job_t *job) WIDE(dc3_on_disk);

#endif
