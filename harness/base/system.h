/* What the harness asks of the operating system. */
#ifndef BASE_SYSTEM_H
#define BASE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/problem.h"

#include "base/problem.h"

/* Seconds on a clock that never jumps, and seconds of processor time in this process and the
 * children that it has waited for. */
double wall_seconds(void);
double cpu_seconds(void);

/* This process's resident memory, now and at its peak, in bytes. */
uint64_t resident_bytes(void);
uint64_t peak_resident_bytes(void);
void reset_peak_resident(void);

/* A run that is over sooner cannot have touched much memory, and is not worth looking at. */
#define BRIEF_SECONDS 0.002

/* The most resident memory that another process has had; and what it and its descendants have now.
 */
uint64_t peak_bytes_of(pid_t process);
void reset_peak_of(pid_t process);
uint64_t family_resident_bytes(pid_t process);

/* The machine's memory, or the limit of this process's control group or address space if lower. */
uint64_t machine_memory(void);

/* The value on the first line of a /proc file that starts with `key`, for free(); or NULL. */
char *proc_field(const char *path, const char *key);

/* The path of the running program, for free(). */
char *own_path(void);

/* A folder that comes with the program and holds `file`, for free(): at that path in the checkout,
 * or below the prefix once installed. Ends the program if it is in neither. */
char *find_own_folder(const char *in_checkout, const char *installed, const char *file);

bool on_path(const char *program);

typedef struct {
    const char *const *arguments;   /* ended by NULL; the first is looked up on PATH */
    const char *const *environment; /* "NAME=VALUE" or, to unset, "NAME"; ended by NULL, or NULL */
    const char *folder;             /* to run in; NULL: this one */
    const char *log;                /* takes stdout and stderr; NULL: both go to our stderr */
    int log_file;                   /* if above 0, a descriptor in the place of `log` */
    int channel;                    /* if above 0, becomes the child's descriptor CHANNEL */
    int shared_file;                /* the same for SHARED_FILE */
    bool in_our_group;              /* so that whoever kills this process group kills it too */
} program_t;

enum {
    CHANNEL = 3,
    SHARED_FILE = 4
};

/* Starts a program in a process group of its own, without standard input. It is killed when this
 * process ends. One that cannot be started exits with 127. */
pid_t start_program(const program_t *program);

/* The same for a function, in a copy of this process, which must not have used OpenMP. Its result
 * is the exit status. All that it prints goes to `log`, and its temporary files go below `scratch`.
 */
pid_t start_task(exit_t (*task)(const void *user), const void *user, const char *log,
                 const char *scratch);

/* Waits up to `seconds` (0: for ever), then kills the process group. Returns the wait status, or
 * TIMED_OUT. */
enum {
    TIMED_OUT = -1
};
int finish_program(pid_t child, double seconds);

/* Such a result in words, for free(). */
char *describe_end(int status);

/* As finish_program, and gives the most resident memory that the child or any one of its
 * descendants had. */
int finish_weighing(pid_t child, double seconds, uint64_t *peak_bytes);

/* A child's peak starts at what it inherits, so a large buffer is better left out of it. */
void hide_from_children(const void *buffer, size_t bytes);

/* Leaves the child unreaped, so that its number cannot pass to another process. */
bool has_ended(pid_t child, bool wait);

/* A new folder under $TMPDIR, for free(), which goes when the program ends; and the removal of a
 * folder with all that it holds. */
char *make_scratch_folder(void);
void remove_folder(const char *path);

/* Whole messages over a blocking socket. Both are false if the other side is gone. */
bool send_all(int socket, const void *bytes, size_t count);
bool receive_all(int socket, void *bytes, size_t count);

/* What must not outlive the program, however it ends short of SIGKILL. A process group to kill,
 * until it is forgotten. */
void remember_group(pid_t group);
void forget_group(pid_t group);

/* A file or folder to remove. */
void remember_path(const char *path);

/* In a forked process: leaves all those to the parent. */
void forget_all(void);

/* The memory limits of control groups, as Slurm, systemd and containers set them. The least limit
 * from each group in `membership` (as /proc/self/cgroup) up to `root` (as /sys/fs/cgroup), in
 * version 2 or 1. UINT64_MAX if there is none. */
uint64_t group_memory_limit(const char *membership, const char *root);

#endif
