/* One of several runs that share a job's parts among them in turn. */
#ifndef BASE_SHARD_H
#define BASE_SHARD_H

#include <stdbool.h>
#include <stdint.h>

enum {
    MOST_SHARDS = 100000
};

typedef struct {
    uint64_t index; /* from 0; people count from 1 */
    uint64_t count; /* 0: the job is not split */
} shard_t;

static inline bool is_own_part(shard_t shard, uint64_t part)
{
    return shard.count == 0 || part % shard.count == shard.index;
}

#endif
