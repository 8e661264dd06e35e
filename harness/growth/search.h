/* Searching for the expressions on which a back-end's cost grows fastest. */
#ifndef GROWTH_SEARCH_H
#define GROWTH_SEARCH_H

#include "growth/probe.h"

typedef struct {
    expression_t expression;
    size_t reach; /* a size at which its time was seen to rise steeply, or 0 */
} finalist_t;

typedef LIST(finalist_t) finalist_list_t;

typedef struct {
    size_t tried;          /* different families */
    size_t counted, timed; /* the largest size that steered in each way; 0: it was not used */
    double least, most;    /* instructions: of a tiny run, and of the costliest at size `counted` */
    finalist_list_t finalists; /* simplified, the likeliest first */
} search_t;

search_t search_families(probe_t *probe, bool countable, double seconds);

#endif
