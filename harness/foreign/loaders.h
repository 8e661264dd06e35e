/* The parts that load_foreign is made of. Each adds the back-ends of one piece of code. */
#ifndef FOREIGN_LOADERS_H
#define FOREIGN_LOADERS_H

#include "foreign/function.h"

void adopt_command(foreign_t *foreign, const char *command);
void adopt_script(foreign_t *foreign, const char *adapter, const char *path, const char *function);

/* A library, or a host that sources.h has built. */
void adopt_hosted(foreign_t *foreign, const loadable_t *code, const char *path,
                  const char *function);

/* Makes each function that the descriptor has call that of its host. */
void make_proxy(foreign_backend_t *backend);

/* The LD_PRELOAD that a library needs if it is built with ASan, for free(); else NULL. */
char *preload_for(const char *library);

#endif
