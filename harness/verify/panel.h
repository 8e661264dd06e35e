/* All back-ends of one job, which get each case in turn. */
#ifndef VERIFY_PANEL_H
#define VERIFY_PANEL_H

#include "verify/verify.h"

/* Fills in verdicts that hold just their job and back-end so far: from the given case, or if that
 * is NULL, from the ladder up to the size `top`. */
void verify_job(const verify_options_t *options, const launch_t *launch, const case_t *given,
                size_t top, verdict_t *verdicts, size_t count);

#endif
