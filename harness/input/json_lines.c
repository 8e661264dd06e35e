/* JSON Lines. One field of each line is a document, named by the line's number. */
#include <jansson.h>

#include "input/loader.h"

static json_t *load_line(const buffer_t *line, const char *stand_in, json_error_t *error)
{
    SCOPED(buffer_t) repaired = {0};

    if (stand_in)
        repair_json(line, stand_in, &repaired);
    return json_loadb((const char *)(stand_in ? &repaired : line)->data,
                      (stand_in ? &repaired : line)->size, JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL,
                      error);
}

/* A line that needs repair is repaired in two ways, which shows whether that changes the text. */
static void add_line(const loader_t *loader, reader_t *reader, uint64_t number,
                     const buffer_t *line)
{
    json_error_t error;
    json_auto_t *root = load_line(line, NULL, &error);
    json_auto_t *other = root ? NULL : load_line(line, "!", &error);

    if (other)
        root = load_line(line, "?", &error);
    const json_t *text = json_object_get(root, loader->reading->field);

    if (!root) {
        reject_line(reader, number, "this line is not JSON: %s", error.text);
    } else if (!json_is_string(text)) {
        reject_line(reader, number, "this line has no field '%s' that holds a string",
                    loader->reading->field);
    } else if (other && !json_equal(text, json_object_get(other, loader->reading->field))) {
        reject_line(
            reader, number,
            "the field '%s' has half a surrogate pair or a bare zero byte, which is no text",
            loader->reading->field);
    } else if (has_room_for(loader, json_string_length(text))) {
        append_bytes(&loader->corpus->symbols, json_string_value(text), json_string_length(text));
        name_line(loader, number);
        end_document(loader->corpus);
    }
}

void parse_json_lines(const loader_t *loader, reader_t *reader)
{
    SCOPED(buffer_t) line = {0};

    if (!loader->reading->field)
        reject_line(reader, 1, "JSON Lines need --field NAME");
    while (peek_byte(reader) != EOF && !loader->problem->status) {
        uint64_t number = reader->line;
        if (read_line(loader, reader, &line) && strspn(buffer_text(&line), " \t") < line.size)
            add_line(loader, reader, number, &line);
    }
}
