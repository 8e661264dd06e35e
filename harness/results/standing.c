/* The verdicts of `verify`, as result files hold them. */
#include "results/results.h"

#include <string.h>

static const char *const words[] = {"skipped", "ok", "incomplete", "FAILED"};

const char *standing_word(standing_t standing)
{
    return words[standing];
}

standing_t standing_named(const char *word)
{
    standing_t standing = VERDICT_FAILED;

    while (standing > VERDICT_SKIPPED && strcmp(words[standing], word) != 0)
        standing--;
    return standing;
}

/* Release 1.0.0 counts the cases left out in its note only. */
void upgrade_verdicts(json_t *verdicts)
{
    json_t *verdict;
    size_t i;

    json_array_foreach (verdicts, i, verdict) {
        const char *remark = get_text(verdict, "note");
        const char *at = strstr(remark, " left out to save time");
        while (at && at > remark && at[-1] != ' ')
            at--;
        if (at && !json_object_get(verdict, "left_out"))
            set_count(verdict, "left_out", strtoull(at, NULL, 10));
    }
}
