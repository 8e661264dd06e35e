#include "mpi/files.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/problem.h"
#include "base/system.h"

/* Rows that are converted and written at once. */
enum {
    CHUNK = 1 << 17
};

static void must_do(int result, exit_t status, const char *action, const char *path)
{
    char reason[MPI_MAX_ERROR_STRING];
    int length;

    if (result == MPI_SUCCESS)
        return;
    MPI_Error_string(result, reason, &length);
    die(status, "sa: cannot %s %s: %s", action, path, reason);
}

static void must_move(int result, const MPI_Status *state, int bytes, const char *action,
                      const char *path)
{
    int moved = 0;

    must_do(result, EXIT_RESOURCE, action, path);
    MPI_Get_count(state, MPI_BYTE, &moved);
    if (moved != bytes)
        die(EXIT_RESOURCE, "sa: cannot %s %s: only %d of %d bytes went through", action, path,
            moved, bytes);
}

/* Open MPI aborts on a path of over 245 bytes and fails on one of a single letter, so it gets the
 * name of a descriptor. That name is this rank's alone; no access here is collective. */
static MPI_File open_alone(const char *name, bool writing, const char *path)
{
    exit_t status = writing ? EXIT_RESOURCE : EXIT_USAGE;
    const char *action = writing ? "write" : "open";
    int descriptor = open(name, O_CLOEXEC | (writing ? O_WRONLY | O_CREAT : O_RDONLY), 0666);
    char alias[32];
    MPI_File file;

    if (descriptor < 0)
        die(status, "sa: cannot %s %s: %s", action, path, strerror(errno));
    snprintf(alias, sizeof alias, "/proc/self/fd/%d", descriptor);
    must_do(MPI_File_open(MPI_COMM_SELF, alias, writing ? MPI_MODE_WRONLY : MPI_MODE_RDONLY,
                          MPI_INFO_NULL, &file),
            status, action, path);
    close(descriptor);
    return file;
}

uint8_t *read_slice(team_t *team, const char *path, uint64_t *n)
{
    MPI_Offset size;
    MPI_Status state;
    MPI_File file = open_alone(path, false, path);

    must_do(MPI_File_get_size(file, &size), EXIT_USAGE, "measure", path);
    *n = (uint64_t)size;
    slice_t slice = own_slice(team, *n);
    size_t count = MIN(slice.count + 2, *n - slice.from);
    uint8_t *bytes = allocate(team->context, count, 1);
    if (!bytes)
        die(EXIT_RESOURCE, "sa: rank %zu: %s", team->rank, team->context->options.error->message);
    for (size_t done = 0; done < count; done += team->longest_message) {
        int some = (int)MIN(count - done, team->longest_message);
        must_move(MPI_File_read_at(file, (MPI_Offset)slice.from + (MPI_Offset)done, bytes + done,
                                   some, MPI_BYTE, &state),
                  &state, some, "read", path);
    }
    must_do(MPI_File_close(&file), EXIT_RESOURCE, "close", path);
    return bytes;
}

/* Ranks on several machines cannot share a nameless file. Each removes this one if it is stopped.
 */
static void share_temporary_name(const team_t *team, const char *target, char name[PATH_MAX])
{
    if (team->rank == 0) {
        SCOPED(chars_t) copy = format_text("%s", target);
        snprintf(name, PATH_MAX, "%s/.suffixlab-mpi-%ld.tmp", dirname(copy), (long)getpid());
        unlink(name);
    }
    MPI_Bcast(name, PATH_MAX, MPI_CHAR, 0, team->world);
    remember_path(name);
    MPI_Barrier(team->world);
}

static void publish(const char *name, const char *target)
{
    struct stat old;

    if (stat(target, &old) == 0)
        chmod(name, old.st_mode & 0777);
    if (rename(name, target) != 0)
        die(EXIT_RESOURCE, "sa: cannot write %s: %s", target, strerror(errno));
}

void write_rows(team_t *team, const char *path, rows_t rows, unsigned from_width, unsigned width)
{
    SCOPED(chars_t) resolved = realpath(path, NULL);
    const char *target = resolved ? resolved : path;
    SCOPED_ARRAY void *chunk = new_array(CHUNK, width / 8);
    uint64_t total;
    uint64_t first = sum_before(team, rows.count, &total);
    char name[PATH_MAX] = "";
    MPI_Status state;

    share_temporary_name(team, target, name);
    MPI_File file = open_alone(name, true, path);
    for (size_t done = 0; done < rows.count; done += CHUNK) {
        size_t count = MIN(rows.count - done, (size_t)CHUNK);
        int bytes = (int)(count * width / 8);
        for (size_t k = 0; k < count; k++)
            store_entry(chunk, width, k, load_entry(rows.positions, from_width, done + k));
        must_move(MPI_File_write_at(file, (MPI_Offset)((first + done) * width / 8), chunk, bytes,
                                    MPI_BYTE, &state),
                  &state, bytes, "write", path);
    }
    must_do(MPI_File_sync(file), EXIT_RESOURCE, "write", path);
    must_do(MPI_File_close(&file), EXIT_RESOURCE, "write", path);
    MPI_Barrier(team->world);
    if (team->rank == 0)
        publish(name, target);
    MPI_Barrier(team->world); /* a rank that ends removes the temporary name */
}
