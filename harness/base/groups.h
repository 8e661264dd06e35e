/* The memory limits of control groups, as Slurm, systemd and containers set them. */
#ifndef BASE_GROUPS_H
#define BASE_GROUPS_H

#include <stdint.h>

/* The least limit from each group in `membership` (as /proc/self/cgroup) up to `root` (as
 * /sys/fs/cgroup), in version 2 or 1. UINT64_MAX if there is none. */
uint64_t group_memory_limit(const char *membership, const char *root);

#endif
