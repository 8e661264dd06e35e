/* Reading JSON files. */

#include "base/system.h"
#include "base/words.h"
#include "input/reader.h"

json_t *load_json(const char *path, problem_t *problem)
{
    reader_t *reader = open_reader(path, machine_memory() / 256, problem);
    SCOPED(buffer_t) saved = {0};
    SCOPED(buffer_t) repaired = {0};
    json_error_t error;

    if (!reader)
        return NULL;
    for (; peek_byte(reader) != EOF; reader->at = reader->filled)
        append_bytes(&saved, reader->text + reader->at, reader->filled - reader->at);
    repair_json(&saved, "\\ufffd", &repaired);
    json_t *root = json_loadb(buffer_text(&repaired), repaired.size, 0, &error);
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
