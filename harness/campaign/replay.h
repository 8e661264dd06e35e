/* Running a target outside AFL++. */
#ifndef CAMPAIGN_REPLAY_H
#define CAMPAIGN_REPLAY_H

#include "campaign/campaign.h"

/* Runs a program with the campaign's environment and more settings, which are ended by NULL. */
pid_t start_logged(const campaign_t *campaign, const char *const *arguments,
                   const char *const *settings, const char *log);

typedef struct {
    /* What stays the same between inputs that show one fault: the back-end and the kind of fault,
     * or where a sanitizer stopped. NULL if the target did not fail. */
    char *signature;
    cause_t cause;
    size_t position; /* of the file on which it failed */
    buffer_t calls;  /* up to the failure */
} failure_t;

/* `setting` is one more for the environment. The log is left in the campaign's examined.log. */
failure_t run_target(const campaign_t *campaign, char *const *paths, size_t count,
                     const char *setting);
failure_t run_calls(const campaign_t *campaign, const buffer_t *calls, const char *setting);
void free_failure(failure_t *failure);

/* Drops the earlier calls that the failure does not need. Returns how many calls are left. */
size_t minimize_calls(const campaign_t *campaign, failure_t *failure, double seconds);

#endif
