/* Sort the questions by index, scan the array beside them, and sort the answers back. */
#include "disk/tools.h"

lookup_t new_lookup(disk_t *disk)
{
    return (lookup_t){new_sorter(disk, sizeof(entry_t), 1, SHARES), 0};
}

tape_t answer_lookup(lookup_t *lookup, const tape_t *array)
{
    sorter_t answers = new_sorter(array->disk, sizeof(entry_t), 1, SHARES);
    window_t window = open_window(array);

    FOR_SORTED (entry_t, question, &lookup->asked)
        FEED(&answers, entry_t,
             {question->value,
              question->key < array->count ? READ(&window, index_t, question->key) : NONE});
    close_window(&window);
    drop_sorter(&lookup->asked);
    return sort_to_tape(&answers, 1);
}
