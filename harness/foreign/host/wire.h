/*
 * What a worker and a process that serves foreign code say to each other. A script's adapter and a
 * host are started alike, and both speak the protocol of docs/adapters.md. A host has further
 * operations, whose arguments lie in shared memory: a call_t, and after it the arrays.
 */
#ifndef FOREIGN_HOST_WIRE_H
#define FOREIGN_HOST_WIRE_H

#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/system.h"
#include "case/fault.h"
#include "foreign/host/exports.h"
#include "suffixlab_plugin.h"

/* Environment variables: the threads that the code is to use, and where in AFL++'s map its
 * FOREIGN_EDGES start. */
#define THREADS_VARIABLE "SUFFIXLAB_THREADS"
#define EDGES_VARIABLE "SUFFIXLAB_EDGES"

/* If it is set, whatever builds or loads code appends the absolute path of each file that went in
 * to the file that it names, one on a line. */
#define FILES_VARIABLE "SUFFIXLAB_FILES"

enum {
    FOREIGN_EDGES = 1 << 13
};

typedef enum {
    CALL = 1,
    ASK = 2,
    /* A descriptor's functions. */
    DO_SORT,
    DO_TREE,
    DO_LCP,
    DO_STREAM,
    DO_BUILD,
    DO_QUERY,
    DO_AFFORD,
    DO_PREPARE,
    DO_SEARCH,
    DO_LOCATE,
    DO_MATCH,
    DO_DESTROY,
    DO_FUNCTION,  /* by a job's form */
    DO_CONSTRUCT, /* the same, where that builds a structure */
    FIND_SYMBOL,
    /* For Valgrind's tools. */
    ZERO_COUNTS,
    DUMP_COUNTS, /* its number says whether a child process is still running */
    FIND_LEAKS,
} operation_t;

static inline bool builds_structure(operation_t operation)
{
    return operation == DO_BUILD || operation == DO_PREPARE || operation == DO_CONSTRUCT;
}

typedef struct {
    uint64_t operation, flags, sizes[2];
} request_head_t;

typedef enum {
    DONE,
    RAISED,
    RECURSED,
    NO_MEMORY,
    NOT_NUMBERS,
    CANNOT_LOAD,
    CONVICTED, /* by a host's guards; the payload is a conviction_t */
    DIED,      /* nobody sends this */
} reply_status_t;

enum {
    STARTED_THREADS = 1 << 8 /* may be added to a status */
};

typedef struct {
    uint64_t status, wall, cpu, size;
} reply_head_t;

typedef struct {
    cause_t cause;
    char subject[96], detail[256];
} conviction_t;

/* The flags of a request. */
enum {
    WITH_STRINGS = 1 << 0,
    WITH_WARMING = 1 << 1,
    WITH_NUMBERS = 1 << 2 /* for symbols */,
    WITH_USED_OUTPUTS = 1 << 3, /* cell i of an array to fill starts as n - 1 - i */
    WITH_COMPANY = 1 << 4 /* what is built stays alive, but the structure before it is asked */
};

/* A host's first reply holds this, and then a described_t for each descriptor or overload. */
typedef struct {
    _Alignas(uint64_t) bool is_peer; /* a library that is known by its symbols */
    bool threaded;
} greeting_t;

typedef struct {
    sxl_backend backend; /* its pointers say only whether they are set */
    char name[96], time[96], space[96];
    facts_t facts; /* of a function */
} described_t;

/* The arrays of a descriptor's functions. A job's function has its slots in their place. */
typedef enum {
    TEXT,
    ENDS,
    BREAKS_IN_TEXT,
    ROWS,
    LENGTHS,
    DIRECTORY,
    VALUES,
    QUERIES, /* pairs, or the symbols of patterns */
    PATTERN_ENDS,
    ANSWERS,
    ARRAY_COUNT
} array_role_t;

_Static_assert((int)SLOT_WORK < PATTERN_ENDS, "a slot's array is not taken for the patterns' ends");

/* What the code does with an array. The first two are inputs, and the next three are given back. */
typedef enum {
    READ,
    CHANGED,
    FILLED,  /* with positions or lengths, so poison that is left is an unwritten cell */
    SPELLED, /* filled with symbols, of which any may look like poison */
    COUNTED, /* filled as far as the result says */
    SCRATCH,
    FIELD, /* of rows */
    LINK_FIELD,
} array_use_t;

typedef enum {
    NONZERO_FAILS,
    NEGATIVE_FAILS,
    ANY_NUMBER,
    CELL_COUNT,
    ROW_COUNT,
} result_use_t;

typedef struct {
    uint64_t offset; /* in the shared memory; 0: there is no such array */
    uint64_t bytes;
    uint64_t zeros;     /* readable bytes after an input */
    unsigned cell_size; /* of an output; 0 for an input */
    array_use_t use;
    bool last_optional; /* its last cell need not be written */
    char name[27];
} array_t;

/* The structs of the plugin interface hold only their numbers here. */
typedef struct {
    uint64_t shared_bytes;
    bool guarded, timed;
    bool are_zeroed, are_used; /* the outputs, as in memory_state_t */
    unsigned backend, threads;
    uint64_t seed;
    uint64_t structure; /* given by an operation that builds one */
    uint64_t count, batch;
    uint64_t repeats; /* of a call that builds nothing; the reply has their mean time */
    sxl_arrays index; /* its text serves every call that has one */
    uint64_t alphabet;
    sxl_value_type value_type;
    sxl_tolerance tolerance;
    unsigned sink_flags;
    bool wants_nodes;
    char symbol[40];                     /* of a peer's entry point, or "" */
    long long arguments[MOST_ARGUMENTS]; /* of a function */
    uint8_t array_of[MOST_ARGUMENTS];    /* if not 0, the argument is the array before this place */
    result_use_t result_is;
    array_t arrays[ARRAY_COUNT];

    sxl_status status;
    char reason[256]; /* given to job->fail */
    int64_t number;
    uint64_t peak_bytes, kept_bytes; /* of job->allocate */
    bool threaded;
} call_t;

/* One who waits in read() is also woken, in vain, when the other side takes what it has sent. */
static inline void await_message(int socket)
{
    syscall(SYS_ppoll, &(struct pollfd){socket, POLLIN, 0}, 1, NULL, NULL, 0);
}

/* Copies to or from shared memory, which is one of the two. Its pages leave this process as they
 * are passed, so that they do not count towards its peak. */
static inline void move_shared(void *to, const void *from, size_t bytes, const void *shared)
{
    enum {
        STEP = 1 << 18,
        ALIGNMENT = 1 << 16 /* of any page */
    };

    for (size_t done = 0; done < bytes; done += STEP) {
        const uint8_t *start = (const uint8_t *)shared + done;
        memcpy((uint8_t *)to + done, (const uint8_t *)from + done, MIN(bytes - done, (size_t)STEP));
        if (done > 0 && bytes - done >= STEP)
            madvise((void *)(start - (uintptr_t)start % ALIGNMENT), STEP, MADV_DONTNEED);
    }
}

#endif
