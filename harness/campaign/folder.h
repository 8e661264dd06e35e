/* A campaign's folder: its lock, and which of the files in it are the campaign's own. */
#ifndef CAMPAIGN_FOLDER_H
#define CAMPAIGN_FOLDER_H

#include "base/json.h"
#include "base/words.h"

/* Makes the folder and locks it, until the descriptor is closed or the process ends. Ends the
 * program if another campaign has it. */
int lock_folder(const char *folder);

#define SUMMARY "summary.json"

/* The entries of the folder's summary, if there is one. Ends the program if that is another
 * file. */
json_t *read_summary(const char *folder);

/* Ends the program if a campaign in a target's folder would replace, move or write through anything
 * that no campaign has made. */
void check_target_folder(const char *folder);

/* These enclose all writing there. The second records what has been made. */
void begin_writing(const char *folder);
void end_writing(const char *folder);

/* The paths that match a pattern below a folder, whose own name is taken as it is. */
words_t find_files(const char *folder, const char *pattern);

/* The same in a target's folder, but only files with the names that a campaign gives. */
words_t find_own_files(const char *folder, const char *pattern);

#endif
