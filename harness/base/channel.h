/* Whole messages over a blocking socket. Both are false if the other side is gone. */
#ifndef BASE_CHANNEL_H
#define BASE_CHANNEL_H

#include <stdbool.h>
#include <stddef.h>

bool send_all(int socket, const void *bytes, size_t count);
bool receive_all(int socket, void *bytes, size_t count);

#endif
