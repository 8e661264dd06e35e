/* From an input on which a target fails to a finding. */
#ifndef CAMPAIGN_TRIAGE_H
#define CAMPAIGN_TRIAGE_H

#include "campaign/campaign.h"

/* Runs the target on files, in one process. Returns the position of the one on which it failed, or
 * `count`. A failure of a new sort is made a finding, found after that many seconds. `mode` is as
 * for FUZZ_MODE. */
size_t examine_inputs(campaign_t *campaign, char *const *paths, size_t count, const char *mode,
                      double seconds);

/* The same for an input that outlasted AFL++'s patience. Returns whether it failed. */
bool examine_slow_input(campaign_t *campaign, char *path, double seconds);

#endif
