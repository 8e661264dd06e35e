#include "input/stream.h"

#include <archive.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "base/inputs.h"
#include "base/words.h"

enum {
    CHUNK = 1 << 16
};

/* gzip goes through zlib, because libarchive does not check its CRC; zstd through its own library,
 * because libarchive takes no long window; the rest through libarchive. */
struct stream {
    const char *name;
    problem_t *problem;
    int descriptor;
    uint64_t size;
    uint8_t chunk[CHUNK]; /* as read from the file */
    size_t at, filled;
    uint64_t consumed;
    const char *packing;
    struct archive *archive;
    z_stream gzip;
    gz_header header; /* of the member being read */
    uint8_t extra[2]; /* the start of its extra field */
    bool unfinished;  /* the last member was bgzip's, and not the empty one that ends its files */
    ZSTD_DStream *zstd;
    bool in_member; /* a member or frame has started and not ended */
    bool ended;
};

const char *packing_of(const uint8_t *bytes, size_t count)
{
    if (count >= 3 && memcmp(bytes, "\x1f\x8b\x08", 3) == 0)
        return "gzip";
    if (count >= 6 && memcmp(bytes,
                             "\xfd"
                             "7zXZ",
                             6) == 0)
        return "xz";
    if (count >= 4 &&
        (memcmp(bytes, "\x28\xb5\x2f\xfd", 4) == 0 ||
         (bytes[0] >> 4 == 5 && memcmp(bytes + 1, "\x2a\x4d\x18", 3) == 0))) /* a skippable frame */
        return "zstd";
    if (count >= 10 && memcmp(bytes, "BZh", 3) == 0 &&
        (memcmp(bytes + 4, "1AY&SY", 6) == 0 ||
         memcmp(bytes + 4, "\x17\x72\x45\x38\x50\x90", 6) == 0))
        return "bzip2";
    return NULL;
}

static size_t read_file(stream_t *stream, uint8_t *bytes, size_t count)
{
    size_t done = 0;

    while (done < count) {
        ssize_t got = read(stream->descriptor, bytes + done, count - done);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            record_problem(stream->problem, exit_for_errno(errno), "cannot read %s: %s",
                           stream->name, strerror(errno));
        if (got <= 0)
            break;
        done += (size_t)got;
    }
    stream->consumed += done;
    return done;
}

/* Whether the chunk has unread bytes, after reading the next if it had none. */
static bool refill(stream_t *stream)
{
    if (stream->at == stream->filled) {
        stream->at = 0;
        stream->filled = read_file(stream, stream->chunk, CHUNK);
    }
    return stream->at < stream->filled;
}

static void damaged(stream_t *stream, const char *cause)
{

    record_problem(stream->problem, EXIT_USAGE, "%s: the %s archive is cut short or damaged (%s)",
                   stream->name, stream->packing, cause ? cause : "invalid data");
    stream->ended = true;
}

static size_t read_plain(stream_t *stream, uint8_t *bytes, size_t count)
{
    size_t held = MIN(count, stream->filled - stream->at);

    memcpy(bytes, stream->chunk + stream->at, held);
    stream->at += held;
    size_t got = held + read_file(stream, bytes + held, count - held);
    stream->ended = got < count;
    return got;
}

static void watch_header(stream_t *stream)
{
    memset(stream->extra, 0, sizeof stream->extra);
    stream->header = (gz_header){.extra = stream->extra, .extra_max = sizeof stream->extra};
    inflateGetHeader(&stream->gzip, &stream->header);
}

static size_t read_gzip(stream_t *stream, uint8_t *bytes, size_t count)
{
    z_stream *gzip = &stream->gzip;
    bool more = refill(stream);

    /* Tapes and tar pad a file with zeros after its last member. */
    while (more && !stream->in_member && stream->chunk[stream->at] == 0) {
        stream->at++;
        more = refill(stream);
    }
    if (!more && !stream->in_member) {
        if (stream->unfinished)
            damaged(stream, "bgzip's end marker is missing");
        stream->ended = true;
        return 0;
    }
    gzip->next_in = stream->chunk + stream->at;
    gzip->avail_in = (uInt)(stream->filled - stream->at);
    gzip->next_out = bytes;
    gzip->avail_out = (uInt)MIN(count, (size_t)1 << 30);
    int result = inflate(gzip, Z_NO_FLUSH);
    stream->at = stream->filled - gzip->avail_in;
    stream->in_member = result != Z_STREAM_END;
    if (result == Z_STREAM_END) {
        stream->unfinished = gzip->total_out > 0 && memcmp(stream->extra, "BC", 2) == 0;
        inflateReset(gzip);
        watch_header(stream);
    } else if (result != Z_OK) {
        damaged(stream, more ? gzip->msg : "it ends inside a member");
    }
    return (size_t)(gzip->next_out - bytes);
}

static size_t read_zstd(stream_t *stream, uint8_t *bytes, size_t count)
{
    bool more = refill(stream);
    ZSTD_inBuffer in = {stream->chunk, stream->filled, stream->at};
    ZSTD_outBuffer out = {bytes, count, 0};

    if (!more && !stream->in_member) {
        stream->ended = true;
        return 0;
    }
    size_t result = ZSTD_decompressStream(stream->zstd, &out, &in);
    ZSTD_ErrorCode error = ZSTD_getErrorCode(result);
    stream->at = in.pos;
    stream->in_member = result != 0;
    if (error == ZSTD_error_frameParameter_windowTooLarge ||
        error == ZSTD_error_memory_allocation) {
        record_problem(stream->problem, EXIT_RESOURCE,
                       "%s: it was packed with a window that is larger than the memory that this "
                       "job may use; raise --memory, or unpack it first",
                       stream->name);
        stream->ended = true;
    } else if (error || (!more && result && out.pos == 0)) {
        damaged(stream, error ? ZSTD_getErrorName(result) : "it ends inside a frame");
    }
    return out.pos;
}

/* zstd's own default window is allowed whatever the memory. */
static void start_zstd(stream_t *stream, uint64_t memory)
{
    int window = 27;

    while (window < ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound &&
           (!memory || memory >> (window + 1)))
        window++;
    stream->zstd = ZSTD_createDStream();
    if (!stream->zstd)
        die(EXIT_RESOURCE, "out of memory");
    ZSTD_DCtx_setParameter(stream->zstd, ZSTD_d_windowLogMax, window);
}

static la_ssize_t feed_archive(struct archive *archive, void *state, const void **bytes)
{
    stream_t *stream = state;

    (void)archive;
    refill(stream);
    *bytes = stream->chunk;
    stream->at = stream->filled;
    return (la_ssize_t)stream->filled;
}

/* libarchive takes a following stream that is cut in its header for the end, so count the bytes. */
static void end_archive(stream_t *stream)
{
    if ((uint64_t)archive_filter_bytes(stream->archive, -1) != stream->consumed || refill(stream))
        damaged(stream, "bytes are left over at its end");
    stream->ended = true;
}

static size_t read_archive(stream_t *stream, uint8_t *bytes, size_t count)
{
    la_ssize_t got = archive_read_data(stream->archive, bytes, count);

    if (got < 0)
        damaged(stream, archive_error_string(stream->archive));
    if (got == 0)
        end_archive(stream);
    return got > 0 ? (size_t)got : 0;
}

static void start_unpacking(stream_t *stream, uint64_t memory)
{
    struct archive_entry *entry;

    stream->size = 0;
    if (strcmp(stream->packing, "gzip") == 0) {

        if (inflateInit2(&stream->gzip, 16 + MAX_WBITS) != Z_OK)
            die(EXIT_RESOURCE, "out of memory");
        watch_header(stream);
        return;
    }
    if (strcmp(stream->packing, "zstd") == 0) {
        start_zstd(stream, memory);
        return;
    }
    stream->archive = archive_read_new();
    if (!stream->archive)
        die(EXIT_RESOURCE, "out of memory");
    /* Named, not guessed: libarchive would go on to unpack an archive within the archive. */
    int filter = *stream->packing == 'x' ? ARCHIVE_FILTER_XZ : ARCHIVE_FILTER_BZIP2;
    archive_read_append_filter(stream->archive, filter);
    archive_read_support_format_raw(stream->archive);
    archive_read_support_format_empty(stream->archive);
    int result = archive_read_open(stream->archive, stream, NULL, feed_archive, NULL);
    /* Data that fail at once pass for empty, but leave their error. */
    if (archive_error_string(stream->archive))
        result = ARCHIVE_FATAL;
    if (result == ARCHIVE_OK)
        result = archive_read_next_header(stream->archive, &entry);
    if (result != ARCHIVE_OK && result != ARCHIVE_EOF)
        damaged(stream, archive_error_string(stream->archive));
    else if (result == ARCHIVE_EOF)
        end_archive(stream);
}

stream_t *open_stream(const char *path, unpacking_t unpacking, uint64_t memory, problem_t *problem)
{
    bool standard = strcmp(path, "-") == 0;
    bool named_packed = without_packing(path) < strlen(path);
    int descriptor = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat state;

    if (descriptor < 0) {
        record_problem(problem, exit_for_errno(errno), "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    check_reading(descriptor, path);
    stream_t *stream = new_array(1, sizeof *stream);
    stream->name = standard ? "standard input" : path;
    stream->problem = problem;
    stream->descriptor = descriptor;
    if (fstat(descriptor, &state) == 0 && S_ISREG(state.st_mode))
        stream->size = (uint64_t)state.st_size;
    refill(stream);
    if (named_packed || unpacking == UNPACK_BY_CONTENT)
        stream->packing = packing_of(stream->chunk, stream->filled);
    if (stream->packing)
        start_unpacking(stream, memory);
    else if (named_packed)
        record_problem(problem, EXIT_USAGE,
                       "%s: named like an archive, but it is cut short or not gzip, xz, zstd or "
                       "bzip2; if it is already unpacked, rename it",
                       path);
    if (!problem->status)
        return stream;
    close_stream(stream);
    return NULL;
}

void close_stream(stream_t *stream)
{
    if (stream->archive)
        archive_read_free(stream->archive);
    else if (stream->zstd)
        ZSTD_freeDStream(stream->zstd);
    else if (stream->packing)
        inflateEnd(&stream->gzip);
    close(stream->descriptor);
    free(stream);
}

size_t read_stream(stream_t *stream, void *bytes, size_t count)
{
    size_t done = 0;

    while (done < count && !stream->ended) {
        uint8_t *rest = (uint8_t *)bytes + done;
        if (stream->archive)
            done += read_archive(stream, rest, count - done);
        else if (stream->zstd)
            done += read_zstd(stream, rest, count - done);
        else
            done += (stream->packing ? read_gzip : read_plain)(stream, rest, count - done);
    }
    return done;
}

uint64_t stream_size(const stream_t *stream)
{
    return stream->size;
}
