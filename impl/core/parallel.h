/*
 * Work is cut into a fixed number of parts, and OpenMP hands out the parts. Nothing depends on a
 * thread's number, so any team gives the same result, down to one thread or no OpenMP at all.
 */
#ifndef CORE_PARALLEL_H
#define CORE_PARALLEL_H

#include "core/base.h"

#ifdef _OPENMP
#define PRAGMA(...) _Pragma(#__VA_ARGS__)
#define OMP(...) PRAGMA(omp __VA_ARGS__)
#else
#define OMP(...)
#endif

/* Put before `for (part = 0; part < parts; part++)`. */
#define PARALLEL_FOR(parts) OMP(parallel for schedule(static, 1) num_threads(parts) if ((parts) > 1))

/* The same loop around a statement, for code that short inputs run too. One part runs without
 * OpenMP, where even a team of one costs an allocation and a system call. */
/* NOLINTBEGIN(bugprone-macro-parentheses): OpenMP wants the plain name */
#define IN_PARTS(part, parts, ...)                                                                 \
    do {                                                                                           \
        if ((parts) > 1) {                                                                         \
            PARALLEL_FOR(parts)                                                                    \
            for (unsigned part = 0; part < (parts); part++)                                        \
                __VA_ARGS__;                                                                       \
        } else {                                                                                   \
            const unsigned part = 0;                                                               \
            __VA_ARGS__;                                                                           \
        }                                                                                          \
    } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Bounds the arrays that hold a value for each part. */
enum {
    MAX_PARTS = 64
};

/* A part below this many items does not pay for waking a thread. */
enum {
    PART_GRAIN = TUNED(1 << 14, 8)
};

typedef struct {
    size_t from, to;
} span_t;

/* How many threads a call gets that asks for so many, or with 0 for OpenMP's default. */
unsigned thread_count(unsigned wanted);

static inline unsigned parts_for(unsigned threads, size_t items)
{
    size_t parts = MIN(items / PART_GRAIN, (size_t)MIN(threads, (unsigned)MAX_PARTS));

    return parts ? (unsigned)parts : 1;
}

/* How many threads to start for some tasks that are each worth one. */
static inline unsigned team_for(unsigned threads, size_t tasks)
{
    return (unsigned)MAX(MIN(tasks, threads), 1);
}

static inline span_t part_of(size_t items, unsigned part, unsigned parts)
{
    if (parts <= 1)
        return (span_t){0, items};
    size_t size = items / parts;
    size_t longer = items % parts;
    size_t from = size * part + MIN(part, longer);

    return (span_t){from, from + size + (part < longer)};
}

/* Runs the statement that follows on threads, once for each `span` of the items, numbered `part`.
 */
/* NOLINTBEGIN(bugprone-macro-parentheses): OpenMP wants the plain name */
#define FOR_SPANS(part, span, items, parts)                                                        \
    PARALLEL_FOR(parts)                                                                            \
    for (unsigned part = 0; part < (parts); part++)                                                \
        for (span_t span = part_of(items, part, parts), *once_ = &(span); once_; once_ = NULL)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Turns counts into starting offsets, and returns the total. */
static inline size_t counts_to_offsets(size_t *counts, size_t length)
{
    size_t total = 0;

    for (size_t i = 0; i < length; i++) {
        size_t count = counts[i];
        counts[i] = total;
        total += count;
    }
    return total;
}

#endif
