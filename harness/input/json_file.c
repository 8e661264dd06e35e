/* Reading JSON files. */

#include <ctype.h>

#include "base/system.h"
#include "base/words.h"
#include "input/reader.h"

typedef struct {
    reader_t *reader;
    const char *pending; /* the rest of a replacement */
    bool in_string, escaped;
} feeder_t;

/* Google Benchmark writes NaN and Infinity, which JSON lacks. They are read as null. */
static const char *replace_word(reader_t *reader, int first)
{
    char word[16] = {(char)first};

    for (size_t k = 1; k + 1 < sizeof word && isalpha(peek_byte(reader)); k++)
        word[k] = (char)next_byte(reader);
    return in_list("NaN -NaN Infinity -Infinity", word) ? "null" : "?";
}

static size_t feed(void *bytes, size_t room, void *user)
{
    feeder_t *feeder = user;
    size_t count = 0;

    while (count < room && (*feeder->pending || peek_byte(feeder->reader) != EOF)) {
        int byte = *feeder->pending ? *feeder->pending++ : next_byte(feeder->reader);
        int letter = byte == '-' ? peek_byte(feeder->reader) : byte;
        if (!feeder->in_string && (letter == 'N' || letter == 'I')) {
            feeder->pending = replace_word(feeder->reader, byte);
            continue;
        }
        feeder->in_string ^= byte == '"' && !feeder->escaped;
        feeder->escaped = byte == '\\' && !feeder->escaped;
        ((uint8_t *)bytes)[count++] = (uint8_t)byte;
    }
    return count;
}

json_t *load_json(const char *path, problem_t *problem)
{
    reader_t *reader = open_reader(path, machine_memory() / 256, problem);
    json_error_t error;

    if (!reader)
        return NULL;
    json_t *root = json_load_callback(feed, &(feeder_t){reader, .pending = ""}, 0, &error);
    if (!root) /* the end of the file counts as its last line */
        reject_line(reader, (uint64_t)MAX(error.line - (error.column == 0), 1),
                    "not valid JSON: %s", error.text);
    else if (!json_is_object(root))
        reject_line(reader, 1, "the file does not hold a JSON object");
    else if (get_count(json_object_get(root, "context"), "suffixlab_format") > JSON_FORMAT)
        reject_line(
            reader, 1,
            "the file is from a later release of suffixlab, in a format that this one cannot read");
    if (close_reader(reader))
        return root;
    json_decref(root);
    return NULL;
}
