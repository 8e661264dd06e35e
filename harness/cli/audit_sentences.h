/* What each part of an audit has found, from its result file. Each adds sentences. */
#ifndef CLI_AUDIT_SENTENCES_H
#define CLI_AUDIT_SENTENCES_H

#include "base/json.h"
#include "cli/audit_parts.h"

typedef void teller_t(const audit_t *audit, const json_t *root, words_t *sentences);

teller_t tell_verdicts, tell_campaigns, tell_growth, tell_speed;

#endif
