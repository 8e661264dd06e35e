/* What the commands that call the library share: its options, the input text and the output. */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "cli/command.h"
#include "input/corpus.h"
#include "suffixlab_plugin.h"

#define TEXT_OPTIONS "format keep-case "
#define UNDERNEATH "sa lcp-backend rmq lca seed "

/* A kind of back-end for commands that have none of their own. */
#define NO_KIND ((sxl_kind)-1)

typedef struct {
    const call_t *call;
    sxl_options options;
    sxl_error error;
    uint64_t memory; /* for the whole job */
    corpus_t corpus;
    sxl_text text;
    sxl_index *index;
    output_t output;
    FILE *out;
} session_t;

/* `own` is the kind that --backend picks. Mistakes in the options end the program here, before any
 * input is read. */
void start_session(session_t *session, const call_t *call, sxl_kind own);

/* Publishes the output and frees all. */
exit_t end_session(session_t *session);

/* --memory, or the machine's; and the other options that commands without a session share. */
uint64_t memory_option(const call_t *call);
unsigned width_option(const call_t *call);
reading_t reading_options(const call_t *call, double cost);

/* Reads the first `count` operands as the text. The job will need at least `words` indexes for each
 * symbol, so a text too large for that is refused while it is read. */
void load_text(session_t *session, size_t count, double words);

/* The same, and builds session->index with these flags. */
void load_index(session_t *session, size_t count, double words, unsigned flags);

/* Takes memory that the command holds out of what the library may use. */
void charge(session_t *session, uint64_t bytes);

/* A buffer of that size, charged. */
void *reserve(session_t *session, buffer_t *buffer, uint64_t bytes);

/* Ends the program if a call of the library failed. */
void must(const session_t *session, sxl_status status);

#endif
