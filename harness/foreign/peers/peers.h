/* The libraries that we measure ourselves against. */
#ifndef FOREIGN_PEERS_PEERS_H
#define FOREIGN_PEERS_PEERS_H

#include "foreign/foreign.h"

/* The peers that are linked in, ended by NULL. */
const sxl_backend *const *linked_peers(void);

/* Appends the sorters that an opened copy of libsais has. */

void recognize_libsais(void *library, backend_list_t *found);

/* The seconds that libsais has spent in sorting, without the conversions around it. */
typedef struct {
    double wall, cpu;
} peer_time_t;

peer_time_t peer_time(void);

#endif
