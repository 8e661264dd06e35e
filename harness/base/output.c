#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/inputs.h"
#include "base/system.h"
#include "base/words.h"

static _Noreturn void cannot_write(const char *name)
{
    die(exit_for_errno(errno), "cannot write %s: %s", name, strerror(errno));
}

static char *temporary_name(const char *target)
{
    SCOPED(chars_t) copy = format_text("%s", target);
    return format_text("%s/.suffixlab-%ld-%08x.tmp", dirname(copy), (long)getpid(),
                       XXH32(target, strlen(target), 0));
}

static int open_folder_of(const char *path, int flags)
{
    SCOPED(chars_t) copy = format_text("%s", path);
    return open(dirname(copy), flags | O_CLOEXEC, 0666);
}

static int open_unseen(const char *target)
{
    int descriptor = open_folder_of(target, O_TMPFILE | O_RDWR);

    if (descriptor >= 0 || (errno != EOPNOTSUPP && errno != EISDIR))
        return descriptor;
    /* This file system has no nameless files. */
    SCOPED(chars_t) name = temporary_name(target);
    descriptor = open(name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
    if (descriptor >= 0)
        remember_path(name);
    return descriptor;
}

/* The descriptor that a name in /proc/self/fd or /dev/fd stands for, or -1. */
static int descriptor_named(const char *path)
{
    SCOPED(chars_t) copy = format_text("%s", path);
    SCOPED(chars_t) folder = realpath(dirname(copy), NULL);
    SCOPED(chars_t) own = realpath("/proc/self/fd", NULL);
    uint64_t number;
    bool is_one = folder && own && strcmp(folder, own) == 0 &&
                  parse_size(base_name(path), &number) && number < INT_MAX;

    return is_one ? (int)number : -1;
}

char *follow_links(const char *path)
{
    char *at = format_text("%s", path);
    char link[PATH_MAX];
    ssize_t length;

    for (int steps = 0; descriptor_named(at) < 0 && (length = readlink(at, link, sizeof link)) > 0;
         steps++) {
        if (steps == 40) {
            errno = ELOOP;
            cannot_write(path);
        }
        char *next = *link == '/' ? format_text("%.*s", (int)length, link)
                                  : format_text("%s/%.*s", dirname(at), (int)length, link);
        free(at);
        at = next;
    }
    return at;
}

bool names_descriptor(const char *path)
{
    SCOPED(chars_t) end = follow_links(path);

    return descriptor_named(end) >= 0;
}

/* A descriptor is written where it stands, since opening its file anew would empty that. */
output_t open_output(const char *path)
{
    output_t output = {stdout, .name = "standard output"};
    struct stat old;

    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return output;
    output.name = path;
    SCOPED(chars_t) end = follow_links(path);
    bool exists = stat(end, &old) == 0;
    if (descriptor_named(end) >= 0) {
        output.file = fdopen(fcntl(descriptor_named(end), F_DUPFD_CLOEXEC, 0), "w");
    } else if (exists && !S_ISREG(old.st_mode)) {
        output.file = fopen(path, "we");
    } else {
        output.target = format_text("%s", end);
        output.packing = packing_for(path);
        int descriptor = !exists || access(end, W_OK) == 0 ? open_unseen(end) : -1;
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

/* A file that is a mount point cannot be replaced, so it alone is filled in place. */
static bool copy_over(int descriptor, const char *target)
{
    int to = open(target, O_WRONLY | O_TRUNC | O_CLOEXEC);
    off_t offset = 0;
    ssize_t sent = -1;

    while (to >= 0 && (sent = sendfile(to, descriptor, &offset, 1 << 30)) > 0)
        continue;
    return to >= 0 && close(to) == 0 && sent == 0;
}

/* The plain bytes give way to a second unseen file, with the packed ones. */
static void pack_output(const output_t *output)
{
    SCOPED(chars_t) name = temporary_name(output->target);
    struct stat plain;

    unlink(name);
    int packed = open_unseen(output->target);
    if (packed < 0 || fstat(fileno(output->file), &plain) != 0 ||
        fchmod(packed, plain.st_mode & 0777) != 0 ||
        !pack_file(fileno(output->file), output->packing, packed) ||
        dup3(packed, fileno(output->file), O_CLOEXEC) < 0)
        cannot_write(output->name);
    close(packed);
}

/* Syncs the file, names it, renames it over the target, and syncs the folder. */
static void publish(const output_t *output)
{
    int descriptor = fileno(output->file);
    SCOPED(chars_t) name = temporary_name(output->target);
    SCOPED(chars_t) self = format_text("/proc/self/fd/%d", descriptor);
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
        if (error != EBUSY || !copy_over(descriptor, output->target))
            cannot_write(output->name);
    }
    int folder = open_folder_of(output->target, O_RDONLY);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

void close_output(output_t *output)
{
    fflush(output->file);
    check_output(output);
    if (output->packing)
        pack_output(output);
    if (output->target) {
        check_replacement(output->target, fileno(output->file));
        publish(output);
    }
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
        SCOPED(chars_t) name = temporary_name(output.target);
        unlink(name);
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

bool try_making_folder(const char *path)
{
    SCOPED(chars_t) copy = format_text("%s/", path);

    for (char *slash = strchr(copy + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(copy, 0777) != 0 && errno != EEXIST)
            return false;
        *slash = '/';
    }
    return access(copy, W_OK) == 0;
}

void make_folder(const char *path)
{
    if (!try_making_folder(path))
        cannot_write(path);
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
