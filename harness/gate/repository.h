/* The git repository around the current folder. Nothing here writes to it. */
#ifndef GATE_REPOSITORY_H
#define GATE_REPOSITORY_H

#include "base/words.h"

typedef struct {
    char *top;  /* of the working tree */
    char *head; /* commits, by their whole hashes */
    char *base; /* where the branch left its base */
    bool dirty;
} repository_t;

/* For free(). Ends the program outside a repository. */
char *find_top(void);

/* `base` is as it was typed, or NULL. Ends the program if that cannot be found. */
repository_t open_repository(const char *base);
void close_repository(repository_t *repository);

/* What git prints, for free(); NULL if it fails. The arguments end with NULL. */
char *ask_git(const char *top, const char *const *arguments);
#define GIT(top, ...) ask_git(top, (const char *const[]){__VA_ARGS__, NULL})

/* Its short hash and its subject, for free(). */
char *name_commit(const repository_t *repository, const char *commit);

/* Adds the values of the trailer Suffixlab-Accept in the branch's commits. */
void add_accepted(const repository_t *repository, words_t *names);

/* Copies a commit, or if that is NULL the working tree. What there is to say of it goes to `log`.
 */
bool copy_tree(const repository_t *repository, const char *commit, const char *folder,
               const char *log);

#endif
