/* The verdicts of `verify`, as result files hold them. */
#ifndef RESULTS_STANDING_H
#define RESULTS_STANDING_H

#include "base/json.h"

/* From the best to the worst. */
typedef enum {
    VERDICT_SKIPPED, /* it refused every case */
    VERDICT_OK,
    VERDICT_INCOMPLETE,
    VERDICT_FAILED,
} standing_t;

const char *standing_word(standing_t standing);

/* VERDICT_SKIPPED for an unknown word. */
standing_t standing_named(const char *word);

/* Gives the verdicts of an earlier release the keys that they lack. */
void upgrade_verdicts(json_t *verdicts);

#endif
