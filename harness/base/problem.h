/* Errors and notes. Readers of files return a problem; commands end the program with it. */
#ifndef BASE_PROBLEM_H
#define BASE_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include "suffixlab.h"

#define PRINTF(position) __attribute__((format(printf, position, (position) + 1)))

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
/* NOLINTNEXTLINE(bugprone-sizeof-expression): the items may well be pointers */
#define COUNT_OF(array) (sizeof(array) / sizeof(*(array)))

typedef enum {
    EXIT_DONE = 0,
    EXIT_FINDING = 1,
    EXIT_USAGE = 2,
    EXIT_RESOURCE = 3,
} exit_t;

/* A finding weighs most, and then any other trouble. */
static inline exit_t worse_exit(exit_t a, exit_t b)
{
    return a == EXIT_FINDING || !b ? a : b;
}

typedef struct {
    exit_t status; /* EXIT_DONE: no problem so far */
    char message[1024];
} problem_t;

/* Records a problem, unless there already is one: the first is the cause. */
void record_problem(problem_t *problem, exit_t status, const char *format, ...) PRINTF(3);

/* The same as an expression whose value is false. */
#define PROBLEM(...) (record_problem(__VA_ARGS__), false)

/* The exit status for an errno value, or for a status of the library. */
exit_t exit_for_errno(int error);
exit_t exit_for_status(sxl_status status);

/* One line on stderr. */
void note(const char *format, ...) PRINTF(1);
_Noreturn void die(exit_t status, const char *format, ...) PRINTF(2);

/* Ends the program for a mistake in the way that a command was given. */
_Noreturn void bad_usage(const char *command, const char *format, ...) PRINTF(2);

/* Until it is set to NULL, each message starts with this place in a file. */
void speak_of(const char *place);

/* What a long run is doing. A terminal shows one line that is written over, and progress_done
 * clears it; a log gets a line every few seconds. */
void progress(const char *format, ...) PRINTF(1);
void progress_done(void);

/* Ends the program if there is a problem, or if a call of the library failed. */
void insist(const problem_t *problem);
void require(sxl_status status, const sxl_options *options);

/* The type of a local variable that is freed where its block ends. */
#define SCOPED(type) __attribute__((unused, cleanup(end_##type))) type
#define end_buffer_t free_buffer
#define end_words_t free_words
#define end_case_t free_case
#define end_proof_t free_proof
#define end_finder_t close_finder
#define end_failure_t free_failure
#define end_finding_t free_finding
#define end_launch_t free_launch
#define end_plan_t free_plan
#define end_results_t free_results
#define end_subjects_t free_subjects

typedef char *chars_t;

static inline void end_chars_t(void *pointer)
{
    free(*(void **)pointer);
}

/* The same for a pointer to memory for free(). */
#define SCOPED_ARRAY __attribute__((unused, cleanup(end_chars_t)))

/* Zeroed memory and a formatted string, for free(). They end the program when memory is out. */
void *new_array(size_t count, size_t size);
char *format_text(const char *format, ...) PRINTF(1);

#endif
