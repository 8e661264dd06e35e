/* The bytes of a file or of standard input, unpacked if need be. */
#ifndef INPUT_STREAM_H
#define INPUT_STREAM_H

#include "base/list.h"
#include "base/output.h"

typedef struct stream stream_t;

typedef enum {
    UNPACK_BY_ENDING,  /* for binary content, where any bytes could be meant as they are */
    UNPACK_BY_CONTENT, /* for text, which never starts like an archive */
} unpacking_t;

/* The path "-" is standard input. Returns NULL on a problem. Later problems go to the same place.
 * `memory` bounds an archive's window (0: no limit). */
stream_t *open_stream(const char *path, unpacking_t unpacking, uint64_t memory, problem_t *problem);
void close_stream(stream_t *stream);

/* Fills `bytes`. Returns fewer only at the end, or on a problem. A cut or damaged archive is one.
 */
size_t read_stream(stream_t *stream, void *bytes, size_t count);

/* How many bytes it will give, if that is known beforehand; else 0. */
uint64_t stream_size(const stream_t *stream);

/* "gzip", "xz", "zstd" or "bzip2" if the bytes start like one, else NULL. */
const char *packing_of(const uint8_t *bytes, size_t count);

#endif
