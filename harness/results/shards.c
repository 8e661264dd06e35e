/* Joining the result files of shards into what one run would have written. */

#include <inttypes.h>

#include "base/shard.h"
#include "input/reader.h"
#include "results/results.h"

typedef struct {
    const char *path;
    json_t *root, *context;
} piece_t;

enum {

    MOST_NAMED = 20
};

/* Whether a file belongs with the first. Says why not. */
static bool belongs(const piece_t *part, const piece_t *first)
{
    const char *why = NULL;

    if (get_count(part->context, "shards") != get_count(first->context, "shards"))
        why = "a split into another number of shards";
    else if (strcmp(get_text(part->context, "build"), get_text(first->context, "build")) != 0)
        why = "another build";
    else if (strcmp(get_text(part->context, "run"), get_text(first->context, "run")) != 0)
        why = "another command";
    if (why)
        note("merge: %s is from %s than %s", part->path, why, first->path);
    if (!why && strcmp(get_text(part->context, "cpu"), get_text(first->context, "cpu")) != 0)
        note("merge: warning: %s is from another processor than %s", part->path, first->path);
    return !why;
}

static piece_t load_part(const char *path)
{
    problem_t problem = {0};
    piece_t part = {path, .root = load_json(path, &problem)};

    insist(&problem);
    part.context = json_object_get(part.root, "context");
    uint64_t index = get_count(part.context, "shard");
    uint64_t count = get_count(part.context, "shards");
    if (index == 0 || index > count || count > MOST_SHARDS)
        die(EXIT_USAGE, "merge: %s was not written with --shard", path);
    return part;
}

/* The files by their shard's number. */
static piece_t *load_parts(const words_t *paths, size_t *count)
{
    piece_t first = load_part(paths->items[0]);
    size_t faults = 0, missing = 0;

    *count = get_count(first.context, "shards");
    piece_t *parts = new_array(*count, sizeof *parts);
    FOR_EACH (item, *paths) {
        piece_t part = load_part(*item);
        size_t index = get_count(part.context, "shard");
        bool fits = belongs(&part, &first);
        if (fits && parts[index - 1].root)
            note("merge: shard %zu/%zu is doubled: %s and %s", index, *count, parts[index - 1].path,
                 part.path);
        if (!fits || parts[index - 1].root) {
            json_decref(part.root);
            faults++;
            continue;
        }
        parts[index - 1] = part;
        if (json_is_false(json_object_get(part.context, "complete"))) {
            note("merge: shard %zu/%zu was interrupted: %s; its command resumes it", index, *count,
                 part.path);
            faults++;
        }
    }
    for (size_t i = 0; i < *count; i++)
        if (!parts[i].root && missing++ < MOST_NAMED)
            note("merge: shard %zu/%zu is missing", i + 1, *count);
    json_decref(first.root);
    if (faults + missing)
        die(EXIT_USAGE,
            "merge: %zu of %zu shards are missing and %zu files do not fit, so nothing was written",
            missing, *count, faults);
    return parts;
}

/* The shards took the groups of rows in turn, and give them back in turn. */
static bool merge_rows(const piece_t *parts, size_t count, json_t *context, const char *target)
{
    SCOPED_ARRAY results_t *shards = new_array(count, sizeof *shards);
    SCOPED_ARRAY size_t *taken = new_array(count, sizeof *taken);
    SCOPED(results_t) all = {.context = context};
    problem_t problem = {0};
    bool failed = false;
    bool measured = false;

    for (size_t s = 0; s < count; s++)
        import_results(parts[s].root, parts[s].path, &shards[s], &problem);
    insist(&problem);
    for (size_t s = 0, idle = 0; idle < count; s = (s + 1) % count) {
        size_t first = all.rows.count;
        for (; taken[s] < shards[s].rows.count; taken[s]++) {
            row_t *row = row_at(&shards[s], taken[s]);
            if (all.rows.count > first && !rows_agree(row, row_at(&all, first), SAME_ROUNDS))
                break;
            failed |= row->state == ROW_FAILED;
            measured |= row->state == ROW_DONE;
            *add_row(&all) = *row;
            *row = (row_t){0};
        }
        idle = all.rows.count > first ? 0 : idle + 1;
    }
    if (!failed && !measured)
        die(EXIT_USAGE, "merge: every shard skipped all its rows, so nothing was measured");
    write_results(target, &all);
    for (size_t s = 0; s < count; s++)
        free_results(&shards[s]);
    return failed;
}

static void add_up(json_t *sum, const json_t *entry, const char *key)
{
    set_count(sum, key, get_count(sum, key) + get_count(entry, key));
}

static void add_lists(json_t *sum, const json_t *entry, const char *key)
{
    json_array_extend(json_object_get(sum, key), json_object_get(entry, key));
}

/* Gives each number in `sum` the value that reaches further. */
static void join_numbers(json_t *sum, json_t *more)
{
    const char *key;
    json_t *value;

    json_object_foreach (more, key, value) {
        uint64_t old = get_count(sum, key), new = get_count(more, key);
        if (!json_object_get(sum, key))
            json_object_set(sum, key, value);
        else if (json_is_number(value))
            set_count(sum, key, strcmp(key, "fewest_threads") == 0 ? MIN(old, new) : MAX(old, new));
    }
}

static void join_scopes(json_t *sum, const json_t *verdict)
{
    json_t *old = json_object_get(sum, "scope"), *new = json_object_get(verdict, "scope");

    if (!old && new)
        json_object_set(sum, "scope", new);
    if (!old || !new)
        return;
    join_numbers(json_object_get(old, "builds"), json_object_get(new, "builds"));
    join_numbers(json_object_get(old, "tools"), json_object_get(new, "tools"));
    join_numbers(old, new);
}

/* A fault's note stands alone; the notes on what was not checked are joined. */
static void join_verdicts(json_t *sum, const json_t *verdict)
{
    standing_t old = standing_named(get_text(sum, "verdict"));
    standing_t new = standing_named(get_text(verdict, "verdict"));
    const char *before = new == VERDICT_FAILED ? "" : get_text(sum, "note");
    const char *more = get_text(verdict, "note");
    SCOPED(chars_t) joined = format_text("%s%s%s", before, *before && *more ? "; " : "", more);

    add_up(sum, verdict, "cases");
    add_up(sum, verdict, "skipped");
    add_up(sum, verdict, "left_out");
    add_up(sum, verdict, "saved");
    add_lists(sum, verdict, "unreached");
    add_lists(sum, verdict, "unchecked");
    add_lists(sum, verdict, "remarks");
    add_lists(sum, verdict, "faults");
    join_scopes(sum, verdict);
    if (MAX(old, new) == VERDICT_FAILED)
        json_object_del(sum, "scope");
    if (old != VERDICT_FAILED)
        set_text(sum, "note", joined);
    set_text(sum, "verdict", standing_word(MAX(old, new)));
}

/* Which edges the shards share is not known, so the most that one has reached stands. */
static void join_campaigns(json_t *sum, const json_t *campaign)
{
    json_t *findings = json_object_get(sum, "findings");
    json_t *finding;
    size_t i;

    add_up(sum, campaign, "executions");
    add_up(sum, campaign, "jobs");
    set_real(sum, "seconds", MAX(get_real(sum, "seconds"), get_real(campaign, "seconds")));
    set_count(sum, "edges", MAX(get_count(sum, "edges"), get_count(campaign, "edges")));
    add_lists(sum, campaign, "unreached");
    if (*get_text(campaign, "failure"))
        set_text(sum, "failure", get_text(campaign, "failure"));
    json_array_foreach (json_object_get(campaign, "findings"), i, finding) {
        bool known = false;
        for (size_t k = 0; k < json_array_size(findings); k++)
            known |= strcmp(get_text(json_array_get(findings, k), "signature"),
                            get_text(finding, "signature")) == 0;
        if (!known)
            json_array_append(findings, finding);
    }
}

static bool is_finding(const json_t *entry, const json_t *context)
{
    bool incomplete = json_array_size(json_object_get(entry, "unreached")) > 0 ||
                      standing_named(get_text(entry, "verdict")) == VERDICT_INCOMPLETE;

    return (incomplete && json_is_true(json_object_get(context, "strict"))) ||
           strcmp(get_text(entry, "verdict"), "FAILED") == 0 || *get_text(entry, "failure") ||
           json_array_size(json_object_get(entry, "findings")) > 0;
}

static bool merge_entries(const piece_t *parts, size_t count, bool verdicts, json_t *context,
                          const char *target)
{
    const char *list = verdicts ? "verdicts" : "campaigns";
    json_auto_t *by_subject = json_object();
    json_t *entries = json_array();
    bool found = false;
    uint64_t cases = 0;
    json_t *entry, *finding;
    size_t i, k;

    for (size_t s = 0; s < count; s++) {
        json_array_foreach (json_object_get(parts[s].root, list), i, entry) {
            SCOPED(chars_t) subject =
                format_text("%s/%s/%s", get_text(entry, "kind"), get_text(entry, "backend"),
                            get_text(entry, "target"));
            json_t *sum = json_object_get(by_subject, subject);
            json_array_foreach (json_object_get(entry, "findings"), k, finding)
                set_count(finding, "shard", s + 1);
            found |= is_finding(entry, context);
            cases += get_count(entry, "cases");
            if (sum) {
                (verdicts ? join_verdicts : join_campaigns)(sum, entry);
            } else {
                json_object_set(by_subject, subject, entry);
                json_array_append(entries, entry);
            }
        }
    }
    if (verdicts && !found && cases == 0)
        die(EXIT_USAGE, "merge: no shard answered any case, so nothing was verified");
    save_json(target, json_pack("{s:o, s:o}", "context", context, list, entries));
    return found;
}

bool merge_shards(const words_t *paths, const char *target)
{
    size_t count;
    SCOPED_ARRAY piece_t *parts = load_parts(paths, &count);
    json_t *context = json_deep_copy(parts[0].context);

    json_object_del(context, "shard");
    set_text(context, "command", get_text(parts[0].context, "run"));
    bool found = json_object_get(parts[0].root, "benchmarks")
                     ? merge_rows(parts, count, context, target)
                     : merge_entries(parts, count, json_object_get(parts[0].root, "verdicts"),
                                     context, target);
    for (size_t s = 0; s < count; s++)
        json_decref(parts[s].root);
    return found;
}
