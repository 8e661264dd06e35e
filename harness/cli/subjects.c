#include "cli/subjects.h"

#include <stdlib.h>

#include "base/system.h"
#include "cli/session.h"
#include "peers/peers.h"

launch_t launch_options(const call_t *call, double seconds)
{
    /* The library keeps to --memory; the process gets room besides for its input and answer. */
    launch_t launch = {.seconds = option_real(call, "timeout", seconds),
                       .memory = machine_memory() / 4 * 3};
    char *program = own_path();

    add_word(&launch.command, program);
    add_word(&launch.command, "worker");
    free(program);
    return launch;
}

static const entry_t *find_entry(const buffer_t *entries, sxl_kind kind, const char *name)
{
    for (size_t i = 0; i < ITEM_COUNT(*entries, entry_t); i++) {
        const entry_t *entry = ITEMS(*entries, entry_t) + i;
        if (entry->kind == kind && strcmp(entry->name, name) == 0)
            return entry;
    }
    return NULL;
}

void check_backend_names(const call_t *call, const buffer_t *entries, const buffer_t *kinds)
{
    words_t names = option_list(call, "backend", ',');

    for (size_t i = 0; i < names.count; i++) {
        bool known = strcmp(names.items[i], "auto") == 0;
        for (size_t k = 0; k < ITEM_COUNT(*kinds, const kind_t *); k++)
            known |= find_entry(entries, ITEMS(*kinds, const kind_t *)[k]->varies,
                                names.items[i]) != NULL;
        if (!known)
            die(EXIT_USAGE,
                "%s: no back-end for this kind of job is named '%s'; see suffixlab list",
                call->command->name, names.items[i]);
    }
    free_words(&names);
}

words_t choose_backends(const call_t *call, const buffer_t *entries, const kind_t *kind)
{
    words_t names = option_list(call, "backend", ',');
    words_t chosen = {0};

    for (size_t i = 0; i < names.count; i++)
        if ((find_entry(entries, kind->varies, names.items[i]) ||
             strcmp(names.items[i], "auto") == 0) &&
            !has_word(&chosen, names.items[i]))
            add_word(&chosen, names.items[i]);
    if (names.count == 0 && (kind->flags & APPLICATION || kind->varies == SXL_KIND_MATCH))
        add_word(&chosen, "auto");
    for (size_t i = 0;
         names.count == 0 && !(kind->flags & APPLICATION) && i < ITEM_COUNT(*entries, entry_t); i++)
        if (ITEMS(*entries, entry_t)[i].kind == kind->varies)
            add_word(&chosen, ITEMS(*entries, entry_t)[i].name);
    free_words(&names);
    return chosen;
}

void print_kinds(FILE *file)
{
    fputs("\nkinds, and the back-ends that each takes:\n", file);
    for (size_t i = 0; kind_at(i); i++)
        fprintf(file, "  %-14s %s\n", kind_at(i)->name, sxl_kind_name(kind_at(i)->varies));
}

static exit_t run_worker(const call_t *call)
{
    (void)call;
    serve(linked_peers(), linked_peer_count());
    return EXIT_DONE;
}

const command_t worker_command = {"worker",
                                  "",
                                  0,
                                  0,
                                  NULL,
                                  "Runs back-ends for the suffixlab process that started it.",
                                  "suffixlab verify",
                                  "",
                                  run_worker,
                                  NULL};
