#include "campaign/calls.h"

number_list_t index_calls(const buffer_t *file)
{
    size_t at = strlen(CALLS_MAGIC);
    number_list_t starts = {0};
    call_head_t head;

    if (file->size < at || memcmp(file->data, CALLS_MAGIC, at) != 0)
        return starts;
    for (; file->size - at >= sizeof head; at += sizeof head + head.size) {
        memcpy(&head, file->data + at, sizeof head);
        if (head.size > file->size - at - sizeof head)
            break;
        ADD(&starts, at);
    }
    ADD(&starts, at);
    return starts;
}
