/* Output that several commands share. */
#include "cli/session.h"

uint64_t put_document_name(const session_t *session, size_t document)
{
    put_name(session->out, &session->corpus, document, '\t');
    return document ? session->text.ends[document - 1] : 0;
}

uint64_t put_document_at(const session_t *session, uint64_t position)
{
    return put_document_name(session, sxl_index_document(session->index, position));
}

format_t output_format(const session_t *session)
{
    const char *path = session->asked.output;
    format_t format = session->asked.reading.format;

    if (!format && path && format_of_path(path) >= FORMAT_U16)
        format = format_of_path(path);
    if (format > FORMAT_INTS || (format > FORMAT_RAW && format < FORMAT_U16))
        bad_usage(session->asked.command, "it writes --format raw, u16, u32 or ints");
    return format;
}

void put_items(const session_t *session, const buffer_t *items, unsigned size, format_t format)
{
    FILE *out = session->out;
    size_t count = items->size / size;

    for (size_t i = 0; i < count && format == FORMAT_INTS; i++) {
        uint64_t item = get_number(items->data, size, i);
        if (item > INT64_MAX)
            putc_unlocked('-', out);
        put_number(out, item > INT64_MAX ? -item : item, '\n');
    }
    if (format == FORMAT_INTS)
        return;
    unsigned bytes = format == FORMAT_U32 ? 4 : 1 + (format == FORMAT_U16);
    for (size_t i = 0; i < count; i++) {
        uint64_t item = get_number(items->data, size, i);
        if (item >> 8 * bytes)
            bad_usage(session->asked.command, "its numbers do not fit that --format");
        for (unsigned k = 0; k < bytes; k++)
            putc_unlocked((int)(item >> 8 * k & 255), out);
    }
}
