/* What `sa`, `tree` and `check` do with a text that does not fit in memory. */
#include "cli/session.h"

#include <errno.h>

/* With `lcp`, it must also make its own LCP array. */
static bool names_disk_sorter(const session_t *session, bool lcp)
{
    const char *lcp_name = session->options.lcp;
    const sxl_backend *backend;

    if (!session->options.sa || (lcp && lcp_name && !in_list("auto native", lcp_name)))
        return false;
    for (size_t i = 0; (backend = sxl_backend_at(SXL_KIND_SA, i, NULL)); i++)
        if (strcmp(backend->name, session->options.sa) == 0)
            return backend->flags & SXL_ON_DISK && (!lcp || backend->flags & SXL_NATIVE_LCP);
    return false;
}

static bool is_default(const char *name)
{
    return !name || strcmp(name, "auto") == 0;
}

void allow_streaming(session_t *session, bool lcp)
{
    session->streams = names_disk_sorter(session, lcp);
    session->may_stream = session->streams ||
                          ((!lcp || is_default(session->options.lcp)) &&
                           (is_default(session->options.sa) || names_disk_sorter(session, false)));
}

static int read_text(void *user, void *symbols, size_t count)
{
    session_t *session = user;
    size_t bytes = count * session->text.symbol_size;

    if (session->saved.size)
        memcpy(symbols, (const uint8_t *)session->text.symbols + session->streamed, bytes);
    else if (fread(symbols, 1, bytes, session->corpus.spool) != bytes)
        die(EXIT_RESOURCE, "cannot read a scratch file: %s", strerror(errno));
    session->streamed += bytes;
    return 0;
}

sxl_source stream_text(session_t *session)
{
    problem_t problem = {0};

    if (!session->saved.size) {
        spool_corpus(&session->corpus, session->scratch.items[0], &problem);
        insist(&problem);
        rewind(session->corpus.spool);
        session->text = corpus_text(&session->corpus);
    }
    session->options.memory = session->memory;
    session->disk.held = session->text.documents > 1 ? session->corpus.ends.size : 0;
    if (session->disk.held)
        charge(session, session->disk.held);
    return (sxl_source){session->text, read_text, .user = session};
}
