/* The starting inputs that are made for a campaign: the user's texts, and the real alphabets. */
#ifndef CAMPAIGN_SEEDS_H
#define CAMPAIGN_SEEDS_H

#include "campaign/campaign.h"

/* Paths in the campaign's scratch folder. */
typedef struct {
    words_t texts, alphabets;
} seeds_t;

/* There are none if no job of the target takes a text. Says so if a text had to be cut. */
seeds_t make_seeds(const campaign_t *campaign);

/* Copies an input into the folder that AFL++ starts from, as far as AFL++ would read it. */
void plant_seed(const char *path, const char *folder);

/* AFL++ resumes from its queues alone, so this adds to each the seeds that were made and planted,
 * unless it has them. */
void add_to_queues(const campaign_t *campaign, const char *folder);

#endif
