/* How far a verdict reaches. */
#include <inttypes.h>

#include "verify/verdict.h"

static const char *const build_names[BUILD_SORT_COUNT] = {"given", "debug", "release"};

void widen_scope(scope_t *scope, const case_t *c, conditions_t conditions)
{
    size_t size = case_size(c) + 1, width = c->settings.symbol_size;
    uint64_t all_symbols = (uint64_t)1 << 8 * width;

    scope->size = MAX(scope->size, size);
    scope->by_build[conditions.build] = MAX(scope->by_build[conditions.build], size);
    for (watcher_t watcher = 0; watcher < WATCHER_COUNT; watcher++)
        if (conditions.watchers >> watcher & 1)
            scope->by_watcher[watcher] = MAX(scope->by_watcher[watcher], size);
    for (size_t i = 0; i < c->symbols.size / width && scope->symbols < all_symbols; i++)
        scope->symbols =
            MAX(scope->symbols, get_number(c->symbols.data, c->settings.symbol_size, i) + 1);
    if (conditions.threads &&
        (!scope->fewest_threads || conditions.threads < scope->fewest_threads))
        scope->fewest_threads = conditions.threads;
    scope->most_threads = MAX(scope->most_threads, conditions.threads);
}

/* Names a build or a tool that has had a case, with its own size if it stopped short. */
static void append_part(buffer_t *text, const char **before, const char *name, size_t size,
                        const scope_t *scope)
{
    if (size == 0)
        return;
    append_format(text, "%s%s", *before, name);
    if (size < scope->size)
        append_format(text, " (to %zu)", size - 1);
    *before = ", ";
}

char *describe_scope(const scope_t *scope)
{
    SCOPED(buffer_t) text = {0};
    const char *before = "; builds: ";

    append_format(&text, "size to %zu", scope->size - 1);
    if (scope->symbols)
        append_format(&text, ", symbols to %" PRIu64, scope->symbols - 1);
    if (scope->fewest_threads < scope->most_threads)
        append_format(&text, ", %u-%u threads", scope->fewest_threads, scope->most_threads);
    else if (scope->most_threads)
        append_format(&text, ", %u thread%s", scope->most_threads,
                      scope->most_threads > 1 ? "s" : "");
    for (build_sort_t build = AS_DEBUG; build < BUILD_SORT_COUNT; build++)
        append_part(&text, &before, build_names[build], scope->by_build[build], scope);
    before = "; tools: ";
    for (watcher_t watcher = 0; watcher < WATCHER_COUNT; watcher++)
        append_part(&text, &before, watcher_name(watcher), scope->by_watcher[watcher], scope);
    return format_text("%s", buffer_text(&text));
}

/* results/shards.c joins two of these by taking the greater of each number, but for the fewest
 * threads. */
json_t *export_scope(const scope_t *scope)
{
    json_t *object = json_object(), *builds = json_object(), *tools = json_object();

    set_count(object, "largest", scope->size - 1);
    if (scope->symbols)
        set_count(object, "top_symbol", scope->symbols - 1);
    if (scope->most_threads) {
        set_count(object, "fewest_threads", scope->fewest_threads);
        set_count(object, "most_threads", scope->most_threads);
    }
    for (build_sort_t build = 0; build < BUILD_SORT_COUNT; build++)
        if (scope->by_build[build])
            set_count(builds, build_names[build], scope->by_build[build] - 1);
    for (watcher_t watcher = 0; watcher < WATCHER_COUNT; watcher++)
        if (scope->by_watcher[watcher])
            set_count(tools, watcher_name(watcher), scope->by_watcher[watcher] - 1);
    json_object_set_new(object, "builds", builds);
    json_object_set_new(object, "tools", tools);
    return object;
}
