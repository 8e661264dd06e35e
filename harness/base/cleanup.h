/* What must not outlive the program, however it ends short of SIGKILL. */
#ifndef BASE_CLEANUP_H
#define BASE_CLEANUP_H

#include <sys/types.h>

/* A process group to kill, until it is forgotten. */
void remember_group(pid_t group);
void forget_group(pid_t group);

/* A file or folder to remove. */
void remember_path(const char *path);

#endif
