/* What the public calls need of the code for each index width. */
#ifndef DISK_WIDTHS_H
#define DISK_WIDTHS_H

#include "core/context.h"

/* farach-disk numbers its lookups, of which a batch has up to 16 for each suffix. */
enum {
    MOST_NARROW_FARACH = (1 << 28) - 2
};

typedef sxl_status check_function(context_t *context, const sxl_source *source,
                                  sxl_row_reader *read, void *user, sxl_wrong_row *wrong);
check_function check_on_disk_32, check_on_disk_64;

#endif
