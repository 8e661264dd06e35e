/* LCA → ±1 RMQ on the depths of the Euler tour. O(n) to build, O(1) a query. */
#ifndef LCA_EULER_PM1_H
#define LCA_EULER_PM1_H

#include "lca/tour.h"

/* The structure does not read `parents` again. */
sxl_status build_euler_pm1(sxl_job *job, const sxl_values *parents, void **state)
    WIDE(build_euler_pm1);
void query_euler_pm1(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
    WIDE(query_euler_pm1);

#endif
