/* Reading JSON files. */
#ifndef INPUT_JSON_FILE_H
#define INPUT_JSON_FILE_H

#include "base/json.h"

/* An object, from a file in any encoding or packing that reader.h takes; NULL on a problem. */
json_t *load_json(const char *path, problem_t *problem);

#endif
