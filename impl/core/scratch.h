/* Scratch files. The harness uses this too, so it is inline and exports no symbol. */
#ifndef CORE_SCRATCH_H
#define CORE_SCRATCH_H

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MOST_FOLDERS = 16 /* over which a file is striped */
};

static inline const char *usual_scratch_folder(void)
{
    const char *named = getenv("TMPDIR");

    return named && *named ? named : "/tmp";
}

/* A file in the folder that has no name, and so goes when it is closed; or -1, with errno set. */
static inline int open_nameless(const char *folder)
{
    int descriptor = open(folder, O_TMPFILE | O_RDWR | O_EXCL | O_CLOEXEC, 0600);
    char path[PATH_MAX];

    if (descriptor >= 0 || (errno != EOPNOTSUPP && errno != EISDIR))
        return descriptor;
    snprintf(path, sizeof path, "%s/suffixlab-XXXXXX", folder);
    descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    return descriptor;
}

/* The same as a stream for writing and reading; or NULL, with errno set. */
static inline FILE *open_nameless_stream(const char *folder)
{
    int descriptor = open_nameless(folder);

    return descriptor < 0 ? NULL : fdopen(descriptor, "w+");
}

#endif
