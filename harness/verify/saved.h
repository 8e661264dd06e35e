/* Findings that were saved earlier, as tests. */
#ifndef VERIFY_SAVED_H
#define VERIFY_SAVED_H

#include "verify/finding.h"

/* It starts as {0}. */
typedef struct {
    finding_list_t findings; /* each with its `file` */
    words_t unreadable;      /* a message for each file that should have held one */
} saved_t;

/* Adds the finding in a file, or those in the *.json files below a folder. There, JSON of another
 * sort is passed over. */
void read_saved(const char *path, saved_t *saved);
void free_saved(saved_t *saved);
#define end_saved_t free_saved

/* Ends the program if there is no such folder. */
void require_findings(const char *command, const char *folder);

/* Puts the finding's cases into a contract, and to the only width that the back-end may have.
 * False if the size is outside the contract. */
bool map_finding(const entry_t *backend, const contract_t *contract, finding_t *finding);

/* Tries the findings below a folder, which may be NULL, on the back-ends that `verify` would
 * examine. Prints the verdicts of those that fail, and then returns EXIT_FINDING. What could not be
 * tried is said on stderr. */
exit_t retry_saved(const launch_t *launch, const char *folder, FILE *out);

#endif
