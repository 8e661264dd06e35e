#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/cleanup.h"

static _Noreturn void cannot_write(const char *name)
{
    die(exit_for_errno(errno), "cannot write %s: %s", name, strerror(errno));
}

static char *temporary_name(const char *target)
{
    char *copy = format_text("%s", target);
    char *name = format_text("%s/.suffixlab-%ld-%08x.tmp", dirname(copy), (long)getpid(),
                             XXH32(target, strlen(target), 0));

    free(copy);
    return name;
}

static int open_folder_of(const char *path, int flags)
{
    char *copy = format_text("%s", path);
    int descriptor = open(dirname(copy), flags | O_CLOEXEC, 0666);

    free(copy);
    return descriptor;
}

static int open_unseen(const char *target)
{
    int descriptor = open_folder_of(target, O_TMPFILE | O_RDWR);

    if (descriptor >= 0 || (errno != EOPNOTSUPP && errno != EISDIR))
        return descriptor;
    /* This file system has no nameless files. */
    char *name = temporary_name(target);
    descriptor = open(name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
    if (descriptor >= 0)
        remember_path(name);
    free(name);
    return descriptor;
}

output_t open_output(const char *path)
{
    output_t output = {stdout, "standard output", NULL};
    struct stat old;

    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return output;
    output.name = path;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        output.file = fopen(path, "we");
    } else {
        output.target = exists ? realpath(path, NULL) : format_text("%s", path);
        int descriptor =
            output.target && (!exists || access(path, W_OK) == 0) ? open_unseen(output.target) : -1;
        if (descriptor >= 0 && exists)
            fchmod(descriptor, old.st_mode & 0777);
        output.file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    }
    if (!output.file)
        cannot_write(path);
    return output;
}

void check_output(const output_t *output)
{
    if (ferror_unlocked(output->file))
        die(EXIT_RESOURCE, "cannot write %s: %s", output->name, strerror(errno));
}

/* Syncs the file, names it, renames it over the target, and syncs the folder. */
static void publish(const output_t *output)
{
    int descriptor = fileno(output->file);
    char *name = temporary_name(output->target);
    char *self = format_text("/proc/self/fd/%d", descriptor);
    struct stat state;

    if (fsync(descriptor) != 0 || fstat(descriptor, &state) != 0)
        cannot_write(output->name);
    if (state.st_nlink == 0) {
        unlink(name);
        if (linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0)
            cannot_write(output->name);
    }
    if (rename(name, output->target) != 0) {
        int error = errno;
        unlink(name);
        errno = error;
        cannot_write(output->name);
    }
    int folder = open_folder_of(output->target, O_RDONLY);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    free(name);
    free(self);
}

void close_output(output_t *output)
{
    fflush(output->file);
    check_output(output);
    if (output->target)
        publish(output);
    if (output->file != stdout && fclose(output->file) != 0)
        cannot_write(output->name);
    free(output->target);
}

void check_writable(const char *path)
{
    struct stat state;

    if (stat(path, &state) == 0 && !S_ISREG(state.st_mode) && !S_ISDIR(state.st_mode))
        return; /* opening a pipe would end it for its reader */
    output_t output = open_output(path);
    if (output.file != stdout)
        fclose(output.file);
    if (output.target) {
        char *name = temporary_name(output.target);
        unlink(name);
        free(name);
    }
    free(output.target);
}

void write_file(const char *path, const void *bytes, size_t count)
{
    output_t output = open_output(path);

    if (count)
        fwrite(bytes, 1, count, output.file);
    close_output(&output);
}

void make_folder(const char *path)
{
    char *copy = format_text("%s/", path);

    for (char *slash = strchr(copy + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(copy, 0777) != 0 && errno != EEXIST)
            cannot_write(path);
        *slash = '/';
    }
    if (access(copy, W_OK) != 0)
        cannot_write(path);
    free(copy);
}

void put_number(FILE *file, uint64_t number, char after)
{
    char digits[20];
    size_t count = 0;

    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    while (count)
        putc_unlocked(digits[--count], file);
    putc_unlocked(after, file);
}
