/* What `sa`, `tree` and `check` do with a text that does not fit in memory. */
#ifndef CLI_STREAMING_H
#define CLI_STREAMING_H

#include "cli/session.h"

/* Before the text is loaded: lets the job go to disk if it does not fit, or sends it there, as far
 * as the back-ends that were named allow. `lcp` says whether it needs LCP values. */
void allow_streaming(session_t *session, bool lcp);

/* The session's text as a source for the library. It moves the text out of memory, and leaves the
 * library all of that. */
sxl_source stream_text(session_t *session);

#endif
