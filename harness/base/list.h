/* A growing array of items of one type. It starts as {0}. Ends the program when memory is out. */
#ifndef BASE_LIST_H
#define BASE_LIST_H

#include "base/buffer.h"

#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity; /* in bytes */                                                            \
    }

typedef LIST(uint64_t) number_list_t;
typedef LIST(double) real_list_t;
typedef LIST(sxl_pair) pair_list_t;
typedef LIST(sxl_pattern) pattern_list_t;

/* Returns the items, moved if need be so that `more` can follow them. */
static inline void *grow_list(void *items, size_t count, size_t *capacity, size_t size, size_t more)
{
    buffer_t buffer = {items, count * size, *capacity};

    extend_buffer(&buffer, more * size);
    *capacity = buffer.capacity;
    return buffer.data;
}

/* NOLINTBEGIN(bugprone-sizeof-expression, bugprone-macro-parentheses): items may be pointers */
/* Adds `more` items at the end, and gives the first of them. */
#define EXTEND(list, more)                                                                         \
    __extension__({                                                                                \
        __typeof__(list) list_ = (list);                                                           \
        size_t more_ = (more);                                                                     \
        list_->items =                                                                             \
            grow_list(list_->items, list_->count, &list_->capacity, sizeof *list_->items, more_);  \
        list_->count += more_;                                                                     \
        list_->items + list_->count - more_;                                                       \
    })

#define ADD(list, ...)                                                                             \
    __extension__({                                                                                \
        __typeof__(*(list)->items) item_ = (__VA_ARGS__);                                          \
        *EXTEND(list, 1) = item_;                                                                  \
    })

/* Declares `item`, which points at each in turn. The list must not grow meanwhile. */
#define FOR_EACH(item, list)                                                                       \
    for (__typeof__(&*(list).items) item = (list).items;                                           \
         item && item < (list).items + (list).count; item++)

#define SORT_LIST(list, compare)                                                                   \
    ((list).count ? qsort((list).items, (list).count, sizeof *(list).items, compare) : (void)0)
/* NOLINTEND(bugprone-sizeof-expression, bugprone-macro-parentheses) */

#define LAST(list) ((list).items[(list).count - 1])

#define FREE_LIST(list)                                                                            \
    (sxl_release((list)->items, (list)->capacity), (list)->items = NULL,                           \
     (list)->count = (list)->capacity = 0)

static inline void end_list(void *list)
{
    LIST(void) any;

    memcpy(&any, list, sizeof any);
    sxl_release(any.items, any.capacity);
}

/* Before the type of a local LIST, which is then freed where its block ends. */
#define SCOPED_LIST __attribute__((unused, cleanup(end_list)))

#endif
