/* The back-ends that a run has besides the built-in ones. */
#ifndef FOREIGN_LOADED_H
#define FOREIGN_LOADED_H

#include "foreign/foreign.h"

typedef struct {
    const sxl_backend **all; /* the foreign ones, then the linked peers, then NULL */
    size_t foreign;
} plugins_t;

/* The result lasts as long as the process. Ends the program if something cannot be loaded. */
plugins_t load_plugins(const foreign_t *foreign);

#endif
