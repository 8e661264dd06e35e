/* What the commands that call the library share: its options, the input text and the output. */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "cli/help.h"
#include "input/index_file.h"
#include "input/patterns.h"
#include "suffixlab_plugin.h"

#define TEXT_OPTIONS "format keep-case column separator field "
/* What acts in every command that sorts a text; and the end of the options of all that call the
 * library, which accept the back-ends that they do not use. */
#define SORTING_OPTIONS TEXT_OPTIONS "lcp-backend output seed threads width memory block scratch "
#define UNDERNEATH "| sa lcp-backend rmq lca seed block scratch"

/* A kind of back-end for commands that have none of their own. */
#define NO_KIND ((sxl_kind)-1)

/* The options that all these commands take. Its texts are the command line's. */
typedef struct {
    const char *command;
    words_t operands;
    const char *output;
    reading_t reading;
    words_t breaks;
    bool escapes;
    format_t patterns_format;
} session_options_t;

typedef struct {
    session_options_t asked;
    sxl_options options;
    sxl_error error;
    uint64_t memory; /* for the whole job */
    corpus_t corpus;
    sxl_text text;
    buffer_t breaks;    /* the text's */
    index_file_t saved; /* if the text is a saved index, `corpus` points into this */
    bool reads_little;  /* of the index: a large saved one is then not checked first */
    bool may_stream;    /* a text that does not fit is spooled, not refused */
    bool announced;     /* that the job has gone to disk */
    bool streams;       /* and so is one that does */
    uint64_t streamed;  /* bytes of it that the library has read */
    words_t scratch;    /* at least one folder */
    sxl_disk disk;
    sxl_index *index;
    output_t output;
    FILE *out;
} session_t;

/* `own` is the kind that --backend picks. Mistakes in the options end the program here, before any
 * input is read. */
void start_session(session_t *session, const command_line_t *line, sxl_kind own);

/* Publishes the output and frees all. */
exit_t end_session(session_t *session);

/* The options that commands without a session share. */
unsigned width_option(const command_line_t *line);
uint64_t block_option(const command_line_t *line);
words_t scratch_option(const command_line_t *line);
reading_t reading_options(const command_line_t *line);

/* Reads the first `count` operands as the text, with the symbols of --break-at. The job will need
 * at least `words` indexes for each symbol, so a text too large for that is refused while it is
 * read. */
void load_text(session_t *session, size_t count, double words);

/* An empty list, for patterns in the symbols of the loaded text. */
patterns_t no_patterns_yet(const session_t *session);

/* Sets session->index: the saved one, or one built with these flags. */
void load_index(session_t *session, unsigned flags);

/* Print a document's name as a column, and return where the document starts. */
uint64_t put_document_name(const session_t *session, size_t document);
uint64_t put_document_at(const session_t *session, uint64_t position);

/* For commands that write a text: --format or the ending of -o, else FORMAT_BY_ENDING; and the
 * writing of items of `size` bytes in it. */
format_t output_format(const session_t *session);
void put_items(const session_t *session, const buffer_t *items, unsigned size, format_t format);

/* Takes memory that the command holds out of what the library may use. */
void charge(session_t *session, uint64_t bytes);

/* A buffer of that size, charged. */
void *reserve(session_t *session, buffer_t *buffer, uint64_t bytes);

/* Ends the program if a call of the library failed. */
void must(const session_t *session, sxl_status status);

/* What `sa`, `tree` and `check` do with a text that does not fit in memory. Before the text is
 * loaded: lets the job go to disk if it does not fit, or sends it there, as far as the back-ends
 * that were named allow. `lcp` says whether it needs LCP values. */
void allow_streaming(session_t *session, bool lcp);

/* The session's text as a source for the library. It moves the text out of memory, and leaves the
 * library all of that. */
sxl_source stream_text(session_t *session);

/* What sort of sequence a text is, and notes that name an option where DNA calls for it. */
bool looks_like_protein(const sxl_text *text);

/* Says so if the pattern with this number, the first of a file, is one word with a letter that
 * neither the text nor the patterns after it have. */
void note_title(const session_t *session, const patterns_t *patterns, size_t first,
                const char *path);

/* For a job that compares the text with itself: says so if DNA has gaps that are no breaks. */
void note_gaps(const session_t *session);

/* For a search in the loaded index: says so if DNA is searched for ambiguity codes without --iupac,
 * or without --strand for a pattern that the other strand has. */
void note_unsearched(const session_t *session, const sxl_pattern *patterns, size_t count,
                     const sxl_tolerance *tolerance, unsigned strands);

#endif
