/* A descriptor's flags that the library and the harness share, and plugins do not have. */
#ifndef CORE_BACKEND_FLAGS_H
#define CORE_BACKEND_FLAGS_H

enum {
    /* A built-in sorter's `user` is a text_sorter_t (sa/sort.h). */
    SORTS_TEXTS = 1 << 23,
    /* query() and search() get a batch in one call, and share it among threads themselves. */
    TAKES_WHOLE_BATCHES = 1 << 30
};

#endif
