/*
 * A target's folder may also hold the user's files. The table below has every name there that a
 * campaign or AFL++ writes, moves or removes, and the file RECORD has the checksums that the last
 * campaign left under those names. One that was killed, or of an earlier release, left no
 * checksums; then the names alone count.
 */
#include "campaign/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <fts.h>
#include <glob.h>
#include <inttypes.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/files.h"
#include "base/output.h"
#include "input/reader.h"

#define RECORD ".suffixlab-campaign"
#define RECORD_MAGIC "suffixlab campaign 1\n"
#define UNFINISHED "unfinished\n"

#define NUMBER "+([0-9])"
#define JOB "job" NUMBER
#define QUEUE JOB "/@(queue|_resume)"
#define HEX4 "[0-9a-f][0-9a-f][0-9a-f][0-9a-f]"
#define INPUT "id:" NUMBER "?(,*)"

typedef enum {
    UNTOUCHED, /* no campaign changes it */
    FOLDER,    /* that a campaign writes in */
    REPLACED,  /* by each run, under a name that the user might choose too */
    REWRITTEN, /* the same, but in place, so that a hard link would change with it */
    NUMBERED,  /* a file whose name nobody else would choose */
    IN_THE_WAY /* anything else in a folder that AFL++ moves or empties */
} use_t;

/* The first pattern that matches counts. */
static const struct {
    const char *pattern;
    use_t use;
} uses[] = {
    {"@(options|lines.info|" JOB ".log)", REPLACED},
    {"@(source-" NUMBER ".*host*|adapter-" NUMBER "*)", REPLACED},
    {"@(calls|findings|" JOB ")", FOLDER},
    {"calls/@(new-" JOB "-@(slow|crash)|kept-@(slow|crash)-" NUMBER ")-" NUMBER, NUMBERED},
    {"findings/" HEX4 HEX4 ".input?(.log)", REPLACED},
    {"findings/*-*-" HEX4 HEX4 ".@(json|text|ints)", NUMBERED},
    {JOB "/@(cmdline|fuzz_bitmap|fuzzer_setup|fuzzer_stats|plot_data|is_main_node|.cur_input)",
     REWRITTEN},
    {JOB "/@(queue|_resume|crashes|hangs|.synced)", FOLDER},
    {JOB "/@(queue|_resume|crashes?(.*)|hangs?(.*))/" INPUT, NUMBERED},
    {JOB "/crashes/README.txt", REWRITTEN},
    {JOB "/.synced/*", REWRITTEN},
    {QUEUE "/.state", FOLDER},
    {QUEUE "/.state/@(auto_extras|deterministic_done|redundant_edges|variable_behavior)", FOLDER},
    {QUEUE "/.state/*/@(" INPUT "|auto_" NUMBER ")", UNTOUCHED}, /* AFL++'s marks, some as links */
    {JOB "/@(queue|_resume|crashes|hangs)/*", IN_THE_WAY},
    {QUEUE "/.state/*", IN_THE_WAY},
    {QUEUE "/.state/*/*", IN_THE_WAY},
};

static use_t use_of(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(uses); i++)
        if (fnmatch(uses[i].pattern, name, FNM_EXTMATCH | FNM_PATHNAME) == 0)
            return uses[i].use;
    return UNTOUCHED;
}

static _Noreturn void refuse(const char *path)
{
    die(EXIT_USAGE,
        "fuzz: %s is not as a campaign left it, and this one would change it; move it away, or "
        "name another --out",
        path);
}

int lock_folder(const char *folder)
{
    make_folder(folder);
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) == 0)
        return lock;
    if (errno == EWOULDBLOCK)
        die(EXIT_USAGE, "fuzz: %s is in use by another campaign; wait, or name another --out",
            folder);
    note("fuzz: cannot lock %s, so start no other campaign in it: %s", folder, strerror(errno));
    return lock;
}

json_t *read_summary(const char *folder)
{
    SCOPED(chars_t) path = path_from(folder, SUMMARY);
    struct stat state;

    if (lstat(path, &state) != 0)
        return json_array();
    json_auto_t *root = S_ISREG(state.st_mode) ? load_json(path, &(problem_t){0}) : NULL;
    json_t *entries = json_object_get(root, "campaigns");
    if (!json_is_array(entries) || !json_object_get(root, "context"))
        refuse(path);
    return json_incref(entries);
}

/* Empty unless it is a plain file. */
static buffer_t content_of(const char *folder, const char *name)
{
    SCOPED(chars_t) path = path_from(folder, name);
    struct stat state;

    return lstat(path, &state) == 0 && S_ISREG(state.st_mode) ? read_whole_file(path)
                                                              : (buffer_t){0};
}

static bool starts_with(buffer_t *content, const char *start)
{
    return strncmp(buffer_text(content), start, strlen(start)) == 0;
}

/* A name's line in the record, for free(). */
static char *record_line(const char *folder, const char *name)
{
    SCOPED(buffer_t) content = content_of(folder, name);

    return format_text("%016" PRIx64 " %s\n", (uint64_t)XXH3_64bits(content.data, content.size),
                       name);
}

/* The names below the folder that are REPLACED or REWRITTEN. `misfit` gets the first path whose
 * type or place shows that no campaign made it. */
static words_t survey(const char *folder, char **misfit)
{
    SCOPED(chars_t) root = format_text("%s/.", folder);
    FTS *walk = fts_open((char *[]){root, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    words_t names = {0};

    if (!walk)
        die(exit_for_errno(errno), "cannot read %s: %s", folder, strerror(errno));
    for (FTSENT *entry; (entry = fts_read(walk));) {
        if (entry->fts_level == 0 || entry->fts_info == FTS_DP)
            continue;
        const char *name = entry->fts_path + strlen(root) + 1;
        use_t use = use_of(name);
        bool is_file = entry->fts_info == FTS_F, is_folder = entry->fts_info == FTS_D;
        bool fits = use == UNTOUCHED || (use == FOLDER && is_folder) ||
                    (use == REPLACED && (is_file || is_folder)) || (use == NUMBERED && is_file) ||
                    (use == REWRITTEN && is_file && entry->fts_statp->st_nlink == 1);
        if (!fits && !*misfit)
            *misfit = path_from(folder, name);
        if (fits && (use == REPLACED || use == REWRITTEN))
            add_word(&names, name);
        if (use != FOLDER)
            fts_set(walk, entry, FTS_SKIP);
    }
    fts_close(walk);
    return names;
}

/* Every release has written this setting into `options`. */
static bool has_own_options(const char *folder)
{
    static const char setting[] = "\0timeout=";
    SCOPED(buffer_t) options = content_of(folder, "options");

    return options.size && memmem(options.data, options.size, setting, sizeof setting - 1);
}

void check_target_folder(const char *folder)
{
    SCOPED(chars_t) path = path_from(folder, RECORD);
    SCOPED(buffer_t) record = content_of(folder, RECORD);
    SCOPED(buffer_t) lines = content_of(folder, "lines.info");
    SCOPED(chars_t) misfit = NULL;
    SCOPED(words_t) names = survey(folder, &misfit);
    bool by_name =
        record.size ? starts_with(&record, RECORD_MAGIC UNFINISHED) : has_own_options(folder);

    if (lstat(path, &(struct stat){0}) == 0 && !starts_with(&record, RECORD_MAGIC))
        refuse(path);
    if (!misfit && lines.size && !starts_with(&lines, "TN:\nSF:"))
        misfit = path_from(folder, "lines.info");
    for (size_t i = 0; i < names.count && !by_name && !misfit; i++) {
        SCOPED(chars_t) line = record_line(folder, names.items[i]);
        if (!strstr(buffer_text(&record), line))
            misfit = path_from(folder, names.items[i]);
    }
    if (misfit)
        refuse(misfit);
}

void begin_writing(const char *folder)
{
    SCOPED(chars_t) path = path_from(folder, RECORD);

    check_target_folder(folder);
    write_file(path, RECORD_MAGIC UNFINISHED, strlen(RECORD_MAGIC UNFINISHED));
}

void end_writing(const char *folder)
{
    SCOPED(chars_t) path = path_from(folder, RECORD);
    SCOPED(chars_t) misfit = NULL;
    SCOPED(words_t) names = survey(folder, &misfit);
    SCOPED(buffer_t) record = {0};

    append_text(&record, RECORD_MAGIC);
    FOR_EACH (name, names) {
        SCOPED(chars_t) line = record_line(folder, *name);
        append_text(&record, line);
    }
    write_file(path, record.data, record.size);
}

words_t find_files(const char *folder, const char *pattern)
{
    SCOPED(buffer_t) whole = {0};
    words_t paths = {0};
    glob_t found;

    for (; *folder; folder++)
        append_format(&whole, strchr("*?[\\", *folder) ? "\\%c" : "%c", *folder);
    append_format(&whole, "/%s", pattern);
    if (glob(buffer_text(&whole), 0, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++)
            add_word(&paths, found.gl_pathv[i]);
        globfree(&found);
    }
    return paths;
}

words_t find_own_files(const char *folder, const char *pattern)
{
    SCOPED(words_t) all = find_files(folder, pattern);
    words_t own = {0};

    FOR_EACH (path, all) {
        use_t use = use_of(*path + strlen(folder) + 1);
        if (use == NUMBERED || use == REWRITTEN)
            add_word(&own, *path);
    }
    return own;
}
