/* Calling code that says "0 on success", as a back-end. */
#ifndef FOREIGN_SORTER_H
#define FOREIGN_SORTER_H

#include "suffixlab_plugin.h"

/* SXL_OK for 0; else a failure that names the result. */
sxl_status status_from_result(sxl_job *job, int64_t result);

/* The sort() of a descriptor whose `user` is int (const uint8_t *text, INDEX *sa, INDEX n), with
 * signed indexes of its width. */
sxl_status call_sorter(sxl_job *job, const sxl_string *string, void *sa, void *lcp);

#endif
