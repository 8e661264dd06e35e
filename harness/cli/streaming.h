/* What `sa` and `check` do with a text that does not fit in memory. */
#ifndef CLI_STREAMING_H
#define CLI_STREAMING_H

#include "cli/session.h"

/* Whether the session's sorter is named and works on disk; with `lcp`, and makes its own LCP array.
 */
bool names_disk_sorter(const session_t *session, bool lcp);

/* The session's text as a source for the library. It moves the text out of memory, and leaves the
 * library all of that. */
sxl_source stream_text(session_t *session);

#endif
