/* Other people's code as back-ends. */
#ifndef PEERS_PEERS_H
#define PEERS_PEERS_H

#include "base/buffer.h"
#include "suffixlab_plugin.h"

/* The peers that are linked in, ended by NULL, and their number. */
const sxl_backend *const *linked_peers(void);
size_t linked_peer_count(void);

#endif
