#include "cli/subjects.h"

#include <stdlib.h>

#include "base/escape.h"
#include "bench/resume.h"

void check_backend_names(const call_t *call, const buffer_t *entries, const buffer_t *jobs)
{
    words_t names = option_list(call, "backend", ',');
    words_t known = {0};

    add_word(&known, "auto");
    for (size_t k = 0; k < ITEM_COUNT(*jobs, const job_t *); k++)
        for (size_t i = 0; i < ITEM_COUNT(*entries, entry_t); i++) {
            const entry_t *entry = ITEMS(*entries, entry_t) + i;
            if (entry->kind == ITEMS(*jobs, const job_t *)[k]->kind &&
                !has_word(&known, entry->name))
                add_word(&known, entry->name);
        }
    for (size_t i = 0; i < names.count; i++)
        if (!has_word(&known, names.items[i]))
            refuse_word(names.items[i], &known,
                        "%s: no back-end for this kind of job is named '%s'", call->command->name,
                        names.items[i]);
    free_words(&known);
    free_words(&names);
}

static bool names_foreign_code(const words_t *names, const buffer_t *entries)
{
    for (size_t i = 0; i < ITEM_COUNT(*entries, entry_t); i++)
        if (ITEMS(*entries, entry_t)[i].foreign &&
            has_word(names, ITEMS(*entries, entry_t)[i].name))
            return true;
    return false;
}

/* Code that only gives positions serves no other kind of search, and a matcher need not know codes.
 */
static bool is_not_for(const entry_t *entry, const job_t *job)
{
    return (entry->flags & LACKS_SEARCH || job->flags & ON_STRANDS) &&
           !offers_job(entry->flags, job);
}

words_t choose_backends(const call_t *call, const buffer_t *entries, const job_t *job)
{
    words_t names = option_list(call, "backend", ',');
    bool all_own =
        names.count == 0 && (!has_foreign_code(call) || strcmp(call->command->name, "bench") == 0);
    bool all_foreign = !names_foreign_code(&names, entries);
    words_t chosen = {0};

    for (size_t i = 0; i < names.count; i++) {
        const entry_t *entry = find_entry(entries, job->kind, names.items[i]);
        if ((entry ? !is_not_for(entry, job) : strcmp(names.items[i], "auto") == 0) &&
            !has_word(&chosen, names.items[i]))
            add_word(&chosen, names.items[i]);
    }
    if (all_own && (job->flags & APPLICATION || job->kind == SXL_KIND_MATCH))
        add_word(&chosen, "auto");
    for (size_t i = 0; i < ITEM_COUNT(*entries, entry_t); i++) {
        const entry_t *entry = ITEMS(*entries, entry_t) + i;
        if (entry->kind == job->kind && !is_not_for(entry, job) &&
            (entry->foreign ? all_foreign : all_own && !(job->flags & APPLICATION)))
            add_word(&chosen, entry->name);
    }
    free_words(&names);
    return chosen;
}

const entry_t *only_backend(const call_t *call, const buffer_t *entries, const job_t *job,
                            words_t *names)
{
    *names = choose_backends(call, entries, job);
    if (names->count != 1)
        bad_usage(call,
                  "it takes one back-end of --kind %s, by --backend, --source, --plugin or "
                  "--command, and got %zu",
                  job->name,
                  option_given(call, "backend") || has_foreign_code(call) ? names->count : 0);
    return find_entry(entries, job->kind, names->items[0]);
}

growth_t bound_option(const call_t *call)
{
    if (!option_given(call, "bound"))
        return O_BEYOND;
    return (growth_t)option_choice(call, "bound", "1|log n|n|n log n|n^2");
}

shard_t shard_option(const call_t *call)
{
    words_t numbers = {0};
    shard_t shard = {0};

    if (!option_given(call, "shard"))
        return shard;
    split_words(&numbers, option_text(call, "shard"), '/');
    if (numbers.count != 2 || !parse_size(numbers.items[0], &shard.index) ||
        !parse_size(numbers.items[1], &shard.count) || shard.index-- == 0 ||
        shard.index >= shard.count || shard.count > MOST_SHARDS)
        bad_usage(call, "--shard takes I/N with I from 1 to N, such as 2/8, not '%s'",
                  option_text(call, "shard"));
    free_words(&numbers);
    return shard;
}

static void append_plain(buffer_t *command, const char *word)
{
    char *plain = without_folders(*word == '/' && !strchr(word, '{') ? base_name(word) : word);

    append_text(command, " ");
    append_shell_word(command, plain);
    free(plain);
}

/* The command that all shards of a job have in common. */
static void describe_shard(const call_t *call, json_t *context)
{
    shard_t shard = shard_option(call);
    buffer_t run = {0};

    if (shard.count == 0)
        return;
    append_format(&run, "suffixlab %s", call->command->name);
    for (size_t i = 0; i < call->operands.count; i++)
        append_plain(&run, call->operands.items[i]);
    for (size_t i = 0; i < call->names.count; i++) {
        if (in_list("shard output json junit out scratch", call->names.items[i]))
            continue;
        append_format(&run, " --%s", call->names.items[i]);
        if (*call->values.items[i])
            append_plain(&run, call->values.items[i]);
    }
    set_count(context, "shard", shard.index + 1);
    set_count(context, "shards", shard.count);
    set_text(context, "run", buffer_text(&run));
    free_buffer(&run);
}

json_t *describe_call(const call_t *call)
{
    json_t *context = describe_machine();
    words_t plugins = option_list(call, "plugin", 0);
    buffer_t command = {0};

    for (size_t i = 0; i < call->names.count; i++)
        if (strcmp(call->names.items[i], "source") == 0)
            add_word(&plugins, call->values.items[i]);
    append_text(&command, "suffixlab");
    for (char **word = call->typed; *word; word++)
        append_plain(&command, *word);
    set_text(context, "command", buffer_text(&command));
    if (option_given(call, "strict"))
        json_object_set_new(context, "strict", json_true());
    stamp_build(context, &plugins);
    describe_shard(call, context);
    free_buffer(&command);
    free_words(&plugins);
    return context;
}

void print_jobs(FILE *file)
{
    fputs("\nkinds, by the back-ends that they take:\n", file);
    for (sxl_kind varied = 0; sxl_kind_name(varied); varied++) {
        buffer_t names = {0};
        for (size_t i = 0; job_at(i); i++)
            if (job_at(i)->kind == varied)
                append_format(&names, "%s%s", names.size ? ", " : "", job_at(i)->name);
        int column = fprintf(file, "  %-8s", sxl_kind_name(varied));
        print_wrapped(file, buffer_text(&names), column, column, 80);
        free_buffer(&names);
    }
}
