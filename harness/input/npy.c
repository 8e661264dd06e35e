/* NumPy's files of integers, of any size and byte order, in one or two dimensions. */
#include "input/numbers.h"

#include <inttypes.h>
#include <sys/stat.h>

#define REJECT(reader, format, ...)                                                                \
    PROBLEM((reader)->problem, EXIT_USAGE, "%s: " format, (reader)->name, __VA_ARGS__)

static bool take_number(reader_t *reader, unsigned size, bool big_endian, uint64_t *number)
{
    *number = 0;
    for (unsigned k = 0; k < size; k++) {
        int byte = next_byte(reader);
        if (byte == EOF)
            return REJECT(reader, "%s", "the NumPy file is cut short");
        *number |= (uint64_t)byte << 8 * (big_endian ? size - 1 - k : k);
    }
    return true;
}

/* What follows a key of the header's dictionary and its colon, or "". */
static const char *value_of(const char *header, const char *key)
{
    const char *at = strstr(header, key);

    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": (") : "";
}

static bool read_shape(reader_t *reader, const char *header, npy_t *npy)
{
    uint64_t sides[3] = {1, 1, 1};
    const char *at = value_of(header, "shape");
    char *end;

    for (size_t k = 0; k < COUNT_OF(sides) && *at >= '0' && *at <= '9';
         k++, at = end + strspn(end, "L, "))
        sides[k] = strtoull(at, &end, 10);
    npy->columns = MAX(sides[1], 1);
    if (*at != ')' || sides[2] != 1 || __builtin_mul_overflow(sides[0], sides[1], &npy->count))
        return REJECT(reader, "%s", "the array's shape is not of one or two dimensions");
    if (*value_of(header, "fortran_order") == 'T' && sides[0] > 1 && sides[1] > 1)
        return REJECT(reader, "%s",
                      "the array is saved column by column; save numpy.ascontiguousarray of it");
    return true;
}

bool read_npy_header(reader_t *reader, npy_t *npy)
{
    char header[1024] = "";
    uint64_t start, length, byte;

    reader->wants_npy = true;
    if (!take_number(reader, 8, false, &start) ||
        !take_number(reader, (start >> 48 & 255) < 2 ? 2 : 4, false, &length))
        return false;
    for (size_t k = 0; k < length; k++) {
        if (!take_number(reader, 1, false, &byte))
            return false;
        header[MIN(k, sizeof header - 2)] = (char)byte;
    }
    const char *type = value_of(header, "descr");
    if (strlen(type) < 4 || !strchr("<>|", type[0]) || !strchr("iu", type[1]) ||
        !strchr("1248", type[2]) || !strchr("'\"", type[3]))
        return REJECT(reader, "%s", "the array is not of integers; save it after astype('int64')");
    *npy = (npy_t){(unsigned)(type[2] - '0'), type[1] == 'i', .big_endian = type[0] == '>'};
    return read_shape(reader, header, npy);
}

bool next_in_npy(reader_t *reader, npy_t *npy, int64_t *value)
{
    uint64_t number;

    if (npy->taken == npy->count)
        return peek_byte(reader) != EOF &&
               REJECT(reader, "more bytes follow the array's %" PRIu64 " numbers", npy->count);
    if (!take_number(reader, npy->size, npy->big_endian, &number))
        return false;
    uint64_t sign = npy->is_signed && npy->size ? (uint64_t)1 << (8 * npy->size - 1) : 0;
    *value = (int64_t)((number ^ sign) - sign);
    npy->taken++;
    return npy->is_signed || *value >= 0 || REJECT(reader, "%" PRIu64 " is above 2^63 - 1", number);
}

bool is_npy_file(const char *path)
{
    struct stat state;
    FILE *file = stat(path, &state) == 0 && S_ISREG(state.st_mode) ? fopen(path, "re") : NULL;
    uint8_t start[8];
    bool found = file && starts_like_npy(start, fread(start, 1, sizeof start, file));

    if (file)
        fclose(file);
    return found;
}
