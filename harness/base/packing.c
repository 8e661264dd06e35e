/* Compression endings, and packing a file. */
#include "base/output.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <unistd.h>

#include "base/words.h"

static const struct {
    const char *ending, *packing;
} packings[] = {{".gz", "gzip"}, {".bgz", "gzip"}, {".dz", "gzip"},
                {".xz", "xz"},   {".zst", "zstd"}, {".bz2", "bzip2"}};

size_t without_packing(const char *path)
{
    return packing_for(path) ? (size_t)(strrchr(path, '.') - path) : strlen(path);
}

const char *packing_for(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(packings); i++)
        if (ends_with(path, packings[i].ending))
            return packings[i].packing;
    return NULL;
}

bool pack_file(int from, const char *packing, int to)
{
    struct archive *archive = archive_write_new();
    struct archive_entry *entry = archive_entry_new();
    uint8_t chunk[1 << 16];
    ssize_t got = 1;

    if (!archive || !entry)
        die(EXIT_RESOURCE, "out of memory");
    archive_entry_set_filetype(entry, AE_IFREG);
    bool fine = archive_write_add_filter_by_name(archive, packing) == ARCHIVE_OK &&
                archive_write_set_format_raw(archive) == ARCHIVE_OK &&
                archive_write_set_bytes_in_last_block(archive, 1) == ARCHIVE_OK &&
                archive_write_open_fd(archive, to) == ARCHIVE_OK &&
                archive_write_header(archive, entry) == ARCHIVE_OK;
    for (off_t at = 0; fine && (got = pread(from, chunk, sizeof chunk, at)) > 0; at += got)
        fine = archive_write_data(archive, chunk, (size_t)got) == got;
    fine = fine && got == 0 && archive_write_close(archive) == ARCHIVE_OK;
    int error = archive_errno(archive) > 0 ? archive_errno(archive) : EIO;
    archive_write_free(archive);
    archive_entry_free(entry);
    errno = error;
    return fine;
}
