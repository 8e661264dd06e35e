/* The libraries that we measure ourselves against. */
#ifndef FOREIGN_PEERS_PEERS_H
#define FOREIGN_PEERS_PEERS_H

#include "foreign/function.h"

/* The peers that are linked in, ended by NULL. */
const sxl_backend *const *linked_peers(void);

/* Calls their entry points for the jobs that name them. */
extern const caller_t linked_caller;

#endif
