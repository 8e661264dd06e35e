/* All back-ends of one job, which get each case in turn. */
#ifndef VERIFY_PANEL_H
#define VERIFY_PANEL_H

#include "verify/saved.h"
#include "verify/subject.h"

/* Tries the findings of the subject's job, its own first, and books them in its verdict. A limit
 * that it passes on another's input above the size `top` is no fault. */
void try_saved(subject_t *subject, const saved_t *saved, size_t top);

/* What the back-ends are tried on, in this order. */
typedef struct {
    const saved_t *saved;
    const case_t *given; /* NULL: the ladder, and then the options' inputs */
    size_t top;          /* the largest size of those two */
} trial_t;

/* Fills in verdicts that hold just their job and back-end so far. */
void run_panel(const verify_options_t *options, const launch_t *launch, trial_t trial,
               verdict_t *verdicts, size_t count);

#endif
