#include "base/problem.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static bool progress_shown;
static const char *spoken_of;

void speak_of(const char *place)
{
    spoken_of = place;
}

void record_problem(problem_t *problem, exit_t status, const char *format, ...)
{
    va_list arguments;

    if (problem->status)
        return;
    problem->status = status;
    va_start(arguments, format);
    vsnprintf(problem->message, sizeof problem->message, format, arguments);
    va_end(arguments);
}

exit_t exit_for_errno(int error)
{
    bool resource = error == ENOMEM || error == ENOSPC || error == EDQUOT || error == EFBIG ||
                    error == EIO || error == EMFILE || error == ENFILE || error == EAGAIN;

    return resource ? EXIT_RESOURCE : EXIT_USAGE;
}

exit_t exit_for_status(sxl_status status)
{
    if (status == SXL_BACKEND_FAILED)
        return EXIT_FINDING;
    return status == SXL_BAD_INPUT || status == SXL_REFUSED ? EXIT_USAGE : EXIT_RESOURCE;
}

__attribute__((format(printf, 1, 0))) static void say(const char *format, va_list arguments)
{
    char line[4096];

    vsnprintf(line, sizeof line, format, arguments);
    progress_done();
    fprintf(stderr, "suffixlab: %s%s%s\n", spoken_of ? spoken_of : "", spoken_of ? ": " : "", line);
}

void progress(const char *format, ...)
{
    enum {
        LOG_SECONDS = 5,
        COLUMNS = 78
    };
    static time_t logged;
    char line[256];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    logged = logged ? logged : time(NULL);
    if (isatty(STDERR_FILENO)) {
        fprintf(stderr, "\r%.*s\033[K", COLUMNS, line);
        progress_shown = true;
    } else if (time(NULL) - logged >= LOG_SECONDS) {
        fprintf(stderr, "suffixlab: %s\n", line);
        logged = time(NULL);
    }
}

void progress_done(void)
{
    if (progress_shown)
        fputs("\r\033[K", stderr);
    progress_shown = false;
}

void note(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void die(exit_t status, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit((int)status);
}

void insist(const problem_t *problem)
{
    if (problem->status)
        die(problem->status, "%s", problem->message);
}

void require(sxl_status status, const sxl_options *options)
{
    if (status != SXL_OK)
        die(exit_for_status(status), "%s",
            options && options->error ? options->error->message : sxl_status_text(status));
}

void *new_array(size_t count, size_t size)
{
    void *memory = calloc(MAX(count, 1), size);

    if (!memory)
        die(EXIT_RESOURCE, "out of memory: could not get %.1f MiB",
            (double)count * (double)size / 0x1p20);
    return memory;
}

char *format_text(const char *format, ...)
{
    va_list arguments;
    char *text;

    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        die(EXIT_RESOURCE, "out of memory");
    return text;
}

void bad_usage(const char *command, const char *format, ...)
{
    char text[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    die(EXIT_USAGE, "%s: %s; see suffixlab %s --help", command, text, command);
}
